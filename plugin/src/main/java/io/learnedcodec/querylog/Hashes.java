// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import org.jspecify.annotations.Nullable;

/** 64-bit hashes. Ledgers store them, so a change here needs a new ledger version. */
final class Hashes {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private Hashes() {}

  static long of(@Nullable String text) {
    return text == null ? 0 : of(text, 0, text.length());
  }

  static long of(String text, int from, int to) {
    long hash = (long) to - from;
    for (int i = from; i < to; i++) {
      hash = Long.rotateLeft((hash ^ text.charAt(i)) * GOLDEN_RATIO, 29);
    }
    return combine(hash, 1);
  }

  static long combine(long first, long second) {
    long hash = (Long.rotateLeft(first * GOLDEN_RATIO, 31) + second) * GOLDEN_RATIO;
    hash = (hash ^ (hash >>> 32)) * GOLDEN_RATIO;
    return hash ^ (hash >>> 29);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Decides which blocks of a field take a stem ({@link Affixes}), and which keep their first key
 * whole and so become the anchor of those that follow.
 */
final class Anchors {
  /** A shorter stem does not repay its four bytes and its read. */
  private static final int MIN_STEM = 8;

  private final BytesRefBuilder anchor = new BytesRefBuilder();
  private final BytesRefBuilder previous = new BytesRefBuilder();
  private long anchorStart;

  /** The bytes that a nearer anchor would have saved. At the price of one, it is time for one. */
  private int forgone;

  /** The stem of the next block, or 0 if it should be an anchor. */
  int stem(long block, BytesRef firstKey, BytesRef lastKey) {
    int stem = shared(anchor, lastKey);
    forgone += shared(previous, lastKey) - stem;
    previous.copyBytes(firstKey);
    boolean inReach = block - anchorStart <= Affixes.MAX_DISTANCE;
    return inReach && stem >= MIN_STEM && forgone <= stem ? stem : 0;
  }

  private static int shared(BytesRefBuilder earlier, BytesRef key) {
    return Math.min(Affixes.MAX_LENGTH, Words.sharedPrefix(earlier.get(), key));
  }

  /** From the anchor's key to a block that has a stem. */
  int distance(long block) {
    return (int) (block - anchorStart);
  }

  /** Notes a first key that was written whole. */
  void set(BytesRef key, long start) {
    anchor.copyBytes(key);
    anchorStart = start;
    forgone = 0;
  }
}

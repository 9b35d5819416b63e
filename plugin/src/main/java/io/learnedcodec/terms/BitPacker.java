// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Appends values to a builder, from the lowest bit of each byte up. Unlike {@code DirectWriter}, it
 * takes any width and pads to a byte only.
 */
final class BitPacker {
  private final BytesRefBuilder bytes;
  private long pending;
  private int pendingBits;

  BitPacker(BytesRefBuilder bytes) {
    this.bytes = bytes;
  }

  /** Adds a value of up to 56 bits, or of up to 64 at the start of a byte. */
  void add(long value, int bits) {
    int at = bytes.length();
    if (bytes.bytes().length <= at + Long.BYTES) {
      bytes.grow(at + Long.BYTES + 1);
    }
    pending |= value << pendingBits;
    pendingBits += bits;
    BitUtil.VH_LE_LONG.set(bytes.bytes(), at, pending);
    bytes.setLength(at + (pendingBits >>> 3));
    pending = pendingBits == Long.SIZE ? 0 : pending >>> (pendingBits & ~7);
    pendingBits &= 7;
  }

  /** Pads the last byte. Until then the builder lacks it, and nothing else may be appended. */
  void endColumn() {
    add(0, -pendingBits & 7);
  }
}

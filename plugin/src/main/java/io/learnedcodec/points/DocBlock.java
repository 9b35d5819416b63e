// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

/**
 * Doc ids are stored apart from the leaves, by ordinal, in blocks of {@link #SIZE}. So the ids
 * below any node are one stretch of blocks, however small its leaves are. A table after the root
 * node has an entry for each block:
 *
 * <pre>
 * +---------------------------------------------------------+-----------------+
 * | long                                                    | int             |
 * | offset (48 bits) | measure (8 bits) | encoding (8 bits) | base of the ids |
 * +------------------+------------------+-------------------+-----------------+
 * </pre>
 */
final class DocBlock {
  static final int SHIFT = 9;
  static final int SIZE = 1 << SHIFT;
  static final int ENTRY_BYTES = Long.BYTES + Integer.BYTES;

  /** Bit-packed differences from the base. The entry's measure is their width. */
  static final int PACKED = 0;

  /** The base and the ids that follow it. The block has no bytes. */
  static final int CONSECUTIVE = 1;

  /** A bit set that starts at the base, a multiple of 64. The measure is its count of longs. */
  static final int BIT_SET = 2;

  private DocBlock() {}

  static long entry(long offset, int measure, int encoding) {
    return (offset << 16) | ((long) measure << 8) | encoding;
  }

  /** The time that a block of {@code count} ids takes to hand over, in packed ids. */
  static int cost(int count, int measure, int encoding) {
    return switch (encoding) {
      case PACKED -> count;
      case BIT_SET -> 32 + 2 * measure;
      default -> 8;
    };
  }

  static long offset(long entry) {
    return entry >>> 16;
  }

  static int measure(long entry) {
    return (int) (entry >>> 8) & 0xFF;
  }

  static int encoding(long entry) {
    return (int) entry & 0xFF;
  }
}

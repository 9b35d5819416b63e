// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

/**
 * Doc ids are stored separately from the leaves, in ordinal order, in blocks of {@link #SIZE}. The
 * ids below any node are therefore contiguous, however small its leaves are. A table after the root
 * node has an entry for each block:
 *
 * <pre>
 * +---------------------------------------------------------+-----------------+
 * | long                                                    | int             |
 * | offset (48 bits) | parameter (byte) | encoding (8 bits) | base of the ids |
 * +------------------+------------------+-------------------+-----------------+
 * </pre>
 */
final class DocBlock {
  static final int SHIFT = 9;
  static final int SIZE = 1 << SHIFT;
  static final int ENTRY_BYTES = Long.BYTES + Integer.BYTES;

  /** The block holds bit-packed differences from the base. The entry's parameter is their width. */
  static final int PACKED = 0;

  /** The ids are consecutive from the base, so the block takes no bytes. */
  static final int CONSECUTIVE = 1;

  /**
   * The block is a bitset that starts at the base, a multiple of 64. The parameter is its length in
   * longs.
   */
  static final int BIT_SET = 2;

  private DocBlock() {}

  static long entry(long offset, int parameter, int encoding) {
    return (offset << 16) | ((long) parameter << 8) | encoding;
  }

  /**
   * Returns the cost of passing a block of {@code count} ids to a visitor, in the unit of decoding
   * one packed id.
   */
  static int cost(int count, int parameter, int encoding) {
    return switch (encoding) {
      case PACKED -> count;
      case BIT_SET -> 32 + 2 * parameter;
      default -> 8;
    };
  }

  static long offset(long entry) {
    return entry >>> 16;
  }

  static int parameter(long entry) {
    return (int) (entry >>> 8) & 0xFF;
  }

  static int encoding(long entry) {
    return (int) entry & 0xFF;
  }
}

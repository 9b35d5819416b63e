// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

/**
 * The cuts above a cell.
 *
 * @param depth their number
 * @param cutsByDim how many were on each index dimension, in a byte each
 */
record Lineage(int depth, long cutsByDim) {
  static final Lineage ROOT = new Lineage(0, 0);

  int cuts(int dim) {
    return (int) (cutsByDim >>> (dim * Byte.SIZE)) & 0xFF;
  }

  Lineage after(int dim) {
    return new Lineage(depth + 1, cutsByDim + (1L << (dim * Byte.SIZE)));
  }

  /**
   * How many levels deeper a cell of {@code size} points lies than it would in a balanced tree of
   * {@code total} points.
   */
  int detour(long size, long total) {
    return depth - (Long.numberOfLeadingZeros(size) - Long.numberOfLeadingZeros(total));
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

/**
 * Counts the splits on the path from the root to a cell.
 *
 * @param depth the number of splits
 * @param splitsByDim the number of splits on each index dimension, packed into one byte each
 */
record SplitHistory(int depth, long splitsByDim) {
  static final SplitHistory ROOT = new SplitHistory(0, 0);

  int splits(int dim) {
    return (int) (splitsByDim >>> (dim * Byte.SIZE)) & 0xFF;
  }

  SplitHistory after(int dim) {
    return new SplitHistory(depth + 1, splitsByDim + (1L << (dim * Byte.SIZE)));
  }

  /**
   * How many levels deeper a cell of {@code size} points lies than it would in a balanced tree of
   * {@code total} points.
   */
  int extraDepth(long size, long total) {
    return depth - (Long.numberOfLeadingZeros(size) - Long.numberOfLeadingZeros(total));
  }
}

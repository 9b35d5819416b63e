// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.store.BitPacker;
import java.util.Arrays;

/** Finds an approximate median of a cell's points by radix selection. */
final class MedianSplit {
  private static final int MAX_DIGIT_BITS = 8;

  /** The result may miss the true median by the cell's size divided by this. */
  private static final int TOLERANCE = 24;

  private final int[] counts = new int[1 << MAX_DIGIT_BITS];

  /**
   * Returns a value of {@code word} that leaves points on both sides. The word must not be constant
   * in the cell.
   */
  long find(Runs runs, Cell cell, int word) {
    long[] values = runs.column(word);
    int digitBits = Math.min(MAX_DIGIT_BITS, BitPacker.width(cell.runs()));
    int half = cell.size / 2;
    // Invariant: the median lies in [low, low + span], and `below` points are less than low.
    long low = cell.min[word];
    long span = cell.max[word] - low;
    int below = 0;
    while (true) {
      int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(span) - digitBits);
      Arrays.fill(counts, 0, 1 << digitBits, 0);
      for (int run = cell.from; run < cell.to; run++) {
        long distance = values[run] - low;
        if (Long.compareUnsigned(distance, span) <= 0) {
          counts[(int) (distance >>> shift)] += runs.length(run);
        }
      }
      int digit = 0;
      for (; below + counts[digit] <= half; digit++) {
        below += counts[digit];
      }
      long skipped = (long) digit << shift;
      long digitSpan = (1L << shift) - 1;
      low += skipped;
      span = Long.compareUnsigned(span - skipped, digitSpan) < 0 ? span - skipped : digitSpan;

      int above = cell.size - below - counts[digit];
      if (shift == 0 || half - Math.max(below, above) <= cell.size / TOLERANCE) {
        if (below > 0 || above > 0) {
          return below >= above ? low - 1 : low + span;
        }
      }
    }
  }
}

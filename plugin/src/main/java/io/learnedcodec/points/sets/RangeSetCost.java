// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points.sets;

import org.apache.lucene.util.FixedBitSet;

/**
 * The cost model of range sets. Its unit is the time to decode one packed doc id and set its bit.
 */
final class RangeSetCost {
  private static final double TO_OPEN = 200;
  private static final double PER_WORD = 0.6;

  private RangeSetCost() {}

  /** Returns the cost of visiting a set of {@code words} longs and its repeated doc ids. */
  static double of(int words, double repeats) {
    return TO_OPEN + PER_WORD * words + repeats;
  }

  /**
   * Returns what a set saves, or 0 if it does not at least halve the cost of the ids that it
   * replaces.
   */
  static double saving(double idsCost, double setCost) {
    return idsCost >= 2 * setCost ? idsCost - setCost : 0;
  }

  /** Returns the fewest points for which a set that spans the whole segment is worthwhile. */
  static double minPoints(int maxDoc) {
    return 2 * of(FixedBitSet.bits2words(maxDoc), 0);
  }
}

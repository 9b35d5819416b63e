// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points.sets;

import org.apache.lucene.util.FixedBitSet;

/** The cost model of bit sets. Its unit is the time to decode one packed doc id and set its bit. */
final class SetCost {
  private static final double TO_OPEN = 200;
  private static final double PER_WORD = 0.6;

  private SetCost() {}

  /** Handing over a set, and the ids that it holds more than once. */
  static double of(int words, double repeats) {
    return TO_OPEN + PER_WORD * words + repeats;
  }

  /** What a set saves, or 0 unless it halves the cost of the ids that it stands for. */
  static double saving(double idsCost, double setCost) {
    return idsCost >= 2 * setCost ? idsCost - setCost : 0;
  }

  /** The fewest points that repay a set as long as the segment. */
  static double leastWorthwhile(int maxDoc) {
    return 2 * of(FixedBitSet.bits2words(maxDoc), 0);
  }
}

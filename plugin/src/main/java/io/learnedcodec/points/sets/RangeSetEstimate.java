// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points.sets;

import io.learnedcodec.points.sets.WideRanges.Range;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;

/**
 * The number of doc ids that an average query of a field decodes for wide ranges. A range set
 * counts as the number of ids that could be decoded in the same time.
 *
 * @param now with the range sets that the field has
 * @param after an estimate for after a rewrite, which is never greater than {@code now}
 * @lucene.internal
 */
public record RangeSetEstimate(double now, double after) {
  /** The estimate for a field that has no wide range queries. */
  public static final RangeSetEstimate NONE = new RangeSetEstimate(0, 0);

  /**
   * Scales the estimated saving down. Two plans for the same traffic differ slightly, and that must
   * not trigger a rewrite.
   */
  private static final double DISCOUNT = 0.95;

  /**
   * Compares a field's range sets with those that a rewrite would plan.
   *
   * @param packedShare the share of its ids that are decoded one by one if they are in no set
   * @param repeatShare the share of its points whose document has an earlier point
   * @param room the bytes that a rewrite is sure to have for range sets
   */
  public static RangeSetEstimate of(
      WideRanges wide, List<RangeSet> sets, double packedShare, double repeatShare, long room) {
    double withoutSets = 0;
    double savedNow = 0;
    for (Range range : wide.ranges()) {
      withoutSets += range.probability() * packedShare * wide.quantiles().points(range.slots());
      for (RangeSet set : sets) {
        if (range.lower() <= set.lower() && set.upper() <= range.upper()) {
          double setCost = RangeSetCost.of(set.words(), (double) set.repeats());
          savedNow +=
              range.probability() * RangeSetCost.saving(packedShare * set.points(), setCost);
        }
      }
    }
    int words = FixedBitSet.bits2words(wide.field().maxDoc());
    double savedAfter = 0;
    for (RangeSetPlan.Interval interval : wide.intervals().mostValuableFirst()) {
      double repeats = repeatShare * interval.points();
      long bytes = RangeSet.bytes(words, (long) repeats);
      if (bytes <= room) {
        room -= bytes;
        savedAfter +=
            interval.probability()
                * RangeSetCost.saving(
                    packedShare * interval.points(), RangeSetCost.of(words, repeats));
      }
    }
    return new RangeSetEstimate(
        Math.max(0, withoutSets - savedNow),
        Math.max(0, withoutSets - Math.max(savedNow, DISCOUNT * savedAfter)));
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points.sets;

import io.learnedcodec.points.sets.WideRanges.Range;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;

/**
 * The doc ids that a mean query of a field decodes for wide ranges, with a bit set counted as the
 * ids that take as long.
 *
 * @param now with the sets that the field has
 * @param after an estimate of the same after a rewrite, and never more
 * @lucene.internal
 */
public record SetForecast(double now, double after) {
  /** For a field that is asked for no wide range. */
  public static final SetForecast NONE = new SetForecast(0, 0);

  /** Two plans for the same traffic differ a little, which must not call for a rewrite. */
  private static final double CONFIDENCE = 0.95;

  /**
   * Holds a field's sets against those that a rewrite would plan.
   *
   * @param packedShare the share of its ids that are decoded one by one if no set holds them
   * @param repeatShare the share of its points that are not their document's first
   * @param room the bytes that a rewrite is sure to have for sets
   */
  public static SetForecast of(
      WideRanges wide, List<StoredSet> sets, double packedShare, double repeatShare, long room) {
    double withoutSets = 0;
    double savedNow = 0;
    for (Range range : wide.ranges()) {
      withoutSets += range.probability() * packedShare * wide.quantiles().points(range.slots());
      for (StoredSet set : sets) {
        if (range.lower() <= set.lower() && set.upper() <= range.upper()) {
          double setCost = SetCost.of(set.words(), (double) set.repeats());
          savedNow += range.probability() * SetCost.saving(packedShare * set.points(), setCost);
        }
      }
    }
    int words = FixedBitSet.bits2words(wide.field().maxDoc());
    double savedAfter = 0;
    for (Zones.Zone zone : wide.zones().mostValuableFirst()) {
      double repeats = repeatShare * zone.points();
      long bytes = StoredSet.bytes(words, (long) repeats);
      if (bytes <= room) {
        room -= bytes;
        savedAfter +=
            zone.probability()
                * SetCost.saving(packedShare * zone.points(), SetCost.of(words, repeats));
      }
    }
    return new SetForecast(
        Math.max(0, withoutSets - savedNow),
        Math.max(0, withoutSets - Math.max(savedNow, CONFIDENCE * savedAfter)));
  }
}

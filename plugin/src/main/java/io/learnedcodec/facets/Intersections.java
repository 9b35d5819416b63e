// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import io.learnedcodec.columns.layout.CommonValues;
import java.util.Arrays;
import org.apache.lucene.util.LongHeap;
import org.jspecify.annotations.Nullable;

/**
 * Counts a dense set by intersecting it with the bitsets of the commonest values, in the order of
 * their frequency. No count exceeds its value's frequency, so it can stop once the next frequency
 * is below the top counts so far.
 */
final class Intersections {
  /**
   * How far the top counts must exceed the next frequency. The margin lets the segments disagree a
   * little about the order of the values without having to be scanned after all.
   */
  private static final double MARGIN = 1.25;

  // Rough nanoseconds.
  private static final double WORD_COST = 0.6;
  private static final double BITSET_COST = 20;

  private Intersections() {}

  /**
   * Returns counts that include the top {@code n}, or null if that would take more than {@code
   * scanNanos} or more bitsets than there are.
   */
  static @Nullable OrdCounts count(
      CommonValues common, SegmentMatches matches, int n, double scanNanos) {
    int maxDoc = matches.segment.maxDoc();
    double bitsetNanos = BITSET_COST + WORD_COST * maxDoc / Long.SIZE;
    int affordable = (int) Math.min(common.size(), scanNanos / bitsetNanos);
    // The estimate assumes that being in the set says nothing about a document's values.
    double expected =
        n <= affordable ? (double) common.maxFrequency(n - 1) * matches.size / maxDoc : 0;
    if (common.maxFrequency(affordable) * MARGIN > expected) {
      return null;
    }
    long[] words = matches.words();
    long[] entries = new long[common.size()];
    LongHeap top = new LongHeap(Math.min(n, common.size() + 1));
    int rank = 0;
    while (common.maxFrequency(rank) * MARGIN > (top.size() == n ? top.top() : 0)) {
      if (rank == common.size()) {
        return null;
      }
      int count = common.count(rank, words);
      top.insertWithOverflow(count);
      entries[rank] = OrdCounts.entry(common.ord(rank), count);
      rank++;
    }
    Arrays.sort(entries, 0, rank);
    return new OrdCounts(entries, 0, rank, common.maxFrequency(rank), common.countMissing(words));
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import io.learnedcodec.columns.layout.CommonValues;
import java.util.Arrays;
import org.apache.lucene.util.LongHeap;
import org.jspecify.annotations.Nullable;

/**
 * Counts a dense set by intersecting it with the documents of the commonest values, in the order of
 * their frequency. No count exceeds its value's frequency, so it can stop once the next frequency
 * is below the top counts so far.
 */
final class Intersections {
  /**
   * How far the top counts must exceed the next frequency. The margin lets the segments disagree a
   * little about the order of the values without having to be scanned after all.
   */
  private static final double MARGIN = 1.25;

  /** Counts below this share of the bound are not listed, because they will not be merged. */
  private static final double LISTED_SHARE = 0.25;

  private Intersections() {}

  /**
   * Returns counts that include the top {@code n}, or null if that is expected to take more than
   * {@code scanNanos}, or needs values that are not among the common ones.
   */
  static @Nullable OrdCounts count(
      CommonValues common, SegmentMatches matches, int n, double scanNanos) {
    // The estimate assumes that being in the set says nothing about a document's values.
    double density = (double) matches.size / matches.segment.maxDoc();
    double expected = n <= common.size() ? common.maxFrequency(n - 1) * density : 0;
    if (!canStopAt(common, common.size(), expected)
        || common.countNanos(firstStop(common, expected)) > scanNanos) {
      return null;
    }
    long[] words = matches.words();
    int[] counts = new int[common.size()];
    LongHeap top = new LongHeap(Math.min(n, common.size() + 1));
    int end = 0;
    for (; !canStopAt(common, end, top.size() == n ? (int) top.top() : 0); end++) {
      if (end == common.size()) {
        return null;
      }
      counts[end] = common.count(end, words);
      top.insertWithOverflow(counts[end]);
    }
    int bound = common.maxFrequency(end);
    long[] entries = new long[end];
    int size = 0;
    for (int rank = 0; rank < end; rank++) {
      if (counts[rank] > bound * LISTED_SHARE) {
        entries[size++] = OrdCounts.entry(common.ord(rank), counts[rank]);
      }
    }
    Arrays.sort(entries, 0, size);
    return new OrdCounts(entries, 0, size, bound, common.countMissing(words));
  }

  private static boolean canStopAt(CommonValues common, int rank, double nthCount) {
    return common.maxFrequency(rank) * MARGIN <= nthCount;
  }

  private static int firstStop(CommonValues common, double nthCount) {
    int low = 0;
    int high = common.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (canStopAt(common, middle, nthCount)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}

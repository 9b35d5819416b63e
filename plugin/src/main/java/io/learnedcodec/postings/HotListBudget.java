// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import org.apache.lucene.index.SegmentInfo;

/**
 * How much of a segment goes to hot lists.
 *
 * @param percent the most that the lists add to a segment's size; 0 writes none
 * @param minDocs a segment with fewer documents gets none
 * @lucene.internal
 */
public record HotListBudget(double percent, int minDocs) {
  /** Smaller segments are decoded in microseconds, and are soon merged away. */
  public static final HotListBudget DEFAULT = new HotListBudget(3, 4 * HotList.WINDOW);

  /** No lists. */
  public static final HotListBudget NONE = new HotListBudget(0, 0);

  /** Checks the ranges. */
  public HotListBudget {
    if (!(percent >= 0 && percent <= 100)) {
      throw new IllegalArgumentException("percent must be from 0 to 100, got " + percent);
    }
    if (minDocs < 0) {
      throw new IllegalArgumentException("minDocs must not be negative, got " + minDocs);
    }
  }

  /** What a segment of this many documents and bytes gets. */
  Allowance allowance(int maxDoc, long segmentBytes) {
    double granted = percentFor(maxDoc);
    return new Allowance(granted, (long) (segmentBytes * granted / 100));
  }

  /** The percentage that a segment of this many documents gets. */
  public double percentFor(int maxDoc) {
    return maxDoc < minDocs ? 0 : percent;
  }

  /**
   * What one segment was allowed to spend on lists. It is kept in the segment's attributes, to tell
   * later whether the settings have changed and what a rewrite could spend.
   */
  record Allowance(double percent, long bytes) {
    private static final String PERCENT_KEY = "LearnedHotLists.percent";
    private static final String BYTES_KEY = "LearnedHotLists.bytes";

    /** Nothing, unless the segment has recorded more. */
    static Allowance of(SegmentInfo segment) {
      String percent = segment.getAttribute(PERCENT_KEY);
      return percent == null
          ? new Allowance(0, 0)
          : new Allowance(
              Double.parseDouble(percent), Long.parseLong(segment.getAttribute(BYTES_KEY)));
    }

    void recordIn(SegmentInfo segment) {
      segment.putAttribute(PERCENT_KEY, Double.toString(percent));
      segment.putAttribute(BYTES_KEY, Long.toString(bytes));
    }
  }
}

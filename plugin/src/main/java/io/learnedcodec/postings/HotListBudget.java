// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import org.apache.lucene.index.SegmentInfo;

/**
 * Limits the space that hot lists take in a segment.
 *
 * @param percent the most that the lists may add to a segment's size; 0 disables them
 * @param minDocs segments with fewer documents get no lists
 * @lucene.internal
 */
public record HotListBudget(double percent, int minDocs) {
  /**
   * The default. It skips small segments, whose postings decode in microseconds and which are soon
   * merged away.
   */
  public static final HotListBudget DEFAULT = new HotListBudget(3, 4 * HotList.WINDOW);

  /** No lists. */
  public static final HotListBudget NONE = new HotListBudget(0, 0);

  public HotListBudget {
    if (!(percent >= 0 && percent <= 100)) {
      throw new IllegalArgumentException("percent must be from 0 to 100, got " + percent);
    }
    if (minDocs < 0) {
      throw new IllegalArgumentException("minDocs must not be negative, got " + minDocs);
    }
  }

  Allowance allowance(int maxDoc, long segmentBytes) {
    double granted = percentFor(maxDoc);
    return new Allowance(granted, (long) (segmentBytes * granted / 100));
  }

  /** The percentage that a segment of this many documents gets. */
  public double percentFor(int maxDoc) {
    return maxDoc < minDocs ? 0 : percent;
  }

  /**
   * The budget that one segment was written with. It is stored in the segment's attributes, to tell
   * later whether the settings have changed and how much a rewrite could spend.
   */
  record Allowance(double percent, long bytes) {
    private static final String PERCENT_KEY = "LearnedHotLists.percent";
    private static final String BYTES_KEY = "LearnedHotLists.bytes";

    /** Returns the recorded allowance, or zero if there is none. */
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

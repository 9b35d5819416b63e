// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import org.apache.lucene.index.SegmentInfo;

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

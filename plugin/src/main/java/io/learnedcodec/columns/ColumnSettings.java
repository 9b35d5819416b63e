// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

/**
 * What one index may spend on columns.
 *
 * @param diskPercent the most that the columns take, as a percentage of the index's size
 * @param minDocs a segment with fewer documents gets no columns
 * @param ignoreTraffic whether to treat all fields as equally used. This exists to measure what
 *     knowing the traffic is worth
 * @lucene.internal
 */
public record ColumnSettings(double diskPercent, int minDocs, boolean ignoreTraffic) {
  /** Builds no columns, and removes those that there are. */
  public static final ColumnSettings NONE = new ColumnSettings(0, 0, false);
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import org.apache.lucene.index.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Statistics on the hot lists of one field in one segment.
 *
 * @param lists the number of terms that have a list
 * @param postings the sum of their document frequencies
 * @param bytes the size of the lists
 * @lucene.internal
 */
public record HotListTotals(int lists, long postings, long bytes) {
  /**
   * Returns the totals of a segment's unwrapped terms. They are zero if the terms have no lists.
   */
  public static HotListTotals of(@Nullable Terms terms) {
    return terms instanceof TermsWithHotLists listed ? listed.totals() : new HotListTotals(0, 0, 0);
  }
}

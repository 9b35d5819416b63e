// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import org.apache.lucene.index.Terms;
import org.jspecify.annotations.Nullable;

/**
 * How much of one field of one segment is in hot lists.
 *
 * @param lists how many terms have one
 * @param postings their summed document frequencies
 * @param bytes their size
 * @lucene.internal
 */
public record HotListTotals(int lists, long postings, long bytes) {
  /** The totals of terms that come straight from a segment; all zero if they have no lists. */
  public static HotListTotals of(@Nullable Terms terms) {
    return terms instanceof ListedTerms listed ? listed.totals() : new HotListTotals(0, 0, 0);
  }
}

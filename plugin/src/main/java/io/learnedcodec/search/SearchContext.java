// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * What the evaluator asks of the application that runs it. The defaults suit plain Lucene.
 *
 * @lucene.internal
 */
public interface SearchContext {
  /**
   * The matches of a query in the whole index. Deleted documents may be in or out.
   *
   * @param bits the matches by their doc id in the whole index, or null if they are kept as a list
   */
  record CachedMatches(@Nullable FixedBitSet bits, int size) {}

  /** Returns the matches of a query that only wraps a set that is at hand, or else null. */
  default @Nullable CachedMatches cachedMatches(Query query) throws IOException {
    return null;
  }

  /** Returns a segment's live documents as a bit set, which the caller does not change. */
  default FixedBitSet asBitSet(Bits liveDocs) {
    return FixedBitSet.copyOf(liveDocs);
  }

  /**
   * Returns whether the operator vouches that a query or function of this class gives a document
   * the same result whichever documents were skipped before it.
   */
  default boolean trusts(Class<?> type) {
    return false;
  }

  /** Returns whether a known class must be declined all the same, in this search. */
  default boolean forbids(Class<?> type) {
    return false;
  }

  /**
   * Ends the search by throwing if it has reached a limit. It is called for each window, and more
   * often where single documents are costly.
   */
  default void checkLimits() {}
}

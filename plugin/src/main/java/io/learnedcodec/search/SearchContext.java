// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import org.apache.lucene.search.Query;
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

  /** Returns the documents of the whole index that are not deleted, or null if none are kept. */
  default @Nullable FixedBitSet liveDocs() throws IOException {
    return null;
  }

  /**
   * Returns whether the operator vouches that a query or function of this class gives a document
   * the same result whichever documents were skipped before it.
   */
  default boolean trusts(Class<?> type) {
    return false;
  }

  /**
   * Ends the search by throwing if it has reached a limit. It is called for each window, and more
   * often where single documents are costly.
   */
  default void checkLimits() {}
}

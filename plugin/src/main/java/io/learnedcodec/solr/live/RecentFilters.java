// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.live;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.Query;

/**
 * Guesses which filters the filter cache holds. Asking the cache would change its statistics and
 * what it evicts. Not safe for use by several threads at once.
 */
final class RecentFilters {
  private static final int MAX_FILTERS = 1024;

  /** In the order of their last use. Two filters with one hash code only cost a count. */
  private final Set<Integer> hashes = new LinkedHashSet<>();

  private long searcher;

  /** Those of a request's cached filters that had to be looked up in the index. */
  List<Query> missed(Sample sample) {
    if (sample.cachedFilters().isEmpty()) {
      return List.of();
    }
    if (sample.searcher() != searcher) {
      searcher = sample.searcher();
      hashes.clear();
    }
    List<Query> missed = new ArrayList<>();
    for (Query filter : sample.cachedFilters()) {
      int hash = filter.hashCode();
      if (!hashes.remove(hash)) {
        missed.add(filter);
      }
      hashes.add(hash);
      if (hashes.size() > Math.min(sample.filterCacheSize(), MAX_FILTERS)) {
        hashes.remove(hashes.iterator().next());
      }
    }
    return missed;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.live;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.Query;

/**
 * Simulates the filter cache with an LRU set of hash codes, to estimate which filters were cache
 * misses. Asking the real cache would change its statistics and its eviction order. This class is
 * not thread-safe.
 */
final class RecentFilters {
  private static final int MAX_FILTERS = 1024;

  /**
   * The hash codes, least recently used first. A collision only means that a lookup goes uncounted.
   */
  private final Set<Integer> hashes = new LinkedHashSet<>();

  private long searcher;

  /**
   * Returns the request's cacheable filters that probably missed the cache and so read the index.
   */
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

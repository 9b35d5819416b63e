// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.live;

import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.RamUsageEstimator;

/**
 * What one live request looked up.
 *
 * @param queries the queries that reached the index
 * @param cachedFilters the filters that reached it unless the filter cache had them
 * @param searcher tells one searcher, and so one filter cache, from the next
 * @param filterCacheSize how many filters that cache holds
 * @param weight how many requests this one stands for
 * @lucene.internal
 */
public record Sample(
    List<Query> queries,
    List<Query> cachedFilters,
    long searcher,
    int filterCacheSize,
    double weight) {

  /** A guess at the size of a sample, and of each part of a query that does not know its own. */
  private static final long OBJECT_BYTES = 128;

  /** A request that used no cache. */
  Sample(List<Query> queries, double weight) {
    this(queries, List.of(), 0, 0, weight);
  }

  public long ramBytesUsed() {
    return OBJECT_BYTES
        + Stream.concat(queries.stream(), cachedFilters.stream())
            .mapToLong(query -> RamUsageEstimator.sizeOf(query, OBJECT_BYTES))
            .sum();
  }
}

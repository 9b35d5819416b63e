// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.live;

import io.learnedcodec.solr.training.FieldUses;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.RamUsageEstimator;

/**
 * The lookups of one sampled request.
 *
 * @param queries the queries that were run against the index
 * @param cachedFilters the filters that were run against the index only on a filter cache miss
 * @param searcher identifies the searcher, and therefore the filter cache
 * @param filterCacheSize the maximum size of that cache
 * @param uses the fields that the request faceted, sorted, grouped and boosted by
 * @param weight the number of requests that this sample represents
 * @lucene.internal
 */
public record Sample(
    List<Query> queries,
    List<Query> cachedFilters,
    long searcher,
    int filterCacheSize,
    Set<FieldUses.Use> uses,
    double weight) {

  /**
   * The estimated size of a sample, of a use, and of each query that is not {@code Accountable}.
   */
  private static final long OBJECT_BYTES = 128;

  /** Creates a sample of a request that did not use the filter cache. */
  Sample(List<Query> queries, double weight) {
    this(queries, List.of(), 0, 0, Set.of(), weight);
  }

  public long ramBytesUsed() {
    return OBJECT_BYTES * (1 + uses.size())
        + Stream.concat(queries.stream(), cachedFilters.stream())
            .mapToLong(query -> RamUsageEstimator.sizeOf(query, OBJECT_BYTES))
            .sum();
  }
}

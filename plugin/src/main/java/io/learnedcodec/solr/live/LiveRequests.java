// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.live;

import io.learnedcodec.solr.columns.FilterKeys;
import io.learnedcodec.solr.control.UserRequests;
import io.learnedcodec.solr.training.FieldUses;
import io.learnedcodec.solr.training.SolrLookups;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.handler.component.RealTimeGetComponent;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.search.SolrCache;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * Extracts the index lookups from a request that this core has just answered.
 *
 * @lucene.internal
 */
public final class LiveRequests {
  private LiveRequests() {}

  /**
   * Returns null if the request looked nothing up, is internal to Solr, or is counted by another
   * shard.
   */
  public static @Nullable Sample sample(ResponseBuilder rb, double weight) {
    SolrParams params = rb.req.getParams();
    if (UserRequests.isInternal(rb.req)) {
      return null;
    }
    boolean realTimeGet = rb.components.stream().anyMatch(RealTimeGetComponent.class::isInstance);
    List<String> ids = SolrLookups.requestedIds(params, realTimeGet);
    if (!ids.isEmpty()) {
      return new Sample(SolrLookups.ofIds(rb.req.getSchema(), ids), weight);
    }
    return rb.getQuery() != null && CountingShard.isHere(rb.req) ? search(rb, weight) : null;
  }

  private static Sample search(ResponseBuilder rb, double weight) {
    SolrIndexSearcher searcher = rb.req.getSearcher();
    SolrCache<?, ?> cache = searcher.getFilterCache();
    List<Query> queries = new ArrayList<>(List.of(rb.getQuery()));
    List<Query> cached = new ArrayList<>();
    for (Query filter : Objects.requireNonNullElse(rb.getFilters(), List.<Query>of())) {
      (cache != null && FilterKeys.isCached(filter) ? cached : queries).add(filter);
    }
    int cacheSize = cache == null ? 0 : cache.getMaxSize();
    Set<FieldUses.Use> uses = FieldUses.of(rb.req.getParams(), rb.req.getSchema());
    return new Sample(queries, cached, searcher.getOpenNanoTime(), cacheSize, uses, weight);
  }
}

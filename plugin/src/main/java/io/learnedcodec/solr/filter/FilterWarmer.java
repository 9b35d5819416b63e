// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.filter;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.Query;
import org.apache.solr.core.SolrConfig;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.request.SolrRequestInfo;
import org.apache.solr.search.CacheConfig;
import org.apache.solr.search.CacheRegenerator;
import org.apache.solr.search.SolrCache;
import org.apache.solr.search.SolrIndexSearcher;

/**
 * Autowarms the filter cache through {@link Filters}, so that unchanged segments are not searched.
 */
final class FilterWarmer implements CacheRegenerator {
  private final Filters filters;
  private final CacheRegenerator solrs;

  private FilterWarmer(Filters filters, CacheRegenerator solrs) {
    this.filters = filters;
    this.solrs = solrs;
  }

  /** Takes the place of Solr's own regenerator. One that the configuration names stays. */
  static void install(SolrConfig config, Filters filters) {
    CacheConfig cache = config.filterCacheConfig;
    CacheRegenerator current = cache == null ? null : cache.getRegenerator();
    if (cache != null
        && current != null
        && current.getClass().getName().startsWith(SolrIndexSearcher.class.getName() + "$")) {
      cache.setRegenerator(new FilterWarmer(filters, current));
    }
  }

  @Override
  public <K, V> boolean regenerateItem(
      SolrIndexSearcher searcher, SolrCache<K, V> newCache, SolrCache<K, V> oldCache, K key, V old)
      throws IOException {
    // Solr warms each cache under a request of its own on the new searcher.
    SolrRequestInfo warming = SolrRequestInfo.getRequestInfo();
    if (warming != null
        && warming.getReq().getSearcher() == searcher
        && key instanceof Query query) {
      filters.cache(
          new ResponseBuilder(warming.getReq(), warming.getRsp(), List.of()), List.of(query));
    }
    return solrs.regenerateItem(searcher, newCache, oldCache, key, old);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import java.util.Map;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.core.SolrConfig;
import org.apache.solr.core.SolrInfoBean;
import org.apache.solr.search.DocList;
import org.apache.solr.search.ExtendedQuery;
import org.apache.solr.search.QueryCommand;
import org.apache.solr.search.QueryResultKey;
import org.apache.solr.search.SolrCache;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * A searcher's result cache, used with Solr's own keys. So the evaluator and Solr share its
 * entries, and Solr warms them.
 */
final class ResultCache {
  private final @Nullable SolrCache<QueryResultKey, DocList> cache;
  private final SolrConfig config;

  private ResultCache(@Nullable SolrCache<QueryResultKey, DocList> cache, SolrConfig config) {
    this.cache = cache;
    this.config = config;
  }

  /**
   * A searcher hands its cache to nobody, but the core lists that of the searcher in use.
   *
   * @return null if that is another one, as it is while this one warms or after a commit
   */
  static @Nullable ResultCache of(SolrIndexSearcher searcher) {
    SolrConfig config = searcher.getCore().getSolrConfig();
    if (config.queryResultCacheConfig == null || !searcher.isCachingEnabled()) {
      return new ResultCache(null, config);
    }
    Map<String, SolrInfoBean> listed = searcher.getCore().getInfoRegistry();
    // A new searcher lists itself before its caches, so in this order the two belong together.
    Object bean = listed.get(config.queryResultCacheConfig.toMap(Map.of()).get(CommonParams.NAME));
    if (listed.get(SolrIndexSearcher.STATISTICS_KEY) != searcher
        || !(bean instanceof SolrCache<?, ?> found)) {
      return null;
    }
    @SuppressWarnings("unchecked")
    SolrCache<QueryResultKey, DocList> cache = (SolrCache<QueryResultKey, DocList>) found;
    return new ResultCache(cache, config);
  }

  /** Null if the command's result is not cached. */
  @Nullable QueryResultKey keyOf(QueryCommand command) {
    if (cache == null
        || command.getCursorMark() != null
        || (command.getQuery() instanceof ExtendedQuery query && !query.getCache())) {
      return null;
    }
    return new QueryResultKey(
        command.getQuery(),
        command.getFilterList(),
        command.getSort(),
        command.getFlags(),
        command.getMinExactCount(),
        command.isDistribStatsDisabled());
  }

  /** The command's page, if the cache has all of it. */
  @Nullable DocList page(@Nullable QueryResultKey key, QueryCommand command) {
    DocList hits = key == null || cache == null ? null : cache.get(key);
    boolean needsScores = (command.getFlags() & SolrIndexSearcher.GET_SCORES) != 0;
    return hits == null || (needsScores && !hits.hasScores())
        ? null
        : hits.subset(command.getOffset(), command.getLen());
  }

  /** How many hits to find: up to the page's end, and for the cache up to a window's end. */
  int depth(@Nullable QueryResultKey key, QueryCommand command, int maxDoc) {
    int end = (int) Math.min((long) command.getOffset() + command.getLen(), maxDoc);
    if (key == null) {
      return end;
    }
    long window = config.queryResultWindowSize;
    long rounded = Math.max(1, (end + window - 1) / window) * window;
    return rounded > Integer.MAX_VALUE ? end : (int) rounded;
  }

  void put(@Nullable QueryResultKey key, DocList hits) {
    if (key != null && cache != null && hits.size() <= config.queryResultMaxDocsCached) {
      cache.put(key, hits);
    }
  }
}

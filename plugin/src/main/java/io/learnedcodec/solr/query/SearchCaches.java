// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import java.util.Map;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.core.SolrConfig;
import org.apache.solr.core.SolrInfoBean;
import org.apache.solr.search.CacheConfig;
import org.apache.solr.search.DocList;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.ExtendedQuery;
import org.apache.solr.search.QueryCommand;
import org.apache.solr.search.QueryResultKey;
import org.apache.solr.search.SolrCache;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * Reads and fills a searcher's caches for one search, by the rules and with the keys of Solr's own
 * search. So the evaluator and Solr share the entries, and Solr warms them.
 */
final class SearchCaches {
  private final SolrIndexSearcher searcher;
  private final SolrConfig config;
  private final QueryCommand command;

  /** Null if there is no result cache, or this search's result is not to be cached. */
  private final @Nullable SolrCache<QueryResultKey, DocList> results;

  private @Nullable QueryResultKey key;

  private SearchCaches(
      SolrIndexSearcher searcher,
      QueryCommand command,
      @Nullable SolrCache<QueryResultKey, DocList> results) {
    this.searcher = searcher;
    this.config = searcher.getCore().getSolrConfig();
    this.command = command;
    this.results = results;
  }

  /**
   * Finds the result cache. A searcher has no getter for it, but the core lists the caches of its
   * current searcher.
   *
   * @return null if this searcher is not the current one, because it is warming or was replaced
   */
  static @Nullable SearchCaches of(SolrIndexSearcher searcher, QueryCommand command) {
    CacheConfig cacheConfig = searcher.getCore().getSolrConfig().queryResultCacheConfig;
    if (cacheConfig == null
        || !searcher.isCachingEnabled()
        || command.getCursorMark() != null
        || optsOut(command)) {
      return new SearchCaches(searcher, command, null);
    }
    Map<String, SolrInfoBean> listed = searcher.getCore().getInfoRegistry();
    // A new searcher lists itself before its caches, so in this order the two belong together.
    Object bean = listed.get(cacheConfig.toMap(Map.of()).get(CommonParams.NAME));
    if (listed.get(SolrIndexSearcher.STATISTICS_KEY) != searcher
        || !(bean instanceof SolrCache<?, ?> found)) {
      return null;
    }
    @SuppressWarnings("unchecked")
    SolrCache<QueryResultKey, DocList> cache = (SolrCache<QueryResultKey, DocList>) found;
    return new SearchCaches(searcher, command, cache);
  }

  private static boolean optsOut(QueryCommand command) {
    return command.getQuery() instanceof ExtendedQuery query && !query.getCache();
  }

  /**
   * Returns how many hits to find. For the cache, the page's end is rounded up to whole windows.
   */
  int depth() {
    long end = Math.min((long) command.getOffset() + command.getLen(), searcher.maxDoc());
    if (results != null) {
      long window = config.queryResultWindowSize;
      end = Math.max(1, (end + window - 1) / window) * window;
    }
    return (int) Math.min(end, searcher.maxDoc());
  }

  /** Returns the requested page if the result cache has all of it, or else null. */
  @Nullable DocList cachedPage() {
    DocList hits = results == null ? null : results.get(key());
    return hits == null || (TopHits.returnsScores(command) && !hits.hasScores())
        ? null
        : hits.subset(command.getOffset(), command.getLen());
  }

  /** Caches what Solr's own search would have. */
  void put(Search.Found found) {
    if (found.result().isPartialResults()) {
      return;
    }
    if (results != null && found.hits().size() <= config.queryResultMaxDocsCached) {
      results.put(key(), found.hits());
    }
    SolrCache<Query, DocSet> filterCache = searcher.getFilterCache();
    if (filterCache != null
        && command.isNeedDocSet()
        && !found.isFiltered()
        && !(command.getQuery() instanceof MatchAllDocsQuery)) {
      filterCache.put(command.getQuery(), found.result().getDocSet());
    }
  }

  private QueryResultKey key() {
    if (key == null) {
      key =
          new QueryResultKey(
              command.getQuery(),
              command.getFilterList(),
              command.getSort(),
              command.getFlags(),
              command.getMinExactCount(),
              command.isDistribStatsDisabled());
    }
    return key;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import io.learnedcodec.search.Evaluator;
import io.learnedcodec.search.Tally;
import io.learnedcodec.solr.compat.SolrApi;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.DocList;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.ExtendedQuery;
import org.apache.solr.search.QueryCommand;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.QueryLimitsExceededException;
import org.apache.solr.search.QueryResult;
import org.apache.solr.search.QueryResultKey;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SolrCache;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.stats.StatsCache;
import org.jspecify.annotations.Nullable;

/** One request's search: from the result cache or by the evaluator, with the result Solr's has. */
final class Search {
  private final SolrIndexSearcher searcher;
  private final QueryCommand command;
  private final ResultCache cache;
  private final @Nullable QueryResultKey key;
  private final boolean hasTaggedFilters;
  private final Evaluator evaluator;
  private final QueryResult result = new QueryResult();

  private @Nullable DocList hitsToCache;
  private @Nullable DocSet matchesToCache;

  Search(ResponseBuilder rb, ResultCache cache) throws IOException {
    SolrQueryRequest request = rb.req;
    this.searcher = request.getSearcher();
    this.command = rb.createQueryCommand();
    command.setDistribStatsDisabled(rb.isDistribStatsDisabled());
    this.cache = cache;
    this.key = cache.keyOf(command);
    this.hasTaggedFilters = request.getContext().get("tags") != null;
    QueryLimits limits = QueryLimits.getCurrentLimits();
    this.evaluator = new Evaluator(searcher, new SearcherSets(searcher), () -> check(limits));

    StatsCache statistics = searcher.getStatsCache();
    int purpose = request.getParams().getInt(ShardParams.SHARDS_PURPOSE, 0);
    if ((purpose & ShardRequest.PURPOSE_SET_TERM_STATS) != 0) {
      statistics.receiveGlobalStats(request);
    }
    request.getContext().put(SolrIndexSearcher.STATS_SOURCE, statistics.get(request));
  }

  private static void check(QueryLimits limits) {
    if (limits.isLimitsEnabled() && limits.shouldExit()) {
      throw new QueryLimitsExceededException(limits.formatExceptionMessage("search"));
    }
  }

  /** Fills {@link #result}, but keeps nothing of it in any cache. */
  Outcome run() throws IOException {
    DocList page = cache.page(key, command);
    if (page == null) {
      return evaluate();
    }
    result.setDocList(page);
    if (command.isNeedDocSet()) {
      result.setDocSet(matchesOfCachedPage());
    }
    return Outcome.RESULT_CACHE;
  }

  QueryResult result() {
    return result;
  }

  private Outcome evaluate() throws IOException {
    Query filter = SolrApi.filterOf(searcher, command.getFilterList());
    Query query =
        QueryUtils.combineQueryAndFilter(QueryUtils.makeQueryable(command.getQuery()), filter);
    Hits hits = new Hits(searcher, command, cache.depth(key, command, searcher.maxDoc()));
    Tally tally = command.isNeedDocSet() ? new DocSetTally(searcher) : new Tally();
    Outcome outcome = Outcome.SERVED;
    try {
      outcome = Outcome.of(evaluator.search(query, tally, hits.collectors(), hits.scored()));
    } catch (ExitableDirectoryReader.ExitingReaderException e) {
      result.setPartialResults(true);
    }
    DocList list = hits.toList(query, tally.count());
    DocList page =
        command.getCursorMark() == null ? list.subset(command.getOffset(), command.getLen()) : list;
    result.setDocList(page);
    result.setNextCursorMark(hits.nextCursor());
    if (tally instanceof DocSetTally matches) {
      result.setDocSet(matches.toDocSet());
    }
    if (!result.isPartialResults()) {
      hitsToCache = list;
      matchesToCache = filter == null ? result.getDocSet() : null;
    }
    return outcome;
  }

  /** Puts into Solr's caches what its own search would have. */
  void fillCaches() throws IOException {
    if (hitsToCache == null) {
      return;
    }
    cache.put(key, hitsToCache);
    if (matchesToCache != null && searcher.getFilterCache() != null) {
      searcher.getFilterCache().put(command.getQuery(), matchesToCache);
    } else if (command.isNeedDocSet() && hasTaggedFilters) {
      // A facet that excludes a filter is about to ask the cache for these.
      cacheUnfilteredMatches();
    }
  }

  private DocSet matchesOfCachedPage() throws IOException {
    DocSet unfiltered = cacheUnfilteredMatches();
    if (command.getFilterList() == null) {
      return unfiltered != null ? unfiltered : searcher.getDocSet(command.getQuery());
    }
    List<Query> clauses = new ArrayList<>(List.of(command.getQuery()));
    clauses.addAll(command.getFilterList());
    return searcher.getDocSet(clauses);
  }

  /** The query's own matches, now in the filter cache. Null if Solr keeps them some other way. */
  private @Nullable DocSet cacheUnfilteredMatches() throws IOException {
    Query query = command.getQuery();
    SolrCache<Query, DocSet> filters = searcher.getFilterCache();
    if (filters == null
        || query instanceof ExtendedQuery
        || !QueryUtils.getAbs(query).equals(query)) {
      return null;
    }
    DocSet matches = filters.get(query);
    if (matches == null) {
      DocSetTally tally = new DocSetTally(searcher);
      evaluator.search(query, tally, List.of(), 0);
      matches = tally.toDocSet();
      filters.put(query, matches);
    }
    return matches;
  }
}

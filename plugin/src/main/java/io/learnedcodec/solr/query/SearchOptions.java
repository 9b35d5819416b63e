// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import io.learnedcodec.solr.compat.SolrApi;
import io.learnedcodec.solr.control.Reason;
import io.learnedcodec.solr.filter.DeclineReason;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.handler.component.QueryComponent;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.search.PostFilter;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/** Tells from a request's parameters and sort whether its search must be left to Solr. */
final class SearchOptions {
  /** From this cost on, Solr runs an uncached filter that can be a post filter as one. */
  private static final int POST_FILTER_COST = 100;

  private SearchOptions() {}

  /** Whether Solr would search. A shard may be asked for statistics or for given ids instead. */
  static boolean isSearch(SolrParams params) {
    int purpose = params.getInt(ShardParams.SHARDS_PURPOSE, ShardRequest.PURPOSE_GET_TOP_IDS);
    return params.getBool(QueryComponent.COMPONENT_NAME, true)
        && (purpose & ShardRequest.PURPOSE_GET_TERM_STATS) == 0
        && params.get(ShardParams.IDS) == null;
  }

  /** Returns why the search is passed on, or null if nothing here is in the way. */
  static @Nullable Reason obstacle(ResponseBuilder rb, DefaultScoring scoring) {
    SolrParams params = rb.req.getParams();
    if (rb.getGroupingSpec() != null) {
      return SearchReason.GROUPING;
    } else if (rb.getRankQuery() != null || rb.mergeFieldHandler != null) {
      return SearchReason.RERANKING;
    } else if (params.getBool(CommonParams.IS_QUERY_CANCELLABLE, false)) {
      return SearchReason.CANCELLABLE;
    } else if (params.getBool(CommonParams.MULTI_THREADED, false)) {
      return SearchReason.MULTI_THREADED;
    } else if (endsEarly(rb)) {
      return SearchReason.EARLY_END;
    } else if (rb.getFilters() != null
        && rb.getFilters().stream().anyMatch(SearchOptions::isPostFilter)) {
      return SearchReason.POST_FILTER;
    } else if (SolrApi.mayIgnoreSimilarity() && !scoring.isUsedBy(rb.req.getSearcher())) {
      return DeclineReason.SIMILARITY;
    }
    return obstacleInSort(rb);
  }

  /** What these count depends on how the search runs. A spellcheck's collations set the flags. */
  private static boolean endsEarly(ResponseBuilder rb) {
    SolrParams params = rb.req.getParams();
    return params.get(CommonParams.MIN_EXACT_COUNT) != null
        || params.get(CommonParams.MAX_HITS_ALLOWED) != null
        || params.getBool(CommonParams.SEGMENT_TERMINATE_EARLY, false)
        || (rb.getFieldFlags() & ~SolrIndexSearcher.GET_SCORES) != 0;
  }

  private static boolean isPostFilter(Query filter) {
    return filter instanceof PostFilter post
        && !post.getCache()
        && post.getCost() >= POST_FILTER_COST;
  }

  private static @Nullable Reason obstacleInSort(ResponseBuilder rb) {
    Sort sort = rb.getSortSpec().getSort();
    boolean isByScore = TopHits.isByScore(sort);
    if (sort != null && !isByScore && sort.needsScores()) {
      return SearchReason.SORT;
    } else if ((rb.getFieldFlags() & SolrIndexSearcher.GET_SCORES) != 0) {
      return null;
    }
    // In these cases Solr caches all matches of the query, and takes the page from that set.
    Query query = rb.getQuery();
    boolean hasNoPage = rb.getSortSpec().getCount() == 0;
    if (query instanceof MatchAllDocsQuery) {
      return sort == null || hasNoPage ? SearchReason.NOTHING_TO_RANK : null;
    }
    return rb.req.getCore().getSolrConfig().useFilterForSortedQuery
            && (!isByScore || hasNoPage || QueryUtils.isConstantScoreQuery(query))
        ? SearchReason.FILTER_CACHE
        : null;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import io.learnedcodec.search.Evaluator;
import io.learnedcodec.solr.compat.SolrApi;
import java.io.IOException;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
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

/** Tells, without looking a term up, which requests the evaluator must leave to Solr. */
final class Screen {
  private Screen() {}

  /** Whether Solr would search. A shard may be asked for statistics or for given ids instead. */
  static boolean searches(SolrParams params) {
    int purpose = params.getInt(ShardParams.SHARDS_PURPOSE, ShardRequest.PURPOSE_GET_TOP_IDS);
    return params.getBool(QueryComponent.COMPONENT_NAME, true)
        && (purpose & ShardRequest.PURPOSE_GET_TERM_STATS) == 0
        && params.get(ShardParams.IDS) == null;
  }

  /** Why the request is passed on, or null if the evaluator can take it. */
  static @Nullable Outcome obstacle(ResponseBuilder rb, DefaultScoring scoring) throws IOException {
    Outcome obstacle = inOptions(rb);
    try {
      return obstacle != null ? obstacle : inQuery(rb, scoring);
    } catch (RuntimeException malformed) {
      // Parsers can leave holes, as a boost of nothing does. The error is then to be Solr's own.
      return Outcome.QUERY;
    }
  }

  private static @Nullable Outcome inOptions(ResponseBuilder rb) {
    SolrParams params = rb.req.getParams();
    if (rb.getGroupingSpec() != null) {
      return Outcome.GROUPING;
    } else if (rb.getRankQuery() != null || rb.mergeFieldHandler != null) {
      return Outcome.RERANKING;
    } else if (params.getBool(CommonParams.IS_QUERY_CANCELLABLE, false)) {
      return Outcome.CANCELLABLE;
    } else if (params.getBool(CommonParams.MULTI_THREADED, false)) {
      return Outcome.MULTI_THREADED;
    }
    // What these count depends on how the search runs. The flags are a spellcheck's collations.
    boolean endsEarly =
        params.get(CommonParams.MIN_EXACT_COUNT) != null
            || params.get(CommonParams.MAX_HITS_ALLOWED) != null
            || params.getBool(CommonParams.SEGMENT_TERMINATE_EARLY, false)
            || (rb.getFieldFlags() & ~SolrIndexSearcher.GET_SCORES) != 0;
    return endsEarly ? Outcome.EARLY_END : null;
  }

  private static @Nullable Outcome inQuery(ResponseBuilder rb, DefaultScoring scoring)
      throws IOException {
    Query query = QueryUtils.makeQueryable(rb.getQuery());
    boolean isIdList = Evaluator.isIdList(query, rb.req.getSearcher().getIndexReader());
    if (!isIdList && !Evaluator.hasTerms(query, 1)) {
      return Outcome.QUERY;
    } else if (rb.getFilters() != null && rb.getFilters().stream().anyMatch(Screen::isPostFilter)) {
      return Outcome.POST_FILTER;
    }
    Sort sort = rb.getSortSpec().getSort();
    boolean byScore = sort == null || sort.getSort()[0].equals(SortField.FIELD_SCORE);
    boolean returnsScores = (rb.getFieldFlags() & SolrIndexSearcher.GET_SCORES) != 0;
    if (!byScore && sort.needsScores()) {
      return Outcome.SORT;
    } else if (rb.req.getCore().getSolrConfig().useFilterForSortedQuery
        && !returnsScores
        && (!byScore
            || rb.getSortSpec().getCount() == 0
            || QueryUtils.isConstantScoreQuery(query))) {
      return Outcome.FILTER_CACHE;
    } else if (SolrApi.mayIgnoreSimilarity() && !scoring.isUsedBy(rb.req.getSearcher())) {
      return Outcome.SIMILARITY;
    } else if (isIdList) {
      return null;
    } else if (!byScore
        && !returnsScores
        && rb.getFilters() == null
        && !Evaluator.hasTerms(query, 2)) {
      // With nothing to combine and nothing to score, reading the postings is all the work.
      return Outcome.SORT;
    } else if ((byScore || returnsScores)
        && !Evaluator.hasBounds(query, rb.req.getSearcher().getSimilarity())) {
      return Outcome.SIMILARITY;
    }
    return null;
  }

  private static boolean isPostFilter(Query filter) {
    return filter instanceof PostFilter post && !post.getCache() && post.getCost() >= 100;
  }
}

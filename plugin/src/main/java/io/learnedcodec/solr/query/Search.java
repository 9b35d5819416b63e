// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import io.learnedcodec.search.Evaluator;
import io.learnedcodec.search.MatchConsumer;
import io.learnedcodec.search.SearchContext;
import io.learnedcodec.search.WindowBits;
import io.learnedcodec.solr.compat.SolrApi;
import io.learnedcodec.solr.control.Reason;
import io.learnedcodec.solr.filter.DocSetConsumer;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.apache.solr.search.DocList;
import org.apache.solr.search.QueryCommand;
import org.apache.solr.search.QueryResult;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/** Runs one of Solr's query commands with the evaluator. It puts no result into any cache. */
final class Search {
  /**
   * What a search found.
   *
   * @param result holds the requested page
   * @param hits all hits that were kept, from the first on
   * @param isFiltered whether the filters leave out any document
   */
  record Found(QueryResult result, DocList hits, boolean isFiltered) {}

  private final SolrIndexSearcher searcher;
  private final QueryCommand command;
  private final int depth;
  private final SearchContext context;

  /**
   * @param depth how many hits to keep
   */
  Search(SolrIndexSearcher searcher, QueryCommand command, int depth, SearchContext context) {
    this.searcher = searcher;
    this.command = command;
    this.depth = depth;
    this.context = context;
  }

  /**
   * Looks at the main query alone, without reading the index or a cache.
   *
   * @return why Solr is at least as fast, or null
   * @throws DeclinedException if the evaluator declines the query
   */
  @Nullable Reason obstacle() throws IOException {
    Query query = QueryUtils.makeQueryable(command.getQuery());
    boolean needsScores = TopHits.needsScores(command, depth);
    boolean isSingleClause = Evaluator.check(searcher, query, needsScores, context);
    // Lucene can often tell the number of a single clause's matches without reading them.
    boolean onlyCounts = depth == 0 && !needsScores && !command.isNeedDocSet();
    return onlyCounts && isSingleClause && command.getFilterList() == null
        ? SearchReason.NOTHING_TO_RANK
        : null;
  }

  /**
   * @throws DeclinedException if the search turns out to be one for Solr
   */
  Found run() throws IOException {
    Query filter = SolrApi.filterOf(searcher, command.getFilterList());
    Query query =
        QueryUtils.combineQueryAndFilter(QueryUtils.makeQueryable(command.getQuery()), filter);
    Evaluator evaluator =
        Evaluator.plan(searcher, query, TopHits.needsScores(command, depth), context);
    TopHits top = new TopHits(searcher, command, depth, evaluator.hasConstantScore());
    MatchCounter counter = new MatchCounter();
    DocSetConsumer matches = new DocSetConsumer(searcher);
    List<MatchConsumer> consumers = top.consumers(evaluator);
    consumers.add(0, command.isNeedDocSet() ? matches : counter);

    QueryResult result = new QueryResult();
    try {
      evaluator.search(consumers);
    } catch (ExitableDirectoryReader.ExitingReaderException limitReached) {
      result.setPartialResults(true);
    }
    int count = counter.count;
    if (command.isNeedDocSet()) {
      result.setDocSet(matches.toDocSet());
      count = result.getDocSet().size();
    }
    DocList hits = top.toDocList(query, count);
    result.setDocList(
        command.getCursorMark() == null
            ? hits.subset(command.getOffset(), command.getLen())
            : hits);
    result.setNextCursorMark(top.nextCursor());
    return new Found(result, hits, filter != null);
  }

  private static final class MatchCounter implements MatchConsumer {
    int count;

    @Override
    public void startSegment(LeafReaderContext segment) {}

    @Override
    public void accept(int base, WindowBits matches) {
      count += matches.cardinality();
    }
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.filter;

import io.learnedcodec.search.Evaluator;
import io.learnedcodec.search.SearchContext;
import io.learnedcodec.solr.control.SearchControl;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermRangeQuery;
import org.apache.solr.query.SolrRangeQuery;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SolrIndexSearcher;

/** Finds all matches of a filter with the evaluator. */
final class FilterBuilder {
  private final SearchControl control;

  FilterBuilder(SearchControl control) {
    this.control = control;
  }

  /**
   * @throws DeclinedException if Solr should build the set
   */
  DocSet build(SolrIndexSearcher searcher, Query filter) throws IOException {
    SearchContext context = new SolrSearchContext(searcher, control);
    Evaluator evaluator = Evaluator.plan(searcher, asLuceneQuery(filter), false, context);
    DocSetConsumer matches = new DocSetConsumer(searcher);
    evaluator.search(List.of(matches));
    return matches.toDocSet();
  }

  /** Solr's own range of strings would look itself up in the filter cache. */
  private static Query asLuceneQuery(Query filter) {
    return filter instanceof SolrRangeQuery range
        ? new TermRangeQuery(
            range.getField(),
            range.getLower(),
            range.getUpper(),
            range.includeLower(),
            range.includeUpper())
        : filter;
  }
}

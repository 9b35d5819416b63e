// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import io.learnedcodec.search.Evaluator;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.Query;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SolrIndexSearcher;

/** The matches of a set of terms, which the evaluator finds by exact lookups if they are ids. */
record IdMatches(SolrIndexSearcher searcher, Query filter) implements FilterMatches {
  @Override
  public boolean pays() throws IOException {
    return Evaluator.isIdList(filter, searcher.getIndexReader());
  }

  @Override
  public DocSet toDocSet() throws IOException {
    DocSetTally tally = new DocSetTally(searcher);
    new Evaluator(searcher, new SearcherSets(searcher), () -> {})
        .search(filter, tally, List.of(), 0);
    return tally.toDocSet();
  }
}

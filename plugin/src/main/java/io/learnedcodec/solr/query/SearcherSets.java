// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import io.learnedcodec.search.Cached;
import java.io.IOException;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.FixedBitSet;
import org.apache.solr.search.BitDocSet;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.DocSetProducer;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/** The sets that a Solr searcher has cached: its filters and its live documents. */
final class SearcherSets implements Cached {
  /** Solr does not export the class. */
  private static final Class<?> SET_QUERY = DocSet.empty().makeQuery().getClass();

  private final SolrIndexSearcher searcher;

  SearcherSets(SolrIndexSearcher searcher) {
    this.searcher = searcher;
  }

  @Override
  public @Nullable Matches matches(Query clause) throws IOException {
    if (clause.getClass() != SET_QUERY) {
      return null;
    }
    DocSet set = ((DocSetProducer) clause).createDocSet(searcher);
    return new Matches(set instanceof BitDocSet bits ? bits.getBits() : null, set.size());
  }

  @Override
  public FixedBitSet liveDocs() throws IOException {
    return searcher.getLiveDocSet().getBits();
  }
}

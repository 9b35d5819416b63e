// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import java.io.IOException;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;

/**
 * Parses to a common term and a clause that makes the evaluator and Solr disagree. The text {@code
 * drift} scores higher each time it is run, and {@code break} fails the first time.
 */
public final class FickleQParserPlugin extends QParserPlugin {
  @Override
  public QParser createParser(
      String text, SolrParams local, SolrParams params, SolrQueryRequest request) {
    return new QParser(text, local, params, request) {
      @Override
      public Query parse() {
        return new BooleanQuery.Builder()
            .add(new TermQuery(new Term("tag", "all")), BooleanClause.Occur.MUST)
            .add(new Fickle(text.equals("break")), BooleanClause.Occur.SHOULD)
            .build();
      }
    };
  }

  private static final class Fickle extends Query {
    private final boolean breaks;
    private int runs;

    Fickle(boolean breaks) {
      this.breaks = breaks;
    }

    @Override
    public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
        throws IOException {
      if (++runs == 1 && breaks) {
        throw new IllegalStateException("the first run fails");
      }
      return new MatchAllDocsQuery().createWeight(searcher, mode, 100f * runs);
    }

    @Override
    public void visit(QueryVisitor visitor) {
      visitor.visitLeaf(this);
    }

    @Override
    public String toString(String field) {
      return "fickle";
    }

    @Override
    public boolean equals(Object other) {
      return this == other;
    }

    @Override
    public int hashCode() {
      return classHash();
    }
  }
}

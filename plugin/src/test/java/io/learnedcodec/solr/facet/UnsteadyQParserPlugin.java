// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.apache.solr.util.TestInjection;

/**
 * Matches all documents, except the first time that a request parses it. The text then says what
 * happens: {@code break} fails, {@code differ} matches nothing, and {@code expire} ends the time.
 */
public final class UnsteadyQParserPlugin extends QParserPlugin {
  @Override
  public QParser createParser(
      String text, SolrParams local, SolrParams params, SolrQueryRequest request) {
    return new QParser(text, local, params, request) {
      @Override
      public Query parse() {
        if (request.getContext().put(UnsteadyQParserPlugin.class, true) != null) {
          return new MatchAllDocsQuery();
        }
        if (text.equals("break")) {
          throw new IllegalStateException("the first parse fails");
        }
        if (TestInjection.queryTimeout instanceof FacetComponentsTest.Limit limit) {
          limit.isReached = text.equals("expire");
        }
        return new MatchNoDocsQuery();
      }
    };
  }
}

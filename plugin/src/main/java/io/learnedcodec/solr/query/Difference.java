// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import org.apache.solr.common.util.NamedList;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.search.CursorMark;
import org.apache.solr.search.DocIterator;
import org.apache.solr.search.DocList;
import org.apache.solr.search.DocSetUtil;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.QueryResult;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/** Compares the evaluator's result with the one that Solr has put into the response. */
final class Difference {
  private Difference() {}

  /**
   * Returns whether a limit has cut Solr's search short. Solr 9 times {@code timeAllowed} with a
   * second, coarse clock, so the request's limits alone do not tell.
   */
  static boolean isPartial(ResponseBuilder rb) {
    NamedList<Object> header = rb.rsp.getResponseHeader();
    return QueryLimits.getCurrentLimits().shouldExit()
        || (header != null
            && header.get(SolrQueryResponse.RESPONSE_HEADER_PARTIAL_RESULTS_KEY) != null);
  }

  /** Returns the part that differs, or null. It names no value, because {@code status} shows it. */
  static @Nullable String between(QueryResult ours, ResponseBuilder stock) {
    DocList hits = ours.getDocList();
    DocList expected = stock.getResults().docList;
    if (hits.matches() != expected.matches()) {
      return "numFound";
    }
    boolean scores = (stock.getFieldFlags() & SolrIndexSearcher.GET_SCORES) != 0;
    if (scores && Float.compare(hits.maxScore(), expected.maxScore()) != 0) {
      return "maxScore";
    } else if (!sameHits(hits, expected, scores)) {
      return "hits";
    } else if (stock.isNeedDocSet()
        && !DocSetUtil.equals(ours.getDocSet(), stock.getResults().docSet)) {
      return "matches";
    }
    CursorMark next = stock.getNextCursorMark();
    boolean sameCursor =
        next == null
            || next.getSerializedTotem().equals(ours.getNextCursorMark().getSerializedTotem());
    return sameCursor ? null : "nextCursorMark";
  }

  private static boolean sameHits(DocList a, DocList b, boolean scores) {
    if (a.size() != b.size()) {
      return false;
    }
    DocIterator first = a.iterator();
    DocIterator second = b.iterator();
    while (first.hasNext()) {
      if (first.nextDoc() != second.nextDoc()
          || (scores && Float.compare(first.score(), second.score()) != 0)) {
        return false;
      }
    }
    return true;
  }
}

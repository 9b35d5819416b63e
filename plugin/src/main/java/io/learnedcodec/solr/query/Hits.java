// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import io.learnedcodec.compat.LuceneApi;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopDocsCollector;
import org.apache.lucene.search.TopFieldCollector;
import org.apache.lucene.search.TotalHits;
import org.apache.solr.search.CursorMark;
import org.apache.solr.search.DocList;
import org.apache.solr.search.DocSlice;
import org.apache.solr.search.MaxScoreCollector;
import org.apache.solr.search.QueryCommand;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.TopDocsSlice;
import org.jspecify.annotations.Nullable;

/** Collects a search's top hits, and makes of them the list that Solr would. */
final class Hits {
  private final SolrIndexSearcher searcher;
  private final QueryCommand command;
  private final int depth;
  private final boolean returnsScores;
  private final boolean byScore;
  private final @Nullable TopDocsCollector<?> top;
  private final @Nullable MaxScoreCollector max;
  private ScoreDoc[] found = new ScoreDoc[0];

  /**
   * @param depth how many hits to keep
   */
  Hits(SolrIndexSearcher searcher, QueryCommand command, int depth) throws IOException {
    this.searcher = searcher;
    this.command = command;
    this.depth = Math.min(depth, searcher.maxDoc());
    this.returnsScores = (command.getFlags() & SolrIndexSearcher.GET_SCORES) != 0;
    Sort sort = command.getSort();
    this.byScore = sort == null || sort.needsScores();
    this.max = returnsScores && this.depth > 0 ? new MaxScoreCollector() : null;
    // The evaluator counts, so a collector by score need not: with a threshold of 0 it tells at
    // once what it no longer wants. One by a field would then skip on its own, and is not let to.
    if (this.depth == 0) {
      top = returnsScores ? LuceneApi.topByScore(1, 0) : null;
    } else if (sort == null) {
      top = LuceneApi.topByScore(this.depth, 0);
    } else {
      CursorMark cursor = command.getCursorMark();
      FieldDoc after = cursor == null ? null : cursor.getSearchAfterFieldDoc();
      int threshold = byScore ? 0 : Integer.MAX_VALUE;
      top = LuceneApi.topBySort(searcher.weightSort(sort), this.depth, after, threshold);
    }
  }

  List<Collector> collectors() {
    List<Collector> collectors = new ArrayList<>(2);
    if (top != null) {
      collectors.add(top);
    }
    if (max != null) {
      collectors.add(max);
    }
    return collectors;
  }

  /** How many of the hits are chosen by their score. */
  int scored() {
    return byScore ? depth : 1;
  }

  /** The hits from the first on. Asked once, after the search. */
  DocList toList(Query query, int matches) throws IOException {
    TotalHits.Relation exact = TotalHits.Relation.EQUAL_TO;
    ScoreDoc[] best = top == null ? found : top.topDocs().scoreDocs;
    if (depth == 0) {
      float none = matches > 0 ? Float.NEGATIVE_INFINITY : 0;
      float maxScore = best.length > 0 ? best[0].score : none;
      return new DocSlice(0, 0, new int[0], new float[0], matches, maxScore, exact);
    }
    found = best;
    if (returnsScores && !byScore) {
      TopFieldCollector.populateScores(found, searcher, query);
    } else if (returnsScores && command.getSort() != null) {
      for (ScoreDoc hit : found) {
        hit.score = (Float) ((FieldDoc) hit).fields[0];
      }
    }
    float maxScore = matches == 0 ? 0 : max == null ? Float.NaN : max.getMaxScore();
    TopDocs docs = new TopDocs(new TotalHits(matches, exact), found);
    return new TopDocsSlice(0, found.length, docs, matches, returnsScores, maxScore, exact);
  }

  /** Where the page after {@link #toList} starts, if the request has a cursor. */
  @Nullable CursorMark nextCursor() {
    CursorMark cursor = command.getCursorMark();
    return cursor == null || found.length == 0
        ? cursor
        : cursor.createNext(Arrays.asList(((FieldDoc) found[found.length - 1]).fields));
  }
}

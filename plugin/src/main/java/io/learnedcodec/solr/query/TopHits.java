// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import io.learnedcodec.compat.LuceneApi;
import io.learnedcodec.search.Evaluator;
import io.learnedcodec.search.MatchConsumer;
import io.learnedcodec.search.UnscoredCollection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopDocsCollector;
import org.apache.lucene.search.TopFieldCollector;
import org.apache.lucene.search.TotalHits;
import org.apache.solr.schema.PointField;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.CursorMark;
import org.apache.solr.search.DocList;
import org.apache.solr.search.DocSlice;
import org.apache.solr.search.MaxScoreCollector;
import org.apache.solr.search.QueryCommand;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.TopDocsSlice;
import org.jspecify.annotations.Nullable;

/** Collects a search's top hits with Lucene's collectors, and lists them as Solr would. */
final class TopHits {
  private static final int MIN_HITS_BEFORE_SKIPPING = 4096;
  private static final int PAGES_BEFORE_SKIPPING = 64;

  private final SolrIndexSearcher searcher;
  private final QueryCommand command;
  private final int depth;
  private final boolean returnsScores;

  /** The sort that the hits are collected by, or null if that is the score alone. */
  private final @Nullable Sort sort;

  private final @Nullable TopDocsCollector<?> top;
  private final @Nullable MaxScoreCollector maxScore;
  private ScoreDoc[] hits = new ScoreDoc[0];

  /**
   * @param depth how many hits to keep
   * @param hasConstantScore whether all matches have the same score
   */
  TopHits(SolrIndexSearcher searcher, QueryCommand command, int depth, boolean hasConstantScore)
      throws IOException {
    this.searcher = searcher;
    this.command = command;
    this.depth = depth;
    this.returnsScores = returnsScores(command);
    this.sort = hasConstantScore ? withoutScore(command) : command.getSort();
    this.maxScore = returnsScores && depth > 0 ? new MaxScoreCollector() : null;
    // The evaluator does the counting. So a collector by score gets a threshold of 0, which lets it
    // say from the start which scores it no longer wants.
    if (depth == 0) {
      top = returnsScores ? LuceneApi.topByScore(1, 0) : null;
    } else if (sort == null) {
      top = LuceneApi.topByScore(depth, 0);
    } else {
      CursorMark cursor = command.getCursorMark();
      FieldDoc after = cursor == null ? null : cursor.getSearchAfterFieldDoc();
      int threshold = isByScore(sort) ? 0 : hitsBeforeSkipping(sort.getSort()[0]);
      top = LuceneApi.topBySort(searcher.weightSort(sort), depth, after, threshold);
    }
  }

  /** Returns whether the best score comes first. A null sort is Solr's default, which does that. */
  static boolean isByScore(@Nullable Sort sort) {
    return sort == null || sort.getSort()[0].equals(SortField.FIELD_SCORE);
  }

  /** Returns whether collecting this many hits for a command needs any score. */
  static boolean needsScores(QueryCommand command, int depth) {
    return returnsScores(command) || (depth > 0 && isByScore(command.getSort()));
  }

  static boolean returnsScores(QueryCommand command) {
    return (command.getFlags() & SolrIndexSearcher.GET_SCORES) != 0;
  }

  /** Drops a leading score from the sort, unless a cursor needs a value for each of its keys. */
  private static @Nullable Sort withoutScore(QueryCommand command) {
    Sort full = command.getSort();
    if (full == null
        || !isByScore(full)
        || full.getSort().length == 1
        || command.getCursorMark() != null) {
      return full;
    }
    Sort rest = new Sort(Arrays.copyOfRange(full.getSort(), 1, full.getSort().length));
    return rest.needsScores() ? full : rest;
  }

  /**
   * Returns after how many matches a sort by a field starts to skip. Each new bottom of the queue
   * then costs a look at the field's points, which pays only once the bottom seldom changes.
   */
  private int hitsBeforeSkipping(SortField key) {
    long hits = Math.max(MIN_HITS_BEFORE_SKIPPING, (long) depth * PAGES_BEFORE_SKIPPING);
    return canSkipByPoints(key) ? (int) Math.min(hits, Integer.MAX_VALUE) : Integer.MAX_VALUE;
  }

  /**
   * Lucene can skip the documents whose sort value is not competitive. That is right only if the
   * field's points hold the same values as its doc values.
   */
  private boolean canSkipByPoints(SortField key) {
    SchemaField field =
        key.getClass() == SortField.class
                && key.getField() != null
                && key.getComparatorSource() == null
            ? searcher.getSchema().getFieldOrNull(key.getField())
            : null;
    return field != null
        && field.getType().getClass().getPackage() == PointField.class.getPackage()
        && field.getType().isPointField()
        && field.indexed()
        && field.hasDocValues()
        && !field.multiValued();
  }

  /** Returns the consumers that feed the collectors from the evaluator. */
  List<MatchConsumer> consumers(Evaluator evaluator) {
    List<MatchConsumer> consumers = new ArrayList<>();
    List<Collector> ranked = new ArrayList<>();
    if (top != null && top.scoreMode().needsScores()) {
      ranked.add(top);
    } else if (top != null) {
      consumers.add(new UnscoredCollection(top));
    }
    if (maxScore != null) {
      ranked.add(maxScore);
    }
    if (!ranked.isEmpty()) {
      consumers.add(evaluator.ranking(ranked));
    }
    return consumers;
  }

  /** Returns the hits from the first on. It can be called once, after the search. */
  DocList toDocList(Query query, int matches) throws IOException {
    TotalHits.Relation exact = TotalHits.Relation.EQUAL_TO;
    ScoreDoc[] best = top == null ? hits : top.topDocs().scoreDocs;
    if (depth == 0) {
      float none = matches > 0 ? Float.NEGATIVE_INFINITY : 0;
      return new DocSlice(
          0, 0, new int[0], new float[0], matches, best.length > 0 ? best[0].score : none, exact);
    }
    hits = best;
    if (returnsScores && !isByScore(sort)) {
      TopFieldCollector.populateScores(hits, searcher, query);
    } else if (returnsScores && sort != null) {
      for (ScoreDoc hit : hits) {
        hit.score = (Float) ((FieldDoc) hit).fields[0];
      }
    }
    float max = matches == 0 ? 0 : maxScore == null ? Float.NaN : maxScore.getMaxScore();
    TopDocs docs = new TopDocs(new TotalHits(matches, exact), hits);
    return new TopDocsSlice(0, hits.length, docs, matches, returnsScores, max, exact);
  }

  /** Returns where the page after {@link #toDocList} starts, if the request has a cursor. */
  @Nullable CursorMark nextCursor() {
    CursorMark cursor = command.getCursorMark();
    return cursor == null || hits.length == 0
        ? cursor
        : cursor.createNext(Arrays.asList(((FieldDoc) hits[hits.length - 1]).fields));
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopDocsCollector;
import org.apache.lucene.search.TopFieldCollectorManager;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.search.similarities.BooleanSimilarity;
import org.apache.lucene.search.similarities.ClassicSimilarity;
import org.apache.lucene.search.similarities.PerFieldSimilarityWrapper;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.FixedBitSet;

/** The evaluator's counts, matches, hits and scores against an exhaustive Lucene search. */
public class EvaluatorEqualsLuceneTest extends LuceneTestCase {
  private static final int QUERIES = 70;
  private static final int ID_LISTS = 10;
  private static final SortField BY_NUMBER = new SortField("number", SortField.Type.LONG, true);

  public void testRandomQueriesOnARandomIndex() throws IOException {
    Random random = new Random(random().nextLong());
    try (Directory directory = new ByteBuffersDirectory();
        DirectoryReader reader = RandomIndex.build(random, directory)) {
      // Lucene's asserting searcher checks how the evaluator uses scorers, postings and norms. Its
      // wrappers hide the hot lists, so a plain searcher takes every other turn.
      IndexSearcher asserting = newSearcher(reader, true, true, false);
      IndexSearcher plain = new IndexSearcher(reader);
      Similarity similarity = similarity(random);
      for (IndexSearcher searcher : List.of(asserting, plain)) {
        searcher.setQueryCache(null);
        searcher.setSimilarity(similarity);
      }
      RandomQueries queries = new RandomQueries(random);
      int served = 0;
      for (int i = 0; i < QUERIES; i++) {
        boolean isAsserting = i % 2 == 0;
        queries.hasNegativeBoosts = !isAsserting;
        Query query = i < ID_LISTS ? queries.idList() : queries.next();
        served += compare(isAsserting ? asserting : plain, query, random) ? 1 : 0;
      }
      assertTrue(served + " were served", served > QUERIES / 3);
    }
  }

  /** Returns false if the evaluator declined the query. */
  private static boolean compare(IndexSearcher searcher, Query query, Random random)
      throws IOException {
    int hits = random.nextInt(5) == 0 ? 1 + random.nextInt(3000) : 1 + random.nextInt(10);
    Sort sort =
        switch (random.nextInt(5)) {
          case 0 -> new Sort(SortField.FIELD_SCORE, BY_NUMBER);
          case 1 -> new Sort(BY_NUMBER);
          default -> null;
        };
    ScoreDoc after = null;
    if (random.nextInt(4) == 0) {
      ScoreDoc[] first = exhaustive(searcher, query, sort, hits, null).scoreDocs;
      after = first.length == 0 ? null : first[first.length - 1];
    }
    TopDocsCollector<?> top = collector(sort, hits, after);
    TopDocsCollector<?> best = collector(null, 1, null);
    boolean withBest = random.nextInt(3) == 0;
    Matches matches = new Matches(searcher.getIndexReader().maxDoc());
    List<MatchConsumer> consumers = new ArrayList<>(List.of(matches));
    List<Collector> ranked = new ArrayList<>(withBest ? List.of(best) : List.of());
    if (top.scoreMode().needsScores()) {
      ranked.add(top);
    } else {
      consumers.add(new UnscoredCollection(top));
    }
    try {
      Evaluator evaluator =
          Evaluator.plan(searcher, query, !ranked.isEmpty(), new SearchContext() {});
      if (!ranked.isEmpty()) {
        consumers.add(evaluator.ranking(ranked));
      }
      evaluator.search(consumers);
    } catch (DeclinedException e) {
      assertNotEquals(e.getMessage(), DeclinedException.Cause.UNKNOWN_CLASS, e.why());
      return false;
    }

    String message = query + " by " + sort + " after " + after;
    assertEquals(message, matches(searcher, query), matches.bits);
    assertEquals(
        message, describe(exhaustive(searcher, query, sort, hits, after)), describe(top.topDocs()));
    if (withBest) {
      assertEquals(
          message, describe(exhaustive(searcher, query, null, 1, null)), describe(best.topDocs()));
    }
    return true;
  }

  private static TopDocs exhaustive(
      IndexSearcher searcher, Query query, Sort sort, int hits, ScoreDoc after) throws IOException {
    int all = Integer.MAX_VALUE;
    return sort == null
        ? searcher.search(query, new TopScoreDocCollectorManager(hits, after, all))
        : searcher.search(query, new TopFieldCollectorManager(sort, hits, (FieldDoc) after, all));
  }

  private static TopDocsCollector<?> collector(Sort sort, int hits, ScoreDoc after) {
    return sort == null
        ? new TopScoreDocCollectorManager(hits, after, 0).newCollector()
        : new TopFieldCollectorManager(sort, hits, (FieldDoc) after, 0).newCollector();
  }

  private static FixedBitSet matches(IndexSearcher searcher, Query query) throws IOException {
    int maxDoc = searcher.getIndexReader().maxDoc();
    return searcher.search(
        query, org.apache.lucene.tests.search.FixedBitSetCollector.createManager(maxDoc));
  }

  /** Their text has each document, score and sort value exactly. */
  private static String describe(TopDocs hits) {
    return Arrays.toString(hits.scoreDocs);
  }

  private static Similarity similarity(Random random) {
    List<Similarity> choices =
        List.of(
            new BM25Similarity(),
            new BM25Similarity(),
            new BM25Similarity(),
            new BM25Similarity(3 * random.nextFloat(), random.nextFloat()),
            new BM25Similarity(0, 1),
            new BooleanSimilarity(),
            new ClassicSimilarity(),
            new Contrary());
    long seed = random.nextLong();
    return new PerFieldSimilarityWrapper() {
      @Override
      public Similarity get(String field) {
        return choices.get(new SplittableRandom(seed + field.hashCode()).nextInt(choices.size()));
      }
    };
  }

  /** Breaks what every bound rests on: it prefers long documents and low frequencies. */
  private static final class Contrary extends Similarity {
    @Override
    public SimScorer scorer(float boost, CollectionStatistics field, TermStatistics... terms) {
      return new SimScorer() {
        @Override
        public float score(float freq, long norm) {
          return boost * (norm & 0xFF) / (1 + freq);
        }
      };
    }
  }
}

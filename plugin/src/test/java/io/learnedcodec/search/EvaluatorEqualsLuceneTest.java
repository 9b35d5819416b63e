// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.compat.TestApi;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.CollectionStatistics;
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
  private static final int QUERIES = 60;
  private static final int ID_LISTS = 10;
  private static final SortField BY_NUMBER = new SortField("number", SortField.Type.LONG, true);

  public void testRandomQueriesOnARandomIndex() throws IOException {
    Random random = new Random(random().nextLong());
    try (Directory directory = new ByteBuffersDirectory();
        DirectoryReader reader = RandomIndex.build(random, directory)) {
      IndexSearcher searcher = new IndexSearcher(reader);
      searcher.setQueryCache(null);
      searcher.setSimilarity(similarity(random));
      RandomQueries queries = new RandomQueries(random);
      int matching = 0;
      int byWindows = 0;
      for (int i = 0; i < QUERIES; i++) {
        Query query = queries.next();
        Evaluator.Route route = compare(searcher, query, random);
        if (searcher.count(query) > 0) {
          matching++;
          byWindows += route == Evaluator.Route.WINDOWS ? 1 : 0;
        }
      }
      assertTrue(byWindows + " of " + matching, byWindows * 2 > matching);
      for (int i = 0; i < ID_LISTS; i++) {
        assertEquals(Evaluator.Route.LOOKUPS, compare(searcher, queries.idList(), random));
      }
    }
  }

  private static Evaluator.Route compare(IndexSearcher searcher, Query query, Random random)
      throws IOException {
    int hits = random.nextInt(5) == 0 ? 1 + random.nextInt(100) : 1 + random.nextInt(10);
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
    TopDocs expected = exhaustive(searcher, query, sort, hits, after);

    TopDocsCollector<?> top =
        collector(sort, hits, after, sort == null || sort.needsScores() ? 0 : Integer.MAX_VALUE);
    TopDocsCollector<?> best = collector(null, 1, null, 0);
    boolean withBest = random.nextInt(3) == 0;
    Kept kept = new Kept(searcher.getIndexReader().maxDoc());
    Evaluator.Route route =
        new Evaluator(searcher, Cached.NOTHING, () -> {})
            .search(query, kept, withBest ? List.of(top, best) : List.of(top), hits);

    String message = query + " by " + sort + " after " + after;
    assertEquals(message, TestApi.totalHits(expected), kept.count());
    assertEquals(message, matches(searcher, query), kept.bits);
    assertEquals(message, describe(expected), describe(top.topDocs()));
    if (withBest) {
      assertEquals(
          message, describe(exhaustive(searcher, query, null, 1, null)), describe(best.topDocs()));
    }
    return route;
  }

  private static TopDocs exhaustive(
      IndexSearcher searcher, Query query, Sort sort, int hits, ScoreDoc after) throws IOException {
    int all = Integer.MAX_VALUE;
    return sort == null
        ? searcher.search(query, new TopScoreDocCollectorManager(hits, after, all))
        : searcher.search(query, new TopFieldCollectorManager(sort, hits, (FieldDoc) after, all));
  }

  private static TopDocsCollector<?> collector(Sort sort, int hits, ScoreDoc after, int threshold) {
    return sort == null
        ? new TopScoreDocCollectorManager(hits, after, threshold).newCollector()
        : new TopFieldCollectorManager(sort, hits, (FieldDoc) after, threshold).newCollector();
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

  private static final class Kept extends Tally {
    final FixedBitSet bits;

    Kept(int maxDoc) {
      bits = new FixedBitSet(maxDoc);
    }

    @Override
    protected void keep(int first, long[] words, int size) {
      for (int i = Window.next(words, 0); i < Window.SIZE; i = Window.next(words, i + 1)) {
        keep(first + i);
      }
    }

    @Override
    protected void keep(int doc) {
      bits.set(doc);
    }
  }
}

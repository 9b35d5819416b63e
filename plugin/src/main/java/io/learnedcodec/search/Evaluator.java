// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.compat.DocScorable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.MultiCollector;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Runs a query as {@link IndexSearcher} would, with an exact count, but scores only the matches
 * that its collectors may want.
 *
 * @lucene.internal
 */
public final class Evaluator {
  /** How a search was run. The answer is the same. */
  public enum Route {
    /** By windows and bounds. */
    WINDOWS,
    /** By an exact lookup of each id in a list. */
    LOOKUPS,
    /** By Lucene, which is faster when few documents can match. */
    FEW_MATCHES,
    /** By Lucene, because a phrase's answer could depend on what is skipped. */
    PHRASE
  }

  /** Windows pay if one document in this many can match. */
  private static final int SPARSEST = 1024;

  /** Nor do they pay unless most matches can be discarded: this many for each hit. */
  private static final int MATCHES_PER_HIT = 8;

  /** In the very last window that an int can number, the end of an iterator would be a document. */
  private static final int MAX_DOCS = DocIdSetIterator.NO_MORE_DOCS - Window.SIZE;

  private final IndexSearcher searcher;
  private final Cached cached;
  private final Runnable checkLimits;

  /**
   * Searches the searcher's index, by its statistics and similarity.
   *
   * @param checkLimits called often. It ends a search by throwing, and what has been collected by
   *     then is a part of the answer.
   */
  public Evaluator(IndexSearcher searcher, Cached cached, Runnable checkLimits) {
    this.searcher = searcher;
    this.cached = cached;
    this.checkLimits = checkLimits;
  }

  /** Whether the query has at least this many terms to match by windows. */
  public static boolean hasTerms(Query query, int least) {
    int[] seen = {0};
    return Queries.hasTerm(query, field -> ++seen[0] >= least);
  }

  /** Whether the query is a list of ids, alone or with clauses that do not score. */
  public static boolean isIdList(Query query, IndexReader reader) throws IOException {
    return IdList.replaceIn(query, reader) != null;
  }

  /** Whether any of the query's terms is scored by a similarity that has known bounds. */
  public static boolean hasBounds(Query query, Similarity similarity) {
    return Queries.hasTerm(query, field -> Queries.hasBounds(similarity, field));
  }

  /**
   * Gives every match to the tally, and the hits to the collectors.
   *
   * @param collectors one in {@link ScoreMode#TOP_SCORES} may be spared any hit below its minimum
   *     competitive score, so its own count means nothing. Any other must be in {@link
   *     ScoreMode#COMPLETE_NO_SCORES}, and gets every match.
   * @param hits how many hits the collectors keep, which only helps to choose the route
   */
  public Route search(Query original, Tally tally, List<Collector> collectors, int hits)
      throws IOException {
    List<Collector> ranked = new ArrayList<>();
    List<Collector> unranked = new ArrayList<>();
    for (Collector collector : collectors) {
      switch (collector.scoreMode()) {
        case TOP_SCORES -> ranked.add(collector);
        case COMPLETE_NO_SCORES -> unranked.add(collector);
        default -> throw new IllegalArgumentException("cannot feed " + collector.scoreMode());
      }
    }
    boolean scores = !ranked.isEmpty();
    Query asked = scores ? original : new ConstantScoreQuery(original);
    Query lookups = IdList.replaceIn(asked, searcher.getIndexReader());
    if (lookups != null) {
      searchByLucene(searcher.rewrite(lookups), tally, collectors);
      return Route.LOOKUPS;
    }
    Query query = searcher.rewrite(asked);
    TermLookup lookup = new TermLookup(searcher);
    SharedWeights weights = new SharedWeights(searcher);
    Planner planner = new Planner(searcher, lookup, weights, cached, new Window());
    Node root = planner.plan(query, scores);
    if (root == null || !windowsPay(root.estimate(), scores ? hits : 0)) {
      searchByLucene(LuceneQuery.toSearch(query, lookup, scores), tally, collectors);
      return root == null ? Route.PHRASE : Route.FEW_MATCHES;
    }
    Weight weight =
        scores
            ? searcher.createWeight(
                LuceneQuery.toScore(query, lookup, weights, planner.cursors()),
                ScoreMode.COMPLETE,
                1)
            : null;
    searchByWindows(root, weight, tally, ranked, unranked);
    return Route.WINDOWS;
  }

  private boolean windowsPay(long matches, int hits) {
    int maxDoc = searcher.getIndexReader().maxDoc();
    return maxDoc <= MAX_DOCS
        && matches > Math.max(maxDoc / SPARSEST, (long) hits * MATCHES_PER_HIT);
  }

  private void searchByLucene(Query rewritten, Tally tally, List<Collector> collectors)
      throws IOException {
    List<Collector> all = new ArrayList<>(collectors);
    all.add(tally.asCollector());
    LuceneSearch.run(searcher, rewritten, MultiCollector.wrap(all), checkLimits);
  }

  private void searchByWindows(
      Node root,
      @Nullable Weight weight,
      Tally tally,
      List<Collector> ranked,
      List<Collector> unranked)
      throws IOException {
    FixedBitSet liveDocs = searcher.getIndexReader().hasDeletions() ? cached.liveDocs() : null;
    WindowSearch windows = new WindowSearch(root, liveDocs, checkLimits);
    Collector everyMatch = unranked.isEmpty() ? null : MultiCollector.wrap(unranked);
    for (LeafReaderContext segment : searcher.getLeafContexts()) {
      // Made even where nothing matches, as Lucene does: a bad sort fails here.
      LeafCollector leaf = everyMatch == null ? null : everyMatch.getLeafCollector(segment);
      if (windows.open(segment)) {
        Ranking ranking = weight == null ? null : new Ranking(root, weight, segment, ranked);
        if (leaf != null) {
          leaf.setScorer(new NoScores());
        }
        windows.search(segment, tally, leaf, ranking);
        if (ranking != null) {
          ranking.finish();
        }
      }
      if (leaf != null) {
        leaf.finish();
      }
    }
  }

  /** For collectors that said they need no scores. */
  private static final class NoScores extends DocScorable {
    @Override
    public float score() {
      throw new IllegalStateException("a collector that needs no scores asked for one");
    }

    @Override
    public int docID() {
      throw new IllegalStateException("a collector that needs no scores asked the scorer");
    }
  }
}

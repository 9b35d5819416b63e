// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds all matches of one query, and scores only those that can be among its top hits. The
 * matches, hits and scores are exactly those of an {@link IndexSearcher}.
 *
 * <p>The algorithm is a variant of MaxScore (Turtle and Flood, <i>Query Evaluation: Strategies and
 * Optimizations</i>, 1995). Lucene's own variant skips documents that cannot be competitive, and so
 * cannot count them. Solr needs an exact count, and facets need every match. So here matching and
 * scoring are separate stages:
 *
 * <ol>
 *   <li><b>Matching</b> goes through each segment in <i>windows</i> of 4,096 documents. Each {@link
 *       Clause} gives its matches as a bit set, and those are combined 64 documents at a time.
 *   <li>Each window's matches go to every {@link MatchConsumer}. One counts them or keeps them for
 *       facets, and {@link UnscoredCollection} sorts them by a field.
 *   <li><b>Ranking</b> is one such consumer. A match is <i>competitive</i> if its score can put it
 *       among the top hits. {@link Ranking} drops the others by upper bounds on their scores.
 * </ol>
 *
 * <p>An evaluator serves one search on one thread.
 *
 * @lucene.internal
 */
public final class Evaluator {
  /** Keeps {@link DocIdSetIterator#NO_MORE_DOCS} outside every window. */
  private static final int MAX_DOCS = DocIdSetIterator.NO_MORE_DOCS - WindowBits.SIZE;

  /** Matches in up to this many words of a window are checked for deletion one by one. */
  private static final int FEW_WORDS = 16;

  private final IndexSearcher searcher;
  private final SearchContext context;
  private final Clause root;
  private final boolean dependsOnSegmentAlone;
  private final WindowBits allDocs = new WindowBits();
  private final WindowBits liveMatches = new WindowBits();

  /** The open segment's live documents, once a window has had too many matches to check singly. */
  private @Nullable FixedBitSet liveBits;

  private Evaluator(
      IndexSearcher searcher, SearchContext context, Clause root, boolean dependsOnSegmentAlone) {
    this.searcher = searcher;
    this.context = context;
    this.root = root;
    this.dependsOnSegmentAlone = dependsOnSegmentAlone;
  }

  /**
   * Checks whether a query is worth evaluating. Rewriting can be most of a query's cost, so this
   * looks at the query as it is, and reads nothing from the index.
   *
   * @return whether the query is a single clause
   * @throws DeclinedException if Lucene should run the query
   */
  public static boolean check(
      IndexSearcher searcher, Query query, boolean needsScores, SearchContext context)
      throws IOException {
    return planOrDecline(searcher, query, needsScores, context) instanceof LeafClause;
  }

  private static Clause planOrDecline(
      IndexSearcher searcher, Query query, boolean needsScores, SearchContext context)
      throws IOException {
    if (searcher.getIndexReader().maxDoc() > MAX_DOCS) {
      throw new DeclinedException(DeclinedException.Cause.NO_GAIN, "too many documents");
    }
    CostModel costs = new CostModel(searcher);
    Clause root = new Planner(searcher, context, costs).plan(query, needsScores);
    costs.checkShape(root);
    return root;
  }

  /**
   * {@linkplain #check Checks} a query, and then rewrites it as {@link IndexSearcher} would, under
   * the same limit on its clauses.
   *
   * @throws DeclinedException if Lucene should run the query
   */
  public static Evaluator plan(
      IndexSearcher searcher, Query query, boolean needsScores, SearchContext context)
      throws IOException {
    Set<Clause.Trait> traits = planOrDecline(searcher, query, needsScores, context).traits;
    // Rewriting decides how scores are grouped and rounded, so its result is what must be run.
    Query rewritten = searcher.rewrite(needsScores ? query : new ConstantScoreQuery(query));
    CostModel costs = new CostModel(searcher);
    Clause root = new Planner(searcher, context, costs).plan(rewritten, needsScores);
    costs.checkTerms();
    // A fuzzy query, for one, is rewritten to the best terms of the whole index. So the question of
    // what the matches depend on is put to the query as it was.
    boolean dependsOnSegmentAlone =
        !traits.contains(Clause.Trait.PER_DOCUMENT)
            && !traits.contains(Clause.Trait.CACHED_SET)
            && !traits.contains(Clause.Trait.TRUSTED);
    return new Evaluator(searcher, context, root, dependsOnSegmentAlone);
  }

  /** Returns whether the query was planned with scores, and gives all its matches the same one. */
  public boolean hasConstantScore() {
    return root instanceof ConstantScoreClause;
  }

  /**
   * Returns the consumer that scores competitive matches. The query must have been planned with
   * scores.
   *
   * @param collectors in {@link ScoreMode#TOP_SCORES}. They get only the competitive matches, so
   *     their own counts of hits mean nothing.
   */
  public MatchConsumer ranking(List<Collector> collectors) {
    return new Ranking(root, collectors);
  }

  /**
   * Hands all matches that are not deleted to the consumers.
   *
   * @throws DeclinedException if it turns out that only Lucene can give Lucene's answer
   */
  public void search(List<MatchConsumer> consumers) throws IOException {
    for (LeafReaderContext segment : searcher.getLeafContexts()) {
      search(segment, consumers);
    }
  }

  /** Searches one segment, which must come after those that were searched before. */
  public void search(LeafReaderContext segment, List<MatchConsumer> consumers) throws IOException {
    search(root, segment, segment.reader().getLiveDocs(), consumers);
  }

  /**
   * Returns whether the matches in a segment depend on nothing but that segment's terms and points,
   * which never change. Only then does a {@linkplain #record recording} hold for a later searcher.
   */
  public boolean dependsOnSegmentAlone() {
    return dependsOnSegmentAlone;
  }

  /** Returns a segment's matches, deleted documents included. Segments must come in order. */
  public RecordedMatches record(LeafReaderContext segment) throws IOException {
    RecordedMatches.Recorder recorder = new RecordedMatches.Recorder();
    search(root, segment, null, List.of(recorder));
    return recorder.finish();
  }

  /** Hands those of the recorded matches that are not deleted to consumers that need no scores. */
  public void replay(
      RecordedMatches recorded, LeafReaderContext segment, List<MatchConsumer> consumers)
      throws IOException {
    search(recorded.asClause(), segment, segment.reader().getLiveDocs(), consumers);
  }

  private void search(
      Clause clause,
      LeafReaderContext segment,
      @Nullable Bits liveDocs,
      List<MatchConsumer> consumers)
      throws IOException {
    for (MatchConsumer consumer : consumers) {
      consumer.startSegment(segment);
    }
    if (clause.open(segment)) {
      clause.setLeadCost(clause.cost);
      matchWindows(clause, segment, liveDocs, consumers);
    }
    for (MatchConsumer consumer : consumers) {
      consumer.finishSegment();
    }
  }

  private void matchWindows(
      Clause clause,
      LeafReaderContext segment,
      @Nullable Bits liveDocs,
      List<MatchConsumer> consumers)
      throws IOException {
    int maxDoc = segment.reader().maxDoc();
    allDocs.setFirst(WindowBits.SIZE);
    liveBits = null;
    int base = 0;
    while (base < maxDoc) {
      int next = clause.nextWindow(base);
      if (next != base) {
        base = next;
        continue;
      }
      context.checkLimits();
      if (maxDoc - base < WindowBits.SIZE) {
        allDocs.setFirst(maxDoc - base);
      }
      WindowBits matches = clause.match(base, allDocs);
      if (liveDocs != null) {
        matches = removeDeleted(matches, liveDocs, base);
      }
      if (!matches.isEmpty()) {
        for (MatchConsumer consumer : consumers) {
          consumer.accept(base, matches);
        }
      }
      base += WindowBits.SIZE;
    }
  }

  private WindowBits removeDeleted(WindowBits matches, Bits liveDocs, int base) {
    if (liveBits == null && Long.bitCount(matches.usedWords) > FEW_WORDS) {
      liveBits = context.asBitSet(liveDocs);
    }
    if (liveBits != null) {
      return liveMatches.intersect(matches, liveBits, base);
    }
    liveMatches.clear();
    for (int slot = matches.nextSetBit(0);
        slot < WindowBits.SIZE;
        slot = matches.nextSetBit(slot + 1)) {
      if (liveDocs.get(base + slot)) {
        liveMatches.set(slot);
      }
    }
    return liveMatches;
  }
}

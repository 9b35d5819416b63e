// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Lucene's own scorer for one clause of a query. Each is made from a weight of its own, and as late
 * as possible, since many are never needed.
 */
final class LazyScorer {
  private final IndexSearcher searcher;
  private final Query query;
  private final ScoreMode mode;
  private final float boost;

  private @Nullable Weight weight;
  private @Nullable ScorerSupplier supplier;
  private long leadCost;
  private @Nullable Scorer scorer;
  private @Nullable TwoPhaseIterator twoPhase;
  private DocIdSetIterator approximation = DocIdSetIterator.empty();

  LazyScorer(IndexSearcher searcher, Query query, boolean needsScores, float boost) {
    this.searcher = searcher;
    this.query = query;
    this.mode = needsScores ? ScoreMode.COMPLETE : ScoreMode.COMPLETE_NO_SCORES;
    this.boost = boost;
  }

  /** Moves to a segment, and returns whether Lucene has a scorer there. */
  boolean open(LeafReaderContext segment) throws IOException {
    if (weight == null) {
      weight = searcher.createWeight(query, mode, boost);
    }
    supplier = weight.scorerSupplier(segment);
    scorer = null;
    leadCost = Long.MAX_VALUE;
    return supplier != null;
  }

  long cost() {
    return Objects.requireNonNull(supplier).cost();
  }

  void setLeadCost(long leadCost) {
    this.leadCost = leadCost;
  }

  Scorer scorer() throws IOException {
    if (scorer == null) {
      scorer = Objects.requireNonNull(supplier).get(leadCost);
      twoPhase = scorer.twoPhaseIterator();
      approximation = twoPhase == null ? scorer.iterator() : twoPhase.approximation();
    }
    return scorer;
  }

  /** Returns the iterator over the possible matches, which {@link #confirm} then checks. */
  DocIdSetIterator approximation() throws IOException {
    scorer();
    return approximation;
  }

  /** Returns whether the approximation has only true matches. It must have been asked for. */
  boolean isApproximationExact() {
    return twoPhase == null;
  }

  /** Returns whether the document that the approximation is on matches. */
  boolean confirm() throws IOException {
    return twoPhase == null || twoPhase.matches();
  }

  /** Moves to a document after the last one asked about, and returns whether it matches. */
  boolean advanceExact(int doc) throws IOException {
    DocIdSetIterator docs = approximation();
    return (docs.docID() < doc ? docs.advance(doc) : docs.docID()) == doc && confirm();
  }

  /** Returns the score of the current match. */
  float score() throws IOException {
    float score = scorer().score();
    if (!(score >= 0)) {
      // Lucene forbids these. What its scorers make of one depends on the order of their clauses.
      throw new DeclinedException(DeclinedException.Cause.ORDER_DEPENDENT, "an invalid score");
    }
    return score;
  }
}

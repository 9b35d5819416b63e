// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Any clause at all, matched and scored by its own Lucene scorer. */
final class ScorerNode extends Leaf {
  private final SharedWeights weights;
  private final SharedWeights.Key clause;
  private final long estimate;
  private final long[] own = new long[Window.WORDS];

  private @Nullable ScorerSupplier supplier;
  private @Nullable Scorer scorer;
  private @Nullable TwoPhaseIterator check;
  private DocIdSetIterator candidates = DocIdSetIterator.empty();

  /** A scorer cannot go back, so scores that vary are kept as the window is matched. */
  private boolean keepsScores;

  private float[] scores = new float[0];

  ScorerNode(Window window, SharedWeights weights, SharedWeights.Key clause, long estimate) {
    super(window);
    this.weights = weights;
    this.clause = clause;
    this.estimate = estimate;
  }

  @Override
  long estimate() {
    return estimate;
  }

  @Override
  boolean open(LeafReaderContext segment) throws IOException {
    scorer = null;
    supplier = weights.get(clause).scorerSupplier(segment);
    if (supplier == null) {
      return false;
    }
    cost = Math.min(supplier.cost(), segment.reader().maxDoc());
    return true;
  }

  private Scorer scorer() throws IOException {
    if (scorer == null) {
      scorer = Objects.requireNonNull(supplier).get(window.leadCost);
      check = scorer.twoPhaseIterator();
      candidates = check == null ? scorer.iterator() : check.approximation();
      keepsScores = clause.mode().needsScores() && !(scorer instanceof ConstantScoreScorer);
      if (keepsScores && scores.length == 0) {
        scores = new float[Window.SIZE];
      }
    }
    return scorer;
  }

  @Override
  int nextWindow(int base) throws IOException {
    scorer();
    return Window.baseOf(candidates.docID() < base ? candidates.advance(base) : candidates.docID());
  }

  @Override
  long[] find(long[] within) throws IOException {
    Scorer current = scorer();
    int base = window.base;
    if (check == null
        && !keepsScores
        && candidates instanceof BitSetIterator iterator
        && iterator.getBitSet() instanceof FixedBitSet set) {
      return Window.slice(set, base, own);
    }
    int slot = candidates.docID() - base;
    if (slot >= Window.SIZE) {
      return Window.NONE;
    }
    Arrays.fill(own, 0L);
    long[] found = Window.NONE;
    int wanted = Window.next(within, Math.max(slot, 0));
    while (wanted < Window.SIZE) {
      if (slot < wanted) {
        slot =
            (slot + 1 == wanted ? candidates.nextDoc() : candidates.advance(base + wanted)) - base;
      }
      if (slot == wanted && (check == null || check.matches())) {
        own[slot >> 6] |= 1L << slot;
        found = own;
        if (keepsScores) {
          scores[slot] = current.score();
        }
      }
      wanted = Window.next(within, Math.max(slot, wanted + 1));
    }
    return found;
  }

  @Override
  double findMaxScore() throws IOException {
    Scorer current = scorer();
    return keepsScores
        ? Double.POSITIVE_INFINITY
        : current.getMaxScore(DocIdSetIterator.NO_MORE_DOCS);
  }

  @Override
  void bound(int word, long docs, Detail detail, double[] bounds) throws IOException {
    if (!keepsScores) {
      super.bound(word, docs, detail, bounds);
      return;
    }
    for (long rest = docs; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      bounds[bit] = Math.max(0, scores[(word << 6) + bit]);
    }
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/** A clause of any {@linkplain KnownClasses known class}, run by its own Lucene scorer. */
final class ScorerClause extends LeafClause {
  /** The limits are checked after this many documents, since a scorer can be very slow. */
  private static final int DOCS_PER_CHECK = 128;

  /** About how many documents can be matched in the time that it takes to score one. */
  private static final int SCORING_COST = 4;

  private final LazyScorer lucene;
  private final boolean needsScores;
  private final SearchContext context;

  private final WindowBits found = new WindowBits();
  private final BitRanks ranks = new BitRanks(found);
  private int maxDoc;

  /** Set once the segment's scorer exists. */
  private @Nullable IteratorReader reader;

  /** The scores of the window's matches, in order. A scorer cannot go back for them later. */
  private float[] scores = new float[0];

  private boolean hasConstantScore;

  ScorerClause(LazyScorer lucene, boolean needsScores, SearchContext context) {
    this.lucene = lucene;
    this.needsScores = needsScores;
    this.context = context;
  }

  @Override
  boolean open(LeafReaderContext segment) throws IOException {
    reader = null;
    maxDoc = segment.reader().maxDoc();
    context.checkLimits();
    if (!lucene.open(segment)) {
      return false;
    }
    cost = Math.min(lucene.cost(), maxDoc);
    return true;
  }

  @Override
  void setLeadCost(long leadCost) {
    lucene.setLeadCost(leadCost);
  }

  @Override
  long work() {
    // A clause that may match anything, such as a range of a function, can only check the others.
    long work = cost == maxDoc ? Integer.MAX_VALUE : cost;
    return needsScores ? SCORING_COST * work : work;
  }

  @Override
  int nextWindow(int base) {
    return reader == null ? base : reader.nextWindow(base);
  }

  private IteratorReader reader() throws IOException {
    if (reader == null) {
      context.checkLimits();
      reader = new IteratorReader(lucene.approximation(), maxDoc);
      hasConstantScore = !needsScores || lucene.scorer() instanceof ConstantScoreScorer;
    }
    return reader;
  }

  @Override
  WindowBits findMatches(int base, WindowBits candidates) throws IOException {
    IteratorReader docs = reader();
    if (hasConstantScore && lucene.isApproximationExact()) {
      return docs.read(base, candidates, found, null);
    }
    found.clear();
    ranks.invalidate();
    DocIdSetIterator approximation = lucene.approximation();
    int slot = approximation.docID() - base;
    int count = 0;
    int visited = 0;
    int wanted = candidates.nextSetBit(Math.max(slot, 0));
    while (wanted < WindowBits.SIZE) {
      if (slot < wanted) {
        int doc =
            slot + 1 == wanted ? approximation.nextDoc() : approximation.advance(base + wanted);
        slot = doc - base;
      }
      if (slot >= WindowBits.SIZE) {
        break;
      } else if (!candidates.get(slot)) {
        wanted = candidates.nextSetBit(slot);
        continue;
      }
      if (++visited % DOCS_PER_CHECK == 0) {
        context.checkLimits();
      }
      if (lucene.confirm()) {
        found.set(slot);
        if (!hasConstantScore) {
          scores = ArrayUtil.grow(scores, count + 1);
          scores[count++] = lucene.score();
        }
      }
      wanted = candidates.nextSetBit(slot + 1);
    }
    return found;
  }

  @Override
  float computeMaxScore() throws IOException {
    reader();
    return hasConstantScore
        ? lucene.scorer().getMaxScore(DocIdSetIterator.NO_MORE_DOCS)
        : Float.POSITIVE_INFINITY;
  }

  @Override
  void score(WindowBits docs, ScoreBatch batch) {
    batch.select(docs, matches);
    if (hasConstantScore) {
      batch.fill(maxScore);
      return;
    }
    for (int i = 0; i < batch.size; i++) {
      batch.scores[i] = scores[ranks.rank(batch.slots[i])];
    }
  }
}

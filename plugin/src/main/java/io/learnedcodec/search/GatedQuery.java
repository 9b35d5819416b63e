// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.compat.EagerWeight;
import io.learnedcodec.compat.WeightScorer;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * A clause of terms that is not even opened for a hit that lacks them, which their cursors know.
 * Otherwise Lucene would search ahead for the clause's next match, and for a phrase that is often
 * the rest of the segment.
 *
 * <p>The gate answers "perhaps the next document" and leaves the truth to the second phase, so it
 * matches and scores exactly as the clause does, whatever it is asked.
 */
final class GatedQuery extends StandIn {
  private final List<TermCursor> terms;
  private final boolean needsAll;
  private final Window window;

  /**
   * @param needsAll whether a match of the clause has all the terms, or at least one
   */
  GatedQuery(Query clause, List<TermCursor> terms, boolean needsAll, Window window) {
    super(clause);
    this.terms = terms;
    this.needsAll = needsAll;
    this.window = window;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost) {
    return new GateWeight(searcher, mode, boost);
  }

  private final class GateWeight extends EagerWeight {
    private final IndexSearcher searcher;
    private final ScoreMode mode;
    private final float boost;
    private @Nullable Weight inner;

    GateWeight(IndexSearcher searcher, ScoreMode mode, float boost) {
      super(GatedQuery.this);
      this.searcher = searcher;
      this.mode = mode;
      this.boost = boost;
    }

    Weight inner() throws IOException {
      if (inner == null) {
        inner = searcher.createWeight(clause, mode, boost);
      }
      return inner;
    }

    @Override
    protected @Nullable Scorer newScorer(LeafReaderContext segment) throws IOException {
      TermCursor[] present = TermCursor.openAll(terms, segment);
      return present.length < (needsAll ? terms.size() : 1)
          ? null
          : new Gate(this, segment, present);
    }

    @Override
    public Explanation explain(LeafReaderContext segment, int doc) throws IOException {
      return inner().explain(segment, doc);
    }

    @Override
    public boolean isCacheable(LeafReaderContext segment) {
      return false;
    }
  }

  private final class Gate extends WeightScorer {
    private final GateWeight source;
    private final LeafReaderContext segment;
    private final TermCursor[] present;
    private final TwoPhaseIterator phases = new Check();
    private int doc = -1;

    private @Nullable Scorer scorer;
    private @Nullable TwoPhaseIterator check;
    private DocIdSetIterator candidates = DocIdSetIterator.empty();

    Gate(GateWeight source, LeafReaderContext segment, TermCursor[] present) {
      super(source);
      this.source = source;
      this.segment = segment;
      this.present = present;
    }

    /** Whether this is the hit being scored, and it cannot match. */
    private boolean isRuledOut(int target) throws IOException {
      if (target != window.hit) {
        return false;
      }
      int slot = target - window.base;
      for (TermCursor term : present) {
        boolean has = (term.load()[slot >> 6] >>> slot & 1) != 0;
        if (has != needsAll) {
          return needsAll;
        }
      }
      return !needsAll;
    }

    private int firstCandidate(int target) throws IOException {
      if (scorer == null) {
        scorer = source.inner().scorer(segment);
        if (scorer == null) {
          return DocIdSetIterator.NO_MORE_DOCS;
        }
        check = scorer.twoPhaseIterator();
        candidates = check == null ? scorer.iterator() : check.approximation();
      }
      return candidates.docID() < target ? candidates.advance(target) : candidates.docID();
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public TwoPhaseIterator twoPhaseIterator() {
      return phases;
    }

    @Override
    public DocIdSetIterator iterator() {
      return TwoPhaseIterator.asDocIdSetIterator(phases);
    }

    @Override
    public float score() throws IOException {
      return Objects.requireNonNull(scorer).score();
    }

    @Override
    public float getMaxScore(int upTo) {
      return Float.POSITIVE_INFINITY;
    }

    private final class Perhaps extends DocIdSetIterator {
      @Override
      public int docID() {
        return doc;
      }

      @Override
      public int nextDoc() throws IOException {
        return advance(doc + 1);
      }

      @Override
      public int advance(int target) throws IOException {
        int next = isRuledOut(target) ? target + 1 : target;
        if (next >= segment.reader().maxDoc()) {
          doc = NO_MORE_DOCS;
        } else {
          doc = next == window.hit + 1 ? next : firstCandidate(next);
        }
        return doc;
      }

      @Override
      public long cost() {
        return present[0].term().docFreq(segment);
      }
    }

    private final class Check extends TwoPhaseIterator {
      Check() {
        super(new Perhaps());
      }

      @Override
      public boolean matches() throws IOException {
        return !isRuledOut(doc) && firstCandidate(doc) == doc && (check == null || check.matches());
      }

      @Override
      public float matchCost() {
        return present.length;
      }
    }
  }
}

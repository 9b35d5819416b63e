// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.postings.Impact;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.similarities.Similarity;
import org.jspecify.annotations.Nullable;

/**
 * Terms of one field that are scored as one: a term, its synonyms, or a phrase. A phrase is taken
 * to match wherever all its words do, so it can stand here only if it merely adds to the score.
 */
final class TermsNode extends Leaf {
  /** Makes the similarity's scorer, which costs more than many a search. */
  interface Scoring {
    Similarity.SimScorer get() throws IOException;
  }

  /** Below this, frequencies add up in floats without rounding. */
  private static final int EXACT_FLOATS = 1 << 24;

  private final String field;
  private final List<TermCursor> terms;
  private final boolean needsAll;
  private final List<TermCursor> summed;
  private final Scoring scoring;
  private final long[] own;

  private Similarity.@Nullable SimScorer scorer;
  private @Nullable LeafReaderContext segment;
  private boolean hasOpenedNorms;
  private @Nullable NumericDocValues norms;
  private TermCursor[] present = new TermCursor[0];
  private TermCursor[] presentSummed = present;

  /**
   * @param needsAll whether a document needs all the terms, or any
   * @param summed the terms whose frequencies add up to a bound on the clause's; none if it does
   *     not score
   */
  TermsNode(
      Window window,
      String field,
      List<TermCursor> terms,
      boolean needsAll,
      List<TermCursor> summed,
      Scoring scoring) {
    super(window);
    this.field = field;
    this.terms = terms;
    this.needsAll = needsAll;
    this.summed = summed;
    this.scoring = scoring;
    this.own = terms.size() > 1 ? new long[Window.WORDS] : Window.NONE;
    summed.forEach(TermCursor::keepFreqs);
  }

  @Override
  long estimate() {
    long estimate = needsAll ? Long.MAX_VALUE : 0;
    for (TermCursor term : terms) {
      int docFreq = term.term().docFreq();
      estimate = needsAll ? Math.min(estimate, docFreq) : estimate + docFreq;
    }
    return estimate;
  }

  @Override
  boolean open(LeafReaderContext next) throws IOException {
    segment = next;
    hasOpenedNorms = false;
    present = TermCursor.openAll(terms, next);
    if (present.length < (needsAll ? terms.size() : 1)) {
      return false;
    }
    presentSummed = summed == terms ? present : TermCursor.openAll(summed, next);
    double maxDoc = next.reader().maxDoc();
    double share = needsAll ? 1 : 0;
    for (TermCursor term : present) {
      double termShare = term.open(next) / maxDoc;
      share = needsAll ? share * termShare : share + termShare;
    }
    cost = (long) Math.ceil(share * maxDoc);
    return true;
  }

  @Override
  int nextWindow(int base) throws IOException {
    int next = present[0].nextWindow(base);
    for (int i = 1; i < present.length; i++) {
      int other = present[i].nextWindow(base);
      next = needsAll ? Math.max(next, other) : Math.min(next, other);
    }
    return next;
  }

  @Override
  long[] find(long[] within) throws IOException {
    long[] found = present[0].load();
    for (int i = 1; i < present.length; i++) {
      if (!needsAll) {
        found = Window.or(found, present[i].load(), own);
      } else if (found != Window.NONE) {
        found = Window.and(found, present[i].load(), own);
      }
    }
    return found;
  }

  /** A similarity's score never falls as the frequency rises or the norm falls to 1. */
  @Override
  double findMaxScore() throws IOException {
    List<Impact> impacts = presentSummed.length == 1 ? presentSummed[0].impacts() : null;
    if (impacts == null) {
      long freq = 0;
      for (TermCursor term : presentSummed) {
        freq += term.term().maxFreq(Objects.requireNonNull(segment));
      }
      return scorer().score(freq < EXACT_FLOATS ? (float) freq : Float.MAX_VALUE, 1);
    }
    float max = 0;
    for (Impact impact : impacts) {
      max = Math.max(max, scorer().score(impact.freq(), impact.norm()));
    }
    return max;
  }

  @Override
  void bound(int word, long docs, Detail detail, double[] bounds) throws IOException {
    if (detail == Detail.PRESENCE) {
      super.bound(word, docs, detail, bounds);
      return;
    }
    if (!hasOpenedNorms) {
      norms = Objects.requireNonNull(segment).reader().getNormValues(field);
      hasOpenedNorms = true;
    }
    Similarity.SimScorer similarity = scorer();
    for (long rest = docs; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      int slot = (word << 6) + bit;
      float freq = 0;
      for (TermCursor term : presentSummed) {
        if ((term.load()[word] >>> bit & 1) != 0) {
          freq += term.maxFreq(slot);
        }
      }
      long norm = norms != null && norms.advanceExact(window.base + slot) ? norms.longValue() : 1;
      bounds[bit] = similarity.score(freq, norm);
    }
  }

  private Similarity.SimScorer scorer() throws IOException {
    if (scorer == null) {
      scorer = scoring.get();
      float highest = scorer.score(Float.MAX_VALUE, 1);
      // Statistics from other shards can be at odds, and a negative weight turns bounds around.
      if (!(highest >= 0)) {
        throw new IllegalStateException("scores in " + field + " have no bound: " + highest);
      }
    }
    return scorer;
  }
}

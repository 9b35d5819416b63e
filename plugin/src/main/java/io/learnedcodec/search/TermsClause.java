// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.postings.Impact;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.similarities.Similarity;
import org.jspecify.annotations.Nullable;

/**
 * Terms of one field that a similarity scores as one: a term, its synonyms, or a phrase.
 *
 * <p>The score is the similarity's, from a frequency and a norm. A known similarity's score never
 * falls as the frequency rises, so an upper bound on the frequency gives one on the score. Where
 * the exact score is needed and the frequency is only bounded, Lucene's own scorer is asked.
 */
abstract class TermsClause extends LeafClause {
  /** Below this, whole numbers add up as floats without rounding. */
  private static final int EXACT_FLOATS = 1 << 24;

  /** A term and the cursor through which this clause reads it. */
  record Member(TermLookup.IndexTerm term, TermCursor cursor) {}

  /** What a clause needs in order to score. */
  record Scoring(TermLookup lookup, String field, float boost, LazyScorer lucene) {}

  final List<Member> members;

  /** The cursors of the terms that the open segment has. */
  TermCursor[] present = new TermCursor[0];

  private final @Nullable Scoring scoring;
  private Similarity.@Nullable SimScorer simScorer;
  private @Nullable LeafReaderContext segment;
  private boolean isLuceneOpen;

  /** Norms can be read only in order, so each precision has its own. */
  private final Map<ScoreBatch.Precision, @Nullable NumericDocValues> norms =
      new EnumMap<>(ScoreBatch.Precision.class);

  /**
   * @param scoring null if the clause only matches
   */
  TermsClause(List<Member> members, @Nullable Scoring scoring) {
    this.members = members;
    this.scoring = scoring;
    traits.add(Trait.BULK_MATCHING);
  }

  /** Returns the cursors whose frequencies add up to at least the clause's own. */
  abstract TermCursor[] summedCursors();

  /** Returns whether that sum is the clause's frequency, and not just a bound on it. */
  abstract boolean isSumExact();

  /** Returns the statistics that Lucene gives the similarity for this clause. */
  abstract TermStatistics[] statistics() throws IOException;

  /** Is called before Lucene's scorer is asked about a document. */
  void checkLuceneCanScore(int slot) {}

  /** Moves the cursors to a segment, and sets {@link #present}. */
  final void openCursors(LeafReaderContext next) throws IOException {
    segment = next;
    isLuceneOpen = false;
    norms.clear();
    TermCursor[] cursors =
        present.length == members.size() ? present : new TermCursor[members.size()];
    int count = 0;
    for (Member member : members) {
      TermLookup.SegmentTerm term = member.term.in(next);
      if (term != null) {
        member.cursor.open(term, next.reader().maxDoc());
        cursors[count++] = member.cursor;
      }
    }
    present = count == cursors.length ? cursors : Arrays.copyOf(cursors, count);
  }

  @Override
  final float computeMaxScore() throws IOException {
    TermCursor[] summed = summedCursors();
    List<Impact> impacts = summed.length == 1 ? summed[0].impacts() : null;
    if (impacts != null) {
      float max = 0;
      for (Impact impact : impacts) {
        max = Math.max(max, simScorer().score(impact.freq(), impact.norm()));
      }
      return max;
    }
    long maxFreq = 0;
    for (TermCursor cursor : summed) {
      // Each of the term's other documents has it at least once.
      maxFreq += cursor.term().totalTermFreq() - cursor.term().docFreq() + 1;
    }
    return simScorer().score(maxFreq < EXACT_FLOATS ? (float) maxFreq : Float.MAX_VALUE, 1);
  }

  @Override
  final void score(WindowBits docs, ScoreBatch batch) throws IOException {
    batch.select(docs, matches);
    if (batch.size == 0) {
      return;
    } else if (!batch.precision.readsFrequencies(isEssential)) {
      batch.fill(maxScore);
      batch.isExact = false;
      return;
    }
    if (batch.precision == ScoreBatch.Precision.EXACT && !isSumExact()) {
      scoreByLucene(batch);
    } else {
      scoreByFrequencies(batch);
    }
  }

  private void scoreByFrequencies(ScoreBatch batch) throws IOException {
    batch.fill(0);
    int exactLimit = Integer.MAX_VALUE;
    for (TermCursor cursor : summedCursors()) {
      cursor.addFreqs(batch);
      exactLimit = Math.min(exactLimit, cursor.exactFreqLimit());
    }
    boolean mustBeExact = batch.precision == ScoreBatch.Precision.EXACT;
    Similarity.SimScorer similarity = simScorer();
    NumericDocValues normValues = norms(batch.precision);
    batch.isExact &= isSumExact();
    for (int i = 0; i < batch.size; i++) {
      float freq = batch.scores[i];
      if (freq > exactLimit) {
        if (mustBeExact) {
          if (!advanceLucene(batch.base, batch.slots[i])) {
            throw new IllegalStateException("Lucene does not match a document that has the term");
          }
          batch.scores[i] = scoring().lucene.score();
          continue;
        }
        batch.isExact = false;
      }
      int doc = batch.base + batch.slots[i];
      long norm = normValues != null && normValues.advanceExact(doc) ? normValues.longValue() : 1;
      batch.scores[i] = similarity.score(freq, norm);
    }
  }

  /** Also drops the documents that have a phrase's terms but not the phrase. */
  private void scoreByLucene(ScoreBatch batch) throws IOException {
    int kept = 0;
    for (int i = 0; i < batch.size; i++) {
      if (advanceLucene(batch.base, batch.slots[i])) {
        batch.slots[kept] = batch.slots[i];
        batch.scores[kept++] = scoring().lucene.score();
      }
    }
    batch.size = kept;
  }

  private boolean advanceLucene(int base, int slot) throws IOException {
    checkLuceneCanScore(slot);
    LazyScorer lucene = scoring().lucene;
    if (!isLuceneOpen && !lucene.open(Objects.requireNonNull(segment))) {
      throw new IllegalStateException("Lucene has no scorer for terms that the segment has");
    }
    isLuceneOpen = true;
    return lucene.advanceExact(base + slot);
  }

  private Similarity.SimScorer simScorer() throws IOException {
    if (simScorer == null) {
      simScorer = scoring().lookup.simScorer(scoring().field, scoring().boost, statistics());
      if (!(simScorer.score(Float.MAX_VALUE, 1) >= 0)) {
        // Statistics from other shards can be at odds, and a negative weight reverses the bounds.
        throw new DeclinedException(DeclinedException.Cause.SIMILARITY, "a negative weight");
      }
    }
    return simScorer;
  }

  private Scoring scoring() {
    return Objects.requireNonNull(scoring);
  }

  /** Returns null if the field has no norms. */
  private @Nullable NumericDocValues norms(ScoreBatch.Precision precision) throws IOException {
    if (!norms.containsKey(precision)) {
      norms.put(precision, Objects.requireNonNull(segment).reader().getNormValues(scoring().field));
    }
    return norms.get(precision);
  }
}

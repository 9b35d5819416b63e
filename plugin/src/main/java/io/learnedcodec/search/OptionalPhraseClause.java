// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.TermStatistics;

/**
 * A {@link PhraseQuery} that only adds to the score, as those of edismax's {@code pf} do. It is
 * taken to match wherever all its terms do, which can only raise a bound. Positions are read just
 * for the documents that need an exact score.
 */
final class OptionalPhraseClause extends TermsClause {
  private final int summedCount;
  private final WindowBits intersection = new WindowBits();
  private TermCursor[] summed = present;
  private TermCursor[] rarestFirst = present;

  OptionalPhraseClause(PhraseQuery phrase, List<Member> members, Scoring scoring) {
    super(members, scoring);
    // Each match of an exact phrase uses up an occurrence of a term at its first position, and each
    // match of a sloppy one an occurrence of some term. The rarest term's frequency is no bound,
    // because a token that is indexed twice at one position starts two matches.
    int[] positions = phrase.getPositions();
    summedCount =
        (int)
            Arrays.stream(positions).filter(p -> p == positions[0] || phrase.getSlop() > 0).count();
    members.subList(0, summedCount).forEach(member -> member.cursor().keepFreqs());
  }

  @Override
  boolean open(LeafReaderContext segment) throws IOException {
    for (Member member : members) {
      if (member.term().in(segment) == null) {
        return false;
      }
    }
    openCursors(segment);
    summed = Arrays.copyOf(present, summedCount);
    rarestFirst = present.clone();
    Arrays.sort(rarestFirst, Comparator.comparingInt(cursor -> cursor.term().docFreq()));
    double density = 1;
    for (TermCursor cursor : present) {
      density *= (double) cursor.term().docFreq() / segment.reader().maxDoc();
    }
    cost = (long) Math.ceil(density * segment.reader().maxDoc());
    return true;
  }

  @Override
  int nextWindow(int base) throws IOException {
    return rarestFirst[0].nextWindow(base);
  }

  @Override
  WindowBits findMatches(int base, WindowBits candidates) throws IOException {
    WindowBits remaining = candidates;
    for (int i = 0; i < rarestFirst.length && !remaining.isEmpty(); i++) {
      TermCursor cursor = rarestFirst[i];
      WindowBits docs = cursor.load(base, cursor.users > 1 ? candidates : remaining);
      remaining = intersection.intersect(remaining, docs);
    }
    return remaining.isEmpty() ? WindowBits.EMPTY : remaining;
  }

  @Override
  TermCursor[] summedCursors() {
    return summed;
  }

  @Override
  boolean isSumExact() {
    return false;
  }

  @Override
  TermStatistics[] statistics() throws IOException {
    TermStatistics[] statistics = new TermStatistics[members.size()];
    for (int i = 0; i < statistics.length; i++) {
      statistics[i] = Objects.requireNonNull(members.get(i).term().statistics());
    }
    return statistics;
  }
}

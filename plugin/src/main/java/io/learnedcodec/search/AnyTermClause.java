// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.SynonymQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A {@link TermQuery} or a {@link SynonymQuery}: it matches where any of its terms does. */
final class AnyTermClause extends TermsClause {
  private final boolean isWeighted;
  private final WindowBits union;

  /**
   * @param isWeighted whether some synonyms count less than fully. Their weights are at most 1.
   */
  AnyTermClause(List<Member> members, @Nullable Scoring scoring, boolean isWeighted) {
    super(members, scoring);
    this.isWeighted = isWeighted;
    this.union = members.size() > 1 ? new WindowBits() : WindowBits.EMPTY;
    if (scoring != null) {
      members.forEach(member -> member.cursor().keepFreqs());
    }
  }

  @Override
  boolean open(LeafReaderContext segment) throws IOException {
    openCursors(segment);
    cost = 0;
    for (TermCursor cursor : present) {
      cost += cursor.term().docFreq();
    }
    return present.length > 0;
  }

  @Override
  int nextWindow(int base) throws IOException {
    int next = DocIdSetIterator.NO_MORE_DOCS;
    for (TermCursor cursor : present) {
      next = Math.min(next, cursor.nextWindow(base));
    }
    return next;
  }

  @Override
  WindowBits findMatches(int base, WindowBits candidates) throws IOException {
    if (present.length == 1) {
      return present[0].load(base, candidates);
    }
    union.clear();
    for (TermCursor cursor : present) {
      union.or(cursor.load(base, candidates));
    }
    return union;
  }

  @Override
  TermCursor[] summedCursors() {
    return present;
  }

  @Override
  boolean isSumExact() {
    return !isWeighted;
  }

  /** Synonyms are scored as one term that is as common as the commonest of them. */
  @Override
  TermStatistics[] statistics() throws IOException {
    long docFreq = 0;
    long totalTermFreq = 0;
    for (Member member : members) {
      TermStatistics statistics = member.term().statistics();
      if (statistics != null) {
        docFreq = Math.max(docFreq, statistics.docFreq());
        totalTermFreq += statistics.totalTermFreq();
      }
    }
    return new TermStatistics[] {new TermStatistics(new BytesRef(), docFreq, totalTermFreq)};
  }

  /**
   * Lucene adds weighted frequencies as floats, in the order of a heap that depends on the
   * documents before. A sum of two is the same in either order, but a sum of three is not.
   */
  @Override
  void checkLuceneCanScore(int slot) {
    if (isWeighted && present.length > 2) {
      int count = 0;
      for (TermCursor cursor : present) {
        count += cursor.has(slot) ? 1 : 0;
      }
      if (count > 2) {
        throw KnownClasses.weightedSynonyms();
      }
    }
  }
}

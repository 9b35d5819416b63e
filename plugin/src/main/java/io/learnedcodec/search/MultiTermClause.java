// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefIterator;
import org.apache.lucene.util.DocIdSetBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A set of terms that does not score: a list, a prefix, a wildcard, a regular expression or a
 * range. The postings of its most frequent terms are read a window at a time, so they can be
 * skipped through when another clause leads. All others are gathered when a segment is opened.
 */
final class MultiTermClause extends UnscoredClause {
  /** A term with at most this many documents is not worth a cursor. */
  private static final int RARE_DOC_FREQ = 512;

  /** The most postings that are open at once. Hot lists take little memory, and do not count. */
  private static final int MAX_POSTINGS = 16;

  /** The limits are checked after this many terms. */
  private static final int TERMS_PER_CHECK = 128;

  private final MultiTermQuery query;
  private final SearchContext context;
  private final FreqBuffer freqBuffer;
  private final List<TermCursor> cursors = new ArrayList<>();
  private final WindowBits union = new WindowBits();
  private @Nullable List<BytesRef> listedTerms;
  private @Nullable IteratorReader gathered;

  MultiTermClause(MultiTermQuery query, SearchContext context, FreqBuffer freqBuffer) {
    this.query = query;
    this.context = context;
    this.freqBuffer = freqBuffer;
    Collections.addAll(traits, Trait.BULK_MATCHING, Trait.COSTLY_TO_OPEN);
  }

  @Override
  boolean open(LeafReaderContext segment) throws IOException {
    cursors.clear();
    gathered = null;
    cost = 0;
    Terms terms = TermLookup.termsOf(segment, query.getField());
    if (terms == null || terms.size() == 0) {
      return false;
    }
    Expansion expansion = new Expansion(terms, segment.reader().maxDoc());
    if (query instanceof TermInSetQuery list && list.getTermsCount() <= terms.size()) {
      // Lucene asks for the next term at or after each of a list. An exact lookup is faster,
      // since it can use the dictionary's miss filter and shortcuts.
      TermsEnum termsEnum = terms.iterator();
      for (BytesRef term : listedBetween(list, terms.getMin(), terms.getMax())) {
        if (termsEnum.seekExact(term) && !expansion.add(termsEnum)) {
          break;
        }
      }
    } else {
      TermsEnum termsEnum = query.getTermsEnum(terms);
      boolean needsMore = true;
      while (needsMore && termsEnum.next() != null) {
        needsMore = expansion.add(termsEnum);
      }
    }
    expansion.finish();
    return cost > 0;
  }

  /** Ids that are handed out in order leave most segments with none to look up. */
  private List<BytesRef> listedBetween(TermInSetQuery list, BytesRef min, BytesRef max)
      throws IOException {
    if (listedTerms == null) {
      listedTerms = new ArrayList<>();
      BytesRefIterator sorted = list.getBytesRefIterator();
      for (BytesRef term = sorted.next(); term != null; term = sorted.next()) {
        listedTerms.add(BytesRef.deepCopyOf(term));
      }
    }
    int first = Collections.binarySearch(listedTerms, min);
    int last = Collections.binarySearch(listedTerms, max);
    return listedTerms.subList(first < 0 ? ~first : first, last < 0 ? ~last : last + 1);
  }

  @Override
  int nextWindow(int base) throws IOException {
    int next = gathered == null ? DocIdSetIterator.NO_MORE_DOCS : gathered.nextWindow(base);
    for (int i = 0; i < cursors.size() && next != base; i++) {
      next = Math.min(next, cursors.get(i).nextWindow(base));
    }
    return next;
  }

  @Override
  WindowBits findMatches(int base, WindowBits candidates) throws IOException {
    if (gathered == null || gathered.read(base, candidates, union, null).isEmpty()) {
      union.clear();
    }
    for (TermCursor cursor : cursors) {
      union.or(cursor.load(base, candidates));
    }
    return union;
  }

  /** Sorts the terms of one segment into those that get a cursor and those that are gathered. */
  private final class Expansion {
    private final Terms terms;
    private final int maxDoc;
    private final DocIdSetBuilder builder;
    private final PriorityQueue<TermLookup.SegmentTerm> frequent =
        new PriorityQueue<>(Comparator.comparingInt(TermLookup.SegmentTerm::docFreq));

    /** An enum for going back to a term, which the enum that finds them may not support. */
    private @Nullable TermsEnum seeker;

    private @Nullable PostingsEnum reused;
    private int count;

    Expansion(Terms terms, int maxDoc) throws IOException {
      this.terms = terms;
      this.maxDoc = maxDoc;
      this.builder = new DocIdSetBuilder(maxDoc, terms);
    }

    /** Takes the term that the enum is on, and returns whether another could add a document. */
    boolean add(TermsEnum termsEnum) throws IOException {
      if (count++ % TERMS_PER_CHECK == 0) {
        context.checkLimits();
      }
      int docFreq = termsEnum.docFreq();
      cost = Math.min(cost + docFreq, maxDoc);
      if (docFreq <= RARE_DOC_FREQ) {
        gather(termsEnum.postings(reused, PostingsEnum.NONE));
      } else {
        if (seeker == null) {
          seeker = terms.iterator();
        }
        BytesRef bytes = BytesRef.deepCopyOf(termsEnum.term());
        addFrequent(
            new TermLookup.SegmentTerm(
                terms, seeker, bytes, termsEnum.termState(), docFreq, docFreq));
      }
      return docFreq < terms.getDocCount();
    }

    private void addFrequent(TermLookup.SegmentTerm term) throws IOException {
      if (term.hotList() != null) {
        addCursor(term);
        return;
      }
      frequent.add(term);
      if (frequent.size() > MAX_POSTINGS) {
        context.checkLimits();
        gather(frequent.remove().postings(reused, PostingsEnum.NONE));
      }
    }

    private void gather(PostingsEnum postings) throws IOException {
      reused = postings;
      builder.add(postings);
    }

    private void addCursor(TermLookup.SegmentTerm term) throws IOException {
      TermCursor cursor = new TermCursor(freqBuffer);
      cursor.open(term, maxDoc);
      cursors.add(cursor);
    }

    void finish() throws IOException {
      for (TermLookup.SegmentTerm term : frequent) {
        addCursor(term);
      }
      gathered = reused == null ? null : new IteratorReader(builder.build().iterator(), maxDoc);
    }
  }
}

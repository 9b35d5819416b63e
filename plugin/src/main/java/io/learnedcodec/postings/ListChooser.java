// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.profile.TermTraffic;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * Ranks the terms of a segment by the work that a list would save for each of its bytes.
 *
 * <p>A list saves decoding the term's postings once for each lookup. A term's share of the lookups
 * is a blend of three guesses: the profile's own; that the profile has the field right, and words
 * are asked for as often as they are written; and the latter with no regard to the profile. So with
 * no profile the most frequent terms win, and a wrong one cannot crowd them all out.
 */
final class ListChooser {
  private static final double TRUST_IN_TERMS = 0.8;
  private static final double TRUST_IN_FIELDS = 0.15;
  private static final double DISTRUST = 1 - TRUST_IN_TERMS - TRUST_IN_FIELDS;

  /** A field without frequencies mostly serves filters, and those are cached. */
  private static final double FILTER_DISCOUNT = 0.25;

  /** A rarer term has so few documents in a window that its postings are as fast. */
  private static final int MAX_DOCS_PER_POSTING = 512;

  /** Bounds the heap. */
  private static final int MAX_LISTS = 1 << 14;

  private static final Comparator<Candidate> WORST_FIRST =
      Comparator.comparingDouble(Candidate::worth)
          .thenComparing(Candidate::field)
          .thenComparing(Candidate::term);

  /**
   * A term that may get a list.
   *
   * @param worth the postings that it spares a mean lookup, for each byte
   */
  record Candidate(String field, BytesRef term, int docFreq, ListShape shape, double worth) {
    long usualBytes() {
      return shape.usualBytes(docFreq, term.length) + TermTable.BYTES_PER_LIST;
    }

    long maxBytes() {
      return shape.maxBytes(docFreq, term.length) + TermTable.BYTES_PER_LIST;
    }
  }

  private final PriorityQueue<Candidate> best = new PriorityQueue<>(WORST_FIRST);
  private final QueryProfile profile;
  private final int maxDoc;
  private final double allLookups;
  private final double allPostings;

  private ListChooser(Map<String, Terms> fields, int maxDoc, QueryProfile profile)
      throws IOException {
    this.profile = profile;
    this.maxDoc = maxDoc;
    double lookups = 0;
    double postings = 0;
    for (Map.Entry<String, Terms> field : fields.entrySet()) {
      lookups += profile.terms(field.getKey()).totalWeight();
      postings += field.getValue().getSumDocFreq();
    }
    allLookups = lookups;
    allPostings = postings;
  }

  /** The candidates among some fields, the best first. It reads through their dictionaries. */
  static List<Candidate> rank(Map<String, Terms> fields, int maxDoc, QueryProfile profile)
      throws IOException {
    ListChooser chooser = new ListChooser(fields, maxDoc, profile);
    for (Map.Entry<String, Terms> field : fields.entrySet()) {
      chooser.consider(field.getKey(), field.getValue());
    }
    return chooser.best.stream().sorted(WORST_FIRST.reversed()).toList();
  }

  private void consider(String field, Terms terms) throws IOException {
    int minDocFreq = Math.max(2, maxDoc / MAX_DOCS_PER_POSTING);
    // Every other term has a posting too, which rules out a field of ids without reading it.
    if (Math.min(terms.getDocCount(), terms.getSumDocFreq() - terms.size() + 1) < minDocFreq) {
      return;
    }
    ListShape shape = new ListShape(maxDoc, terms.hasFreqs());
    TermTraffic traffic = profile.terms(field);
    double sharePerPosting =
        TRUST_IN_FIELDS * share(traffic.totalWeight()) / terms.getSumDocFreq()
            + DISTRUST * (terms.hasFreqs() ? 1 : FILTER_DISCOUNT) / allPostings;
    int key = 0;
    TermsEnum termsEnum = terms.iterator();
    for (BytesRef term = termsEnum.next(); term != null; term = termsEnum.next()) {
      int docFreq = termsEnum.docFreq();
      if (docFreq < minDocFreq || term.length > ListShape.MAX_TERM_BYTES) {
        continue;
      }
      while (key < traffic.size() && traffic.term(key).compareTo(term) < 0) {
        key++;
      }
      boolean asked = key < traffic.size() && traffic.term(key).bytesEquals(term);
      double lookups =
          sharePerPosting * docFreq + (asked ? TRUST_IN_TERMS * share(traffic.weight(key)) : 0);
      double worth = lookups * docFreq / shape.usualBytes(docFreq, term.length);
      best.add(new Candidate(field, BytesRef.deepCopyOf(term), docFreq, shape, worth));
      if (best.size() > MAX_LISTS) {
        best.remove();
      }
    }
  }

  private double share(double weight) {
    return weight == 0 ? 0 : weight / allLookups;
  }
}

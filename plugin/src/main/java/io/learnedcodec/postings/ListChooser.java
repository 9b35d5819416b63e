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
 * Ranks the terms of a segment by the decoding that a hot list would save for each byte of its
 * size. Taking terms in this order until the budget is spent is the greedy solution of a knapsack
 * problem.
 *
 * <p>A list saves decoding the term's postings once for each lookup. A term's share of all lookups
 * is a weighted mix of three estimates:
 *
 * <ul>
 *   <li>its share in the profile;
 *   <li>its field's share in the profile, divided among the field's terms by document frequency;
 *   <li>its share of all postings, which ignores the profile.
 * </ul>
 *
 * <p>So without a profile the most frequent terms get lists, and a wrong profile cannot displace
 * all of them.
 */
final class ListChooser {
  private static final double TERM_WEIGHT = 0.8;
  private static final double FIELD_WEIGHT = 0.15;
  private static final double PRIOR_WEIGHT = 1 - TERM_WEIGHT - FIELD_WEIGHT;

  /** A field without frequencies mostly serves filters, and those are cached. */
  private static final double FILTER_DISCOUNT = 0.25;

  /**
   * A term that is in fewer than one in this many documents gets no list, because its postings are
   * as fast.
   */
  private static final int MAX_DOCS_PER_POSTING = 512;

  /** Limits the writer's heap. */
  private static final int MAX_LISTS = 1 << 14;

  private static final Comparator<Candidate> WORST_FIRST =
      Comparator.comparingDouble(Candidate::savingPerByte)
          .thenComparing(Candidate::field)
          .thenComparing(Candidate::term);

  /**
   * A term that may get a list.
   *
   * @param savingPerByte the postings that the list saves an average lookup from decoding, divided
   *     by its size
   */
  record Candidate(
      String field, BytesRef term, int docFreq, ListLayout layout, double savingPerByte) {
    long typicalBytes() {
      return layout.typicalBytes(docFreq, term.length) + TermTable.BYTES_PER_LIST;
    }

    long maxBytes() {
      return layout.maxBytes(docFreq, term.length) + TermTable.BYTES_PER_LIST;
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

  /** Returns the candidates in these fields, best first. This scans their term dictionaries. */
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
    // Every term has at least one posting, which bounds the highest docFreq. That rules out an id
    // field without a scan.
    if (Math.min(terms.getDocCount(), terms.getSumDocFreq() - terms.size() + 1) < minDocFreq) {
      return;
    }
    ListLayout layout = new ListLayout(maxDoc, terms.hasFreqs());
    TermTraffic traffic = profile.terms(field);
    double sharePerPosting =
        FIELD_WEIGHT * share(traffic.totalWeight()) / terms.getSumDocFreq()
            + PRIOR_WEIGHT * (terms.hasFreqs() ? 1 : FILTER_DISCOUNT) / allPostings;
    int key = 0;
    TermsEnum termsEnum = terms.iterator();
    for (BytesRef term = termsEnum.next(); term != null; term = termsEnum.next()) {
      int docFreq = termsEnum.docFreq();
      if (docFreq < minDocFreq || term.length > ListLayout.MAX_TERM_BYTES) {
        continue;
      }
      while (key < traffic.size() && traffic.term(key).compareTo(term) < 0) {
        key++;
      }
      boolean asked = key < traffic.size() && traffic.term(key).bytesEquals(term);
      double lookups =
          sharePerPosting * docFreq + (asked ? TERM_WEIGHT * share(traffic.weight(key)) : 0);
      double savingPerByte = lookups * docFreq / layout.typicalBytes(docFreq, term.length);
      best.add(new Candidate(field, BytesRef.deepCopyOf(term), docFreq, layout, savingPerByte));
      if (best.size() > MAX_LISTS) {
        best.remove();
      }
    }
  }

  private double share(double weight) {
    return weight == 0 ? 0 : weight / allLookups;
  }
}

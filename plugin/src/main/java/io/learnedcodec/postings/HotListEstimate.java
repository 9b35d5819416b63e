// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import io.learnedcodec.postings.HotListBudget.Allowance;
import io.learnedcodec.postings.ListChooser.Candidate;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.profile.TermTraffic;
import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Estimates which terms of a segment would get hot lists in a rewrite, and how much decoding that
 * would save.
 *
 * @lucene.internal
 */
public final class HotListEstimate {
  /** The estimate for a segment whose lists a rewrite would not change. */
  public static final HotListEstimate UNCHANGED = new HotListEstimate(null);

  /** What reading a list costs, as a share of decoding the same postings. */
  private static final double LIST_COST = 1 / 8.0;

  private final @Nullable Set<Term> listed;

  /**
   * The number of postings that an average lookup in one field decodes, assuming that it reads all
   * of its term's postings. A posting in a hot list counts as one eighth.
   *
   * @param now in the segment as it is
   * @param after after a rewrite
   */
  public record Decoding(double now, double after) {}

  private HotListEstimate(@Nullable Set<Term> listed) {
    this.listed = listed;
  }

  /** Returns true if the segment was written with the percentage that this budget would give it. */
  public static boolean follows(SegmentInfo segment, HotListBudget budget) {
    return Allowance.of(segment).percent() == budget.percentFor(segment.maxDoc());
  }

  /**
   * Chooses terms as a rewrite would. If the segment would get lists, this scans its term
   * dictionaries.
   *
   * @param fields the fields that a rewrite would write in the learned format
   */
  public static HotListEstimate of(
      SegmentCommitInfo segment,
      Map<String, Terms> fields,
      QueryProfile profile,
      HotListBudget budget)
      throws IOException {
    int maxDoc = segment.info.maxDoc();
    Allowance allowance =
        follows(segment.info, budget)
            ? Allowance.of(segment.info)
            : budget.allowance(maxDoc, segment.sizeInBytes());
    Set<Term> listed = new HashSet<>();
    long left = allowance.bytes();
    if (left > 0) {
      for (Candidate candidate : ListChooser.rank(fields, maxDoc, profile)) {
        if (candidate.maxBytes() <= left) {
          listed.add(new Term(candidate.field(), candidate.term()));
          left -= candidate.typicalBytes();
        }
      }
    }
    return new HotListEstimate(listed);
  }

  /** Estimates the decoding for one field. This seeks each term of the traffic once. */
  public Decoding decoding(String field, Terms terms, TermTraffic traffic) throws IOException {
    double now = 0;
    double after = 0;
    TermsEnum termsEnum = terms.iterator();
    for (int i = 0; i < traffic.size(); i++) {
      BytesRef term = traffic.term(i);
      if (termsEnum.seekExact(term)) {
        double postings = traffic.probability(i) * termsEnum.docFreq();
        boolean has = terms instanceof HotTerms hot && hot.hotList(term) != null;
        boolean gets = listed == null ? has : listed.contains(new Term(field, term));
        now += has ? postings * LIST_COST : postings;
        after += gets ? postings * LIST_COST : postings;
      }
    }
    return new Decoding(now, after);
  }
}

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
 * Which terms of a segment a rewrite would give a list, and how much decoding that would spare.
 *
 * @lucene.internal
 */
public final class ListForecast {
  /** A rewrite would give lists to the terms that have them. */
  public static final ListForecast UNCHANGED = new ListForecast(null);

  /** What reading a list costs, as a share of decoding the same postings. */
  private static final double LIST_COST = 1 / 8.0;

  private final @Nullable Set<Term> listed;

  /**
   * The postings that a mean lookup in one field decodes, if it reads all of its term's. Those in a
   * list count for an eighth.
   *
   * @param now as the segment is
   * @param after when it has been rewritten
   */
  public record Decoding(double now, double after) {}

  private ListForecast(@Nullable Set<Term> listed) {
    this.listed = listed;
  }

  /** Whether a segment with learned terms was written under what this budget would grant it. */
  public static boolean follows(SegmentInfo segment, HotListBudget budget) {
    return Allowance.of(segment).percent() == budget.percentFor(segment.maxDoc());
  }

  /**
   * Chooses as a rewrite would, which reads through the dictionaries of a segment that gets lists.
   *
   * @param fields those that a rewrite would write as learned terms
   */
  public static ListForecast of(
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
          left -= candidate.usualBytes();
        }
      }
    }
    return new ListForecast(listed);
  }

  /** Takes one lookup for each key of the traffic. */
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

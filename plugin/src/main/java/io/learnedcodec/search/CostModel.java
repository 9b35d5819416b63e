// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;

/**
 * Decides whether the evaluator is worth using for a query, from what the {@link Planner} saw in
 * it.
 *
 * <p>The evaluator saves time in three ways. It matches terms and ranges in bulk, it skips the
 * matches of weak alternatives, and it reads hot lists without decoding. Against that, it passes
 * over each match several times where Lucene passes once. How well bounds work for a deep page or
 * many ties shows only during the search, so {@link Ranking} decides that.
 */
final class CostModel {
  /** Below this many postings, planning the search again in Lucene would cost what it saves. */
  private static final int MIN_POSTINGS_TO_DECLINE = 16_384;

  /** A lone term in one of this many documents fills whole words, which makes up for the passes. */
  private static final int DENSE_TERM_RATIO = 4;

  private final IndexSearcher searcher;
  private final List<TermLookup.IndexTerm> scoredTerms = new ArrayList<>();
  private boolean hasAlternatives;
  private boolean hasUnboundedTerm;

  CostModel(IndexSearcher searcher) {
    this.searcher = searcher;
  }

  /** Notes terms that are scored as one. Lucene merges synonyms or a phrase's terms slowly. */
  void addScoredTerms(List<TermLookup.IndexTerm> terms) {
    scoredTerms.addAll(terms);
    hasAlternatives |= terms.size() > 1;
  }

  /** Notes a term whose similarity has no known maximum score. */
  void addUnboundedTerm() {
    hasUnboundedTerm = true;
  }

  /** Notes the clauses of a disjunction. Conjunctions among them are no faster than in Lucene. */
  void addAlternatives(List<Clause> clauses) {
    int count = 0;
    for (Clause clause : clauses) {
      boolean isPlain =
          !(clause instanceof ConjunctionClause)
              && clause.traits.contains(Clause.Trait.BULK_MATCHING);
      count += isPlain ? 1 : 0;
    }
    hasAlternatives |= count > 1;
  }

  /** Declines a query in which Lucene's own scorers would do all the work. It reads no index. */
  void checkShape(Clause root) {
    if (root.traits.contains(Clause.Trait.PER_DOCUMENT)
        && !root.traits.contains(Clause.Trait.BULK_MATCHING)) {
      throw new DeclinedException(
          hasUnboundedTerm ? DeclinedException.Cause.SIMILARITY : DeclinedException.Cause.NO_GAIN,
          null);
    }
  }

  /**
   * Declines a query that scores terms without alternatives, unless they have hot lists. Bounds can
   * then drop few matches, and Lucene's single pass over the postings is faster. The lookups that
   * this makes are kept for the search.
   */
  void checkTerms() throws IOException {
    if (hasAlternatives) {
      return;
    }
    long postings = 0;
    for (TermLookup.IndexTerm term : scoredTerms) {
      for (LeafReaderContext segment : searcher.getLeafContexts()) {
        TermLookup.SegmentTerm found = term.in(segment);
        if (found != null && found.hotList() != null) {
          return;
        }
        postings += found == null ? 0 : found.docFreq();
      }
    }
    boolean isLoneDenseTerm =
        scoredTerms.size() == 1
            && postings * DENSE_TERM_RATIO >= searcher.getIndexReader().maxDoc();
    if (postings >= MIN_POSTINGS_TO_DECLINE && !isLoneDenseTerm) {
      throw new DeclinedException(DeclinedException.Cause.FEW_TO_SKIP, null);
    }
  }
}

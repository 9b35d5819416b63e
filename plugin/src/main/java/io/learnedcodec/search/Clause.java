// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScorerSupplier;

/**
 * One node of a query's tree. It finds its matches in a window, and computes their scores or upper
 * bounds on them.
 *
 * <p>One thread takes the tree through the segments in order. In each segment it calls {@link
 * #open}, and then for ascending windows {@link #match}. If the window's matches are to be ranked,
 * it goes on to {@link #matchOptional}, and to {@link #score} for ascending batches of them.
 */
abstract class Clause {
  /**
   * What the planner needs to know of a clause. A clause has the traits of all that it holds,
   * except that an optional clause does not pass on {@link #READS_POSITIONS}.
   */
  enum Trait {
    /** It is matched as bits from terms or points, which is where the evaluator saves time. */
    BULK_MATCHING,
    /** It runs a Lucene scorer or a function for each document, which saves nothing. */
    PER_DOCUMENT,
    /** It reads a set that the application has cached for the whole index. */
    CACHED_SET,
    /** It has a class that the operator vouches for, whose matches may depend on anything. */
    TRUSTED,
    /** It reads positions to confirm a match, as a phrase does, which is costly. */
    READS_POSITIONS,
    /** It looks through many terms as it opens a segment. */
    COSTLY_TO_OPEN,
    /**
     * {@link #open} may disagree with whether Lucene has a scorer in the segment. That matters
     * under {@code minimumNumberShouldMatch}, where the number of scorers decides how Lucene
     * rounds.
     */
    OPENS_UNLIKE_LUCENE
  }

  private static final long AFTER_ALL_OTHERS = 1L << 40;

  static final Clause[] NO_CLAUSES = new Clause[0];

  final Set<Trait> traits = EnumSet.noneOf(Trait.class);

  /** What {@link #match} last returned. */
  WindowBits matches = WindowBits.EMPTY;

  /** About how many documents of the open segment match, as in {@link DocIdSetIterator#cost}. */
  long cost;

  /**
   * Moves to a segment and sets {@link #cost}.
   *
   * @return false if nothing matches there, in which case nothing else is called for the segment
   */
  abstract boolean open(LeafReaderContext segment) throws IOException;

  /**
   * Tells the clause about how many documents of the open segment it will be asked about, as in
   * {@link ScorerSupplier#get}.
   */
  void setLeadCost(long leadCost) {}

  /**
   * Returns the base of the first window, at or after {@code base}, that may have a match, or
   * {@link DocIdSetIterator#NO_MORE_DOCS}. It uses only what is already known, and reads no
   * postings.
   */
  abstract int nextWindow(int base) throws IOException;

  /**
   * Finds the matches in a window. The result has every match among the candidates, and may have
   * other matches too. It belongs to the clause, and is valid until the next call.
   */
  final WindowBits match(int base, WindowBits candidates) throws IOException {
    matches = findMatches(base, candidates);
    return matches;
  }

  abstract WindowBits findMatches(int base, WindowBits candidates) throws IOException;

  /**
   * Matches the clauses below this one that only add to the score. This is put off until the
   * matches of the whole query are known, and is left out if none of them can be competitive.
   */
  void matchOptional(int base, WindowBits docs) throws IOException {}

  /** Sets the batch's results to the scores of those of {@code docs} that match this clause. */
  abstract void score(WindowBits docs, ScoreBatch batch) throws IOException;

  /**
   * Must be called once for a segment before anything is scored there. It computes the maximum
   * scores of the leaves that score in it, and adds those leaves to the list.
   */
  abstract void startScoring(List<LeafClause> leaves) throws IOException;

  /** Returns the highest score of a document that matches no essential leaf. */
  abstract float maxScoreWithoutEssentials();

  /** Adds the documents of the current window that match an essential leaf. */
  abstract void addEssentialMatches(WindowBits union);

  /**
   * Returns how early a conjunction should match this clause: the lowest value goes first. Cached
   * bits have 0. Then come the clauses by their cost, and last those that read positions.
   */
  long matchOrder() {
    return (traits.contains(Trait.READS_POSITIONS) ? AFTER_ALL_OTHERS : 0) + work();
  }

  /** Returns how much matching the whole segment costs, in documents. */
  long work() {
    return cost;
  }
}

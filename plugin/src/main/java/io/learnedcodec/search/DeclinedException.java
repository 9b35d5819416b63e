// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import org.jspecify.annotations.Nullable;

/**
 * Thrown when the evaluator leaves a search to Lucene. That is mostly known from the query alone,
 * but it can turn out during the search. Whatever was collected by then must be dropped.
 *
 * @lucene.internal
 */
public final class DeclinedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why a search was declined. */
  public enum Cause {
    /** The query has a class that is neither known nor trusted. The detail is its name. */
    UNKNOWN_CLASS,
    /** Lucene's score depends on which documents it visited before. The detail says where. */
    ORDER_DEPENDENT,
    /** The terms are scored by a similarity for which no maximum score is known. */
    SIMILARITY,
    /** Lucene's own scorers would do all of the work, so Lucene is at least as fast. */
    NO_GAIN,
    /** Bounds could drop few of the matches, so Lucene is at least as fast. */
    FEW_TO_SKIP
  }

  private final Cause why;
  private final @Nullable String detail;

  /** The detail may be shown to an operator, so it must hold no text of the query. */
  public DeclinedException(Cause why, @Nullable String detail) {
    super(why + (detail == null ? "" : ": " + detail), null, false, false);
    this.why = why;
    this.detail = detail;
  }

  /** Returns the kind of obstacle. */
  public Cause why() {
    return why;
  }

  /** Returns more on the obstacle, if there is more to say. It holds no text of the query. */
  public @Nullable String detail() {
    return detail;
  }
}

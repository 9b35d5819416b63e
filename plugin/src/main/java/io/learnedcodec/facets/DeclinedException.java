// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

/**
 * Says that the caller should count a facet in its own way, such as with global ordinals.
 *
 * @lucene.internal
 */
public final class DeclinedException extends Exception {
  private static final long serialVersionUID = 1L;

  /** Why a facet was declined. */
  public enum Why {
    /** Too much of the index has no column for the field. */
    NO_COLUMN,
    /** Too many values would have to be compared across segments. */
    TOO_MANY_VALUES,
    /** A segment holds the field in another way than the caller expects. */
    UNEXPECTED_FIELD
  }

  private final Why why;

  DeclinedException(Why why) {
    super(why.name(), null, false, false);
    this.why = why;
  }

  /** Why the facet was declined. */
  public Why why() {
    return why;
  }
}

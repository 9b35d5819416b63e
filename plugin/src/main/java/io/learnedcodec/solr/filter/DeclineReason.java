// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.filter;

import io.learnedcodec.search.DeclinedException;
import io.learnedcodec.solr.control.Reason;
import org.jspecify.annotations.Nullable;

/**
 * The reasons for which the evaluator itself declines a search or a filter.
 *
 * @lucene.internal
 */
public enum DeclineReason implements Reason {
  QUERY("query", null),
  FEW_MATCHES("fewMatches", null),
  UNKNOWN_CLASS(
      "unknownClass",
      "If the class gives a document the same result whichever documents were skipped before it,"
          + " add it to the setting trustedClasses."),
  ORDER_DEPENDENT("orderDependent", null),
  SIMILARITY("similarity", "Score the searched fields with BM25, which is Solr's default.");

  private final String key;
  private final @Nullable String remedy;

  DeclineReason(String key, @Nullable String remedy) {
    this.key = key;
    this.remedy = remedy;
  }

  /** Returns the reason to count for an exception, with its detail. */
  public static Reason of(DeclinedException declined) {
    Reason reason =
        switch (declined.why()) {
          case NO_GAIN -> QUERY;
          case FEW_TO_SKIP -> FEW_MATCHES;
          case UNKNOWN_CLASS -> UNKNOWN_CLASS;
          case ORDER_DEPENDENT -> ORDER_DEPENDENT;
          case SIMILARITY -> SIMILARITY;
        };
    return declined.detail() == null ? reason : reason.withDetail(declined.detail());
  }

  @Override
  public String key() {
    return key;
  }

  @Override
  public boolean isHarmless() {
    return this == FEW_MATCHES;
  }

  @Override
  public @Nullable String remedy() {
    return remedy;
  }
}

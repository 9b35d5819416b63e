// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import io.learnedcodec.search.Evaluator;
import io.learnedcodec.solr.control.Reason;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What became of a search: it was served, or passed on to Solr's code for one of these reasons. */
enum Outcome implements Reason {
  SERVED("served", true, null),
  RESULT_CACHE("resultCache", true, null),
  FILTER_CACHE("filterCache", false, "Set useFilterForSortedQuery to false in solrconfig.xml."),
  FEW_MATCHES("fewMatches", true, null),
  QUERY("query", false, null),
  SIMILARITY("similarity", false, "Score the searched fields with BM25, which is Solr's default."),
  SORT("sort", false, null),
  GROUPING("grouping", false, null),
  RERANKING("reranking", false, null),
  POST_FILTER("postFilter", false, null),
  EARLY_END(
      "earlyEnd",
      false,
      "Remove minExactCount, maxHitsAllowed and segmentTerminateEarly from the requests."),
  CANCELLABLE("cancellable", false, "Remove canCancel from the requests."),
  MULTI_THREADED("multiThreaded", false, "Remove multiThreaded from the requests."),
  OTHER_SEARCHER("otherSearcher", true, null);

  private final String key;
  private final boolean isHarmless;
  private final @Nullable String remedy;

  Outcome(String key, boolean isHarmless, @Nullable String remedy) {
    this.key = key;
    this.isHarmless = isHarmless;
    this.remedy = remedy;
  }

  static Reason[] reasons() {
    return Stream.of(values()).filter(outcome -> outcome != SERVED).toArray(Reason[]::new);
  }

  static Outcome of(Evaluator.Route route) {
    return switch (route) {
      case WINDOWS, LOOKUPS -> SERVED;
      case FEW_MATCHES -> FEW_MATCHES;
      case PHRASE -> QUERY;
    };
  }

  /** Returns why the search was passed on, or null if it was served. */
  @Nullable Reason reason() {
    return this == SERVED ? null : this;
  }

  @Override
  public String key() {
    return key;
  }

  @Override
  public boolean isHarmless() {
    return isHarmless;
  }

  @Override
  public @Nullable String remedy() {
    return remedy;
  }
}

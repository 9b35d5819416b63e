// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import io.learnedcodec.search.Evaluator;

/** What became of a search: it was served, or passed on to Solr's code for one of these reasons. */
enum Outcome {
  SERVED("served"),
  DISABLED("disabled"),
  SWITCHED_OFF("switchedOff"),
  RESULT_CACHE("resultCache"),
  FILTER_CACHE("filterCache"),
  FEW_MATCHES("fewMatches"),
  QUERY("query"),
  SIMILARITY("similarity"),
  SORT("sort"),
  GROUPING("grouping"),
  RERANKING("reranking"),
  POST_FILTER("postFilter"),
  EARLY_END("earlyEnd"),
  CANCELLABLE("cancellable"),
  MULTI_THREADED("multiThreaded"),
  OTHER_SEARCHER("otherSearcher"),
  FAILED("failed");

  private final String key;

  Outcome(String key) {
    this.key = key;
  }

  /** The name in {@code status} and the metrics. */
  String key() {
    return key;
  }

  /** The words in a response's {@code debug} section. */
  String describe() {
    return this == SERVED ? key : "passed on: " + key;
  }

  static Outcome of(Evaluator.Route route) {
    return switch (route) {
      case WINDOWS, LOOKUPS -> SERVED;
      case FEW_MATCHES -> FEW_MATCHES;
      case PHRASE -> QUERY;
    };
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import io.learnedcodec.solr.control.Reason;
import org.jspecify.annotations.Nullable;

/** Why the evaluator did not run, other than that it declined the query. */
enum SearchReason implements Reason {
  RESULT_CACHE("resultCache", true, null),
  NOTHING_TO_RANK("nothingToRank", true, null),

  OTHER_SEARCHER("otherSearcher", true, null),
  FILTER_CACHE("filterCache", false, "Set useFilterForSortedQuery to false in solrconfig.xml."),
  SORT("sort", false, null),
  GROUPING("grouping", false, null),
  RERANKING("reranking", false, null),
  POST_FILTER("postFilter", false, null),
  EARLY_END(
      "earlyEnd",
      false,
      "Remove minExactCount, maxHitsAllowed and segmentTerminateEarly from the requests."),
  CANCELLABLE("cancellable", false, "Remove canCancel from the requests."),
  MULTI_THREADED("multiThreaded", false, "Remove multiThreaded from the requests.");

  private final String key;
  private final boolean isHarmless;
  private final @Nullable String remedy;

  SearchReason(String key, boolean isHarmless, @Nullable String remedy) {
    this.key = key;
    this.isHarmless = isHarmless;
    this.remedy = remedy;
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

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import org.apache.solr.common.util.NamedList;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.handler.component.ShardResponse;

/** Says in a response's {@code debug} section what became of the search, on each shard. */
final class DebugNotes {
  private static final String KEY = "learnedSearch";

  /** Solr turns {@code debug} off for the phase in which shards search, so this asks instead. */
  private static final String ASKED = "learned.debug";

  private static final int SEARCH_PHASES =
      ShardRequest.PURPOSE_GET_TOP_IDS | ShardRequest.PURPOSE_GET_TOP_GROUPS;

  private DebugNotes() {}

  static void add(ResponseBuilder rb, Outcome outcome) {
    if (rb.req.getParams().getBool(ASKED, false)) {
      rb.rsp.add(KEY, outcome.describe());
    } else if (rb.isDebugQuery()) {
      rb.addDebugInfo(KEY, outcome.describe());
    }
  }

  static void ask(ResponseBuilder rb) {
    for (ShardRequest request : rb.outgoing) {
      if (rb.isDebugQuery() && (request.purpose & SEARCH_PHASES) != 0) {
        request.params.set(ASKED, true);
      }
    }
  }

  static void gather(ResponseBuilder rb, ShardRequest request) {
    if (!rb.isDebugQuery()) {
      return;
    }
    for (ShardResponse shard : request.responses) {
      NamedList<?> response =
          shard.getException() == null ? shard.getSolrResponse().getResponse() : null;
      if (response != null && response.get(KEY) != null) {
        rb.addDebug(response.get(KEY), KEY, shard.getShard());
      }
    }
  }
}

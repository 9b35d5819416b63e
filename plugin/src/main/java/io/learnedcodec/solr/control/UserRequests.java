// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.control;

import org.apache.solr.common.params.EventParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.handler.PingRequestHandler;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrRequestInfo;

/**
 * Tells users' requests from those that Solr makes by itself.
 *
 * @lucene.internal
 */
public final class UserRequests {
  private UserRequests() {}

  /** Returns true for a warming query, a ping, and the requests that a {@code [subquery]} makes. */
  public static boolean isInternal(SolrQueryRequest req) {
    SolrParams params = req.getParams();
    boolean fromClient =
        req.getHttpSolrCall() != null && !params.getBool(ShardParams.IS_SHARD, false);
    return params.get(EventParams.EVENT) != null
        || (!fromClient && params.getBool("warming", false))
        || req.getCore().getRequestHandler(req.getPath()) instanceof PingRequestHandler
        || (!fromClient && params.stream().anyMatch(param -> param.getKey().startsWith("row.")));
  }

  /** Returns true if the work belongs in the stage's counts, where a user's search counts once. */
  static boolean isCounted(ResponseBuilder rb, Stage stage) {
    return !isNested(rb)
        && !isInternal(rb.req)
        && (stage != Stage.SEARCH || findsHits(rb.req.getParams()));
  }

  /** A component may run others for a request of its own, as the spellcheck's collator does. */
  private static boolean isNested(ResponseBuilder rb) {
    SolrRequestInfo info = SolrRequestInfo.getRequestInfo();
    ResponseBuilder outermost = info == null ? null : info.getResponseBuilder();
    return outermost != null && outermost != rb;
  }

  /** A shard repeats the search in other phases, for example to refine facets. */
  private static boolean findsHits(SolrParams params) {
    int purpose = params.getInt(ShardParams.SHARDS_PURPOSE, ShardRequest.PURPOSE_GET_TOP_IDS);
    return (purpose & ShardRequest.PURPOSE_GET_TOP_IDS) != 0;
  }
}

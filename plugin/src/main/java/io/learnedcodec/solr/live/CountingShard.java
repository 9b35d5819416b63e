// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.live;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.solr.cloud.CloudDescriptor;
import org.apache.solr.common.cloud.DocCollection;
import org.apache.solr.common.cloud.Slice;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.request.SolrQueryRequest;

/**
 * Picks the one shard that counts a distributed search. A collection has a single profile, so a
 * search must be counted once however many shards run it. Every shard receives the same {@code NOW}
 * from the coordinator, and hashes it to pick the same one of the participating shards.
 *
 * @lucene.internal
 */
public final class CountingShard {
  /**
   * The parameter that carries a copy of {@code shards}, which Solr removes from shard requests.
   */
  private static final String SHARDS_COPY = "learned.shards";

  private static final Pattern BETWEEN_NAMES = Pattern.compile("[,|/]");

  private CountingShard() {}

  /** Adds the list of participating shards to a request that the coordinator is about to send. */
  public static void announce(SolrQueryRequest search, ShardRequest toShards) {
    String asked = search.getParams().get(ShardParams.SHARDS);
    if (asked != null
        && search.getCoreContainer().isZooKeeperAware()
        && findsHits(toShards.purpose)
        && toShards.params != null) {
      toShards.params.set(SHARDS_COPY, asked);
    }
  }

  /**
   * Returns true if this core should count the search, which came from a client or a coordinator.
   */
  static boolean isHere(SolrQueryRequest req) {
    SolrParams params = req.getParams();
    if (!params.getBool(ShardParams.IS_SHARD, false)) {
      return true;
    }
    if (!findsHits(params.getInt(ShardParams.SHARDS_PURPOSE, ShardRequest.PURPOSE_GET_TOP_IDS))) {
      return false;
    }
    CloudDescriptor cloud = req.getCore().getCoreDescriptor().getCloudDescriptor();
    if (cloud == null) {
      return true;
    }
    DocCollection collection =
        req.getCoreContainer()
            .getZkController()
            .getClusterState()
            .getCollection(cloud.getCollectionName());
    List<String> shards =
        searched(collection, params).stream().map(Slice::getName).sorted().toList();
    int hash = params.get(CommonParams.NOW, "").hashCode();
    // A URL in shards that names only the collection does not identify a shard. If this shard is
    // not in the list, it counts the search.
    return !shards.contains(cloud.getShardId())
        || shards.get(Math.floorMod(hash, shards.size())).equals(cloud.getShardId());
  }

  private static boolean findsHits(int purpose) {
    return (purpose & ShardRequest.PURPOSE_GET_TOP_IDS) != 0;
  }

  private static Collection<Slice> searched(DocCollection collection, SolrParams params) {
    String asked = params.get(SHARDS_COPY);
    if (asked == null) {
      return collection
          .getRouter()
          .getSearchSlices(params.get(ShardParams._ROUTE_), params, collection);
    }
    Set<String> names = BETWEEN_NAMES.splitAsStream(asked).collect(Collectors.toSet());
    return collection.getSlices().stream()
        .filter(
            shard ->
                names.contains(shard.getName())
                    || shard.getReplicas().stream()
                        .anyMatch(replica -> names.contains(replica.getCoreName())))
        .toList();
  }
}

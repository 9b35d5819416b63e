// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.cluster;

import org.apache.solr.common.cloud.Replica;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.jspecify.annotations.Nullable;

/**
 * A core of the collection, this one included.
 *
 * @param core the core's name
 * @param replica its entry in the cluster state, or null outside SolrCloud
 * @param live whether its node is up, as far as ZooKeeper knows
 * @lucene.internal
 */
public record Peer(String core, @Nullable Replica replica, boolean live) {

  /**
   * Returns true if the replica is active in the cluster state. A loading or recovering one is not.
   */
  boolean isActive() {
    return live && (replica == null || replica.getState() == Replica.State.ACTIVE);
  }

  /** The name of its node, which outside SolrCloud is empty. */
  String node() {
    return replica == null ? "" : replica.getNodeName();
  }

  /** Returns the keys that identify this core in a response. */
  public NamedList<Object> describe() {
    NamedList<Object> entry = new SimpleOrderedMap<>();
    entry.add("core", core);
    if (replica != null) {
      entry.add("shard", replica.getShard());
      entry.add("node", replica.getNodeName());
      entry.add("type", replica.getType().name());
    }
    return entry;
  }
}

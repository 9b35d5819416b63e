// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.refresh;

import org.apache.solr.cloud.CloudDescriptor;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.cloud.Replica;
import org.apache.solr.common.cloud.Slice;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.ReplicationHandler;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a core writes its own segments just now.
 *
 * @lucene.internal
 */
public final class ReplicaRole {
  private ReplicaRole() {}

  /**
   * Why a refresh must leave this core alone, or null if it need not.
   *
   * @param leaving whether the refresh writes stock segments, which an inactive shard needs too
   */
  static @Nullable String whyNotWritable(SolrCore core, boolean leaving) {
    CloudDescriptor cloud = core.getCoreDescriptor().getCloudDescriptor();
    if (copiesSegments(core)) {
      return "It copies its segments from its leader.";
    }
    if (cloud == null) {
      return null;
    }
    if (cloud.getLastPublished() != Replica.State.ACTIVE) {
      throw new SolrException(
          ErrorCode.SERVICE_UNAVAILABLE,
          "The replica is " + cloud.getLastPublished() + ". Refresh again when it is active.");
    }
    Slice.State shard =
        core.getCoreContainer()
            .getZkController()
            .getClusterState()
            .getCollection(cloud.getCollectionName())
            .getSlice(cloud.getShardId())
            .getState();
    boolean writable = shard == Slice.State.ACTIVE || (leaving && shard == Slice.State.INACTIVE);
    return writable ? null : "Its shard is in the state " + shard + ".";
  }

  /** Whether the core is a follower, a PULL replica, or a TLOG replica that does not lead. */
  public static boolean copiesSegments(SolrCore core) {
    CloudDescriptor cloud = core.getCoreDescriptor().getCloudDescriptor();
    if (cloud != null && cloud.getReplicaType() != Replica.Type.NRT && !cloud.isLeader()) {
      return true;
    }
    return core.getRequestHandler(ReplicationHandler.PATH) instanceof ReplicationHandler handler
        && handler.isFollower();
  }
}

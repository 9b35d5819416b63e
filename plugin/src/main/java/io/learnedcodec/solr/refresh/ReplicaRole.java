// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.refresh;

import io.learnedcodec.solr.compat.SolrApi;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.solr.cloud.CloudDescriptor;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.cloud.DocCollection;
import org.apache.solr.common.cloud.Replica;
import org.apache.solr.common.cloud.Slice;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.CoreContainer;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.ReplicationHandler;
import org.apache.solr.servlet.CoordinatorHttpSolrCall;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions about a core's current role and state. Solr can change these at any time
 * without notifying plugins, so callers must not cache the answers.
 *
 * @lucene.internal
 */
public final class ReplicaRole {
  private ReplicaRole() {}

  /**
   * Returns the reason why a refresh must skip this core, or null if it can run.
   *
   * @param writesStock whether the refresh writes stock segments
   */
  static @Nullable String whyNotWritable(SolrCore core, boolean writesStock) {
    if (copiesSegments(core)) {
      return "It copies its segments from its leader.";
    }
    if (isReadOnly(core)) {
      return "The collection is read-only.";
    }
    if (!isActive(core)) {
      throw new SolrException(
          ErrorCode.SERVICE_UNAVAILABLE,
          "The replica is "
              + core.getCoreDescriptor().getCloudDescriptor().getLastPublished()
              + ". Refresh again when it is active.");
    }
    return isShardExcluded(core, writesStock)
        ? "Its shard is in the state " + shardState(core) + "."
        : null;
  }

  /**
   * Returns true if refreshes skip the core's shard because it is not active. An inactive shard is
   * still converted to stock segments, because its cores must load after the jar is removed.
   */
  static boolean isShardExcluded(SolrCore core, boolean writesStock) {
    Slice.State shard = shardState(core);
    return shard != Slice.State.ACTIVE && !(writesStock && shard == Slice.State.INACTIVE);
  }

  private static Slice.State shardState(SolrCore core) {
    DocCollection collection = collectionOf(core);
    Slice shard =
        collection == null
            ? null
            : collection.getSlice(core.getCoreDescriptor().getCloudDescriptor().getShardId());
    return shard == null ? Slice.State.ACTIVE : shard.getState();
  }

  /**
   * Checks the collection as well as the core, because Solr sets the core's flag on a reload but
   * not at startup.
   */
  public static boolean isReadOnly(SolrCore core) {
    DocCollection collection = collectionOf(core);
    return core.readOnly || (collection != null && collection.isReadOnly());
  }

  /** Whether the core has joined its shard and is not recovering. True outside SolrCloud. */
  public static boolean isActive(SolrCore core) {
    CloudDescriptor cloud = core.getCoreDescriptor().getCloudDescriptor();
    return cloud == null || cloud.getLastPublished() == Replica.State.ACTIVE;
  }

  /** Whether the core is the empty one that a coordinator node routes searches with. */
  public static boolean isSynthetic(SolrCore core) {
    String collection = core.getCoreDescriptor().getCollectionName();
    return collection != null
        && collection.startsWith(CoordinatorHttpSolrCall.SYNTHETIC_COLL_PREFIX);
  }

  /** Whether Solr is waiting for the core's requests to end, so that it can close it for good. */
  public static boolean isClosing(SolrCore core) {
    CoreContainer node = core.getCoreContainer();
    // Both conditions are needed, because one of them also holds while a core is loading or being
    // renamed.
    return node.isShutDown()
        || (!node.isLoaded(core.getName()) && node.getCoreDescriptor(core.getName()) == null);
  }

  /** Whether the core is a follower, a PULL replica, or a TLOG replica that does not lead. */
  public static boolean copiesSegments(SolrCore core) {
    CloudDescriptor cloud = core.getCoreDescriptor().getCloudDescriptor();
    return isFollower(core)
        || (cloud != null && cloud.getReplicaType() != Replica.Type.NRT && !cloud.isLeader());
  }

  /** Whether the core follows a leader without SolrCloud, and so without sharing its profile. */
  static boolean isFollower(SolrCore core) {
    return core.getRequestHandler(ReplicationHandler.PATH) instanceof ReplicationHandler handler
        && handler.isFollower();
  }

  /** Whether the core's followers get a commit of this generation only after an optimize. */
  static boolean awaitsOptimize(SolrCore core, long generation) {
    try {
      return core.getRequestHandler(ReplicationHandler.PATH) instanceof ReplicationHandler handler
          && replicatesAfterOptimize(handler.getInitArgs())
          && handler.getIndexVersionResponse().generation < generation;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean replicatesAfterOptimize(NamedList<?> settings) {
    Object leader = SolrApi.leaderSection(settings);
    List<?> events =
        leader instanceof NamedList<?> section
            ? section.getAll(ReplicationHandler.REPLICATE_AFTER)
            : List.of();
    return events.contains("optimize") && !events.contains("commit");
  }

  private static @Nullable DocCollection collectionOf(SolrCore core) {
    CloudDescriptor cloud = core.getCoreDescriptor().getCloudDescriptor();
    return cloud == null
        ? null
        : core.getCoreContainer()
            .getZkController()
            .getClusterState()
            .getCollectionOrNull(cloud.getCollectionName());
  }
}

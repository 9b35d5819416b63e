// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.cluster;

import io.learnedcodec.solr.refresh.RefreshOptions;
import io.learnedcodec.solr.refresh.RefreshProgress;
import io.learnedcodec.solr.refresh.Refresher;
import io.learnedcodec.solr.refresh.ReplicaRole;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.solr.cloud.ZkController;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.cloud.CollectionProperties;
import org.apache.solr.core.SolrCore;
import org.apache.solr.servlet.SolrRequestParsers;
import org.jspecify.annotations.Nullable;

/**
 * Records the refreshes that replicas missed while they were unavailable, so that they can run them
 * when they return. Each is stored as a collection property, which survives the loss of the
 * coordinating node.
 *
 * @lucene.internal
 */
public final class MissedRefreshes {
  private static final String PREFIX = "learned.refresh.";

  private final SolrCore core;

  public MissedRefreshes(SolrCore core) {
    this.core = core;
  }

  /**
   * Records the replicas that a refresh of the whole collection did not reach, and clears all older
   * records.
   */
  public void record(List<Reply> replies, RefreshOptions options) throws IOException {
    Set<String> keys =
        replies.stream()
            .filter(MissedRefreshes::wasUnavailable)
            .map(reply -> PREFIX + reply.peer().core())
            .collect(Collectors.toSet());
    CollectionProperties properties = properties();
    // No replica refreshes a read-only collection, so none has missed anything.
    if (properties == null || ReplicaRole.isReadOnly(core)) {
      return;
    }
    for (String key : properties.getCollectionProperties(collection()).keySet()) {
      if (key.startsWith(PREFIX) && !keys.contains(key)) {
        properties.setCollectionProperty(collection(), key, null);
      }
    }
    for (String key : keys) {
      properties.setCollectionProperty(collection(), key, options.toParams().toString());
    }
  }

  /**
   * A replica that refused the refresh, or tried it and failed, is not recorded, because a retry
   * would end the same way.
   */
  private static boolean wasUnavailable(Reply reply) {
    SolrException failure = reply.failure();
    return failure != null
        && (failure.code() == ErrorCode.SERVICE_UNAVAILABLE.code
            || failure.code() == ErrorCode.NOT_FOUND.code)
        && !RefreshProgress.hasBegun(reply.values());
  }

  /** Starts the refresh that this core missed, if any. */
  public void startIfMissed(Refresher refresher, double defaultMinGain) throws IOException {
    CollectionProperties properties = properties();
    if (properties == null || refresher.isRunning() || ReplicaRole.isReadOnly(core)) {
      return;
    }
    String key = PREFIX + core.getName();
    String request = properties.getCollectionProperties(collection()).get(key);
    if (request != null) {
      RefreshOptions options =
          RefreshOptions.from(SolrRequestParsers.parseQueryString(request), defaultMinGain);
      refresher.start(options.minGain(), options.maxBytes(), true);
      properties.setCollectionProperty(collection(), key, null);
    }
  }

  private @Nullable CollectionProperties properties() {
    ZkController zk = core.getCoreContainer().getZkController();
    return zk == null ? null : new CollectionProperties(zk.getZkClient());
  }

  private String collection() {
    return core.getCoreDescriptor().getCollectionName();
  }
}

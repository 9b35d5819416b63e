// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.cluster;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.solr.cloud.CloudDescriptor;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.cloud.ClusterState;
import org.apache.solr.common.cloud.Replica;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.ShardHandler;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.handler.component.ShardResponse;

/**
 * Calls the request handler on the collection's cores. It uses Solr's shard handler, and therefore
 * the node's TLS settings and credentials. Addresses come only from the cluster state. A core calls
 * itself directly, and outside SolrCloud it is the only peer.
 *
 * @lucene.internal
 */
public final class Peers {
  /** The response key that holds a core's answer to another core. */
  public static final String REPLY = "reply";

  /** The parameter that makes the shard handler call a path other than /select. */
  public static final String PATH_PARAM = "qt";

  /** Replica names end in a counter, so this puts the oldest first on every node. */
  private static final Comparator<Replica> OLDEST_FIRST =
      Comparator.<Replica>comparingInt(replica -> replica.getName().length())
          .thenComparing(Replica::getName);

  /** Answers the calls that this core makes to itself. */
  public interface Local {
    NamedList<Object> answer(SolrParams params) throws IOException;
  }

  private final SolrCore core;
  private final String handlerPath;
  private final Local local;
  private final Set<ShardHandler> inFlight = ConcurrentHashMap.newKeySet();
  private volatile boolean closed;

  public Peers(SolrCore core, String handlerPath, Local local) {
    this.core = core;
    this.handlerPath = handlerPath;
    this.local = local;
  }

  /**
   * Returns the replicas of all shards, including inactive ones, in the same order on every node.
   */
  public List<Peer> all() {
    List<Peer> peers = new ArrayList<>();
    CloudDescriptor cloud = core.getCoreDescriptor().getCloudDescriptor();
    if (cloud != null) {
      ClusterState cluster = core.getCoreContainer().getZkController().getClusterState();
      for (Replica replica :
          cluster.getCollection(cloud.getCollectionName()).getSlices().stream()
              .flatMap(shard -> shard.getReplicas().stream())
              .sorted(OLDEST_FIRST)
              .toList()) {
        boolean live = cluster.liveNodesContain(replica.getNodeName());
        peers.add(new Peer(replica.getCoreName(), replica, live));
      }
    }
    if (peers.stream().noneMatch(this::isSelf)) {
      peers.add(new Peer(core.getName(), null, true));
    }
    return peers;
  }

  public Peer self() {
    return all().stream().filter(this::isSelf).findFirst().orElseThrow();
  }

  boolean isSelf(Peer peer) {
    Replica replica = peer.replica();
    return replica == null
        || replica
            .getName()
            .equals(core.getCoreDescriptor().getCloudDescriptor().getCoreNodeName());
  }

  /** The peer's name in the cluster state, by which another peer can {@link #find} it. */
  static String nameOf(Peer peer) {
    Replica replica = peer.replica();
    return replica == null ? peer.core() : replica.getName();
  }

  Peer find(String name) {
    return all().stream()
        .filter(peer -> nameOf(peer).equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new SolrException(ErrorCode.BAD_REQUEST, "The collection has no replica " + name));
  }

  public Reply call(Peer target, SolrParams params, Duration timeout) {
    return call(List.of(target), params, timeout).get(0);
  }

  /** Calls the targets in parallel, and returns their replies in the same order. */
  public List<Reply> call(List<Peer> targets, SolrParams params, Duration timeout) {
    ShardHandler shards = core.getCoreContainer().getShardHandlerFactory().getShardHandler();
    CompletableFuture<Boolean> finished = new CompletableFuture<>();
    inFlight.add(shards);
    try {
      Map<Peer, ShardRequest> sent = new HashMap<>();
      for (Peer peer : targets) {
        if (!isSelf(peer) && peer.live()) {
          sent.put(peer, send(shards, Objects.requireNonNull(peer.replica()), params));
        }
      }
      Map<Peer, Reply> replies = new HashMap<>();
      targets.stream()
          .filter(this::isSelf)
          .forEach(self -> replies.put(self, answer(self, params)));
      if (!sent.isEmpty()) {
        cancelUnless(finished, timeout, shards);
        while (!closed && shards.takeCompletedIncludingErrors() != null) {
          // Each response is added to its request.
        }
      }
      sent.forEach((peer, request) -> replies.put(peer, replyTo(peer, request)));
      return targets.stream()
          .map(peer -> replies.getOrDefault(peer, Reply.unreachable(peer, "The node is down.")))
          .toList();
    } finally {
      finished.complete(true);
      inFlight.remove(shards);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Cancelling has no result, and does not fail.
  private static void cancelUnless(
      CompletableFuture<Boolean> finished, Duration timeout, ShardHandler shards) {
    finished
        .completeOnTimeout(false, timeout.toMillis(), TimeUnit.MILLISECONDS)
        .thenRun(shards::cancelAll);
  }

  private ShardRequest send(ShardHandler shards, Replica replica, SolrParams params) {
    // The core's name goes in the path instead of the shard address. The shard handler avoids an
    // address that has failed, and searches must not avoid a core just because it lacks this
    // handler.
    ModifiableSolrParams wire = new ModifiableSolrParams(params);
    wire.set(PATH_PARAM, "/" + replica.getCoreName() + handlerPath);
    wire.set(ShardParams.IS_SHARD, true);
    wire.set(CommonParams.PARTIAL_RESULTS, true);
    ShardRequest request = new ShardRequest();
    request.purpose = ShardRequest.PURPOSE_PRIVATE;
    request.actualShards = new String[] {replica.getBaseUrl()};
    request.params = wire;
    shards.submit(request, replica.getBaseUrl(), wire);
    return request;
  }

  private Reply answer(Peer self, SolrParams params) {
    try {
      return Reply.of(self, local.answer(params));
    } catch (IOException | RuntimeException e) {
      return Reply.failed(self, e);
    }
  }

  private static Reply replyTo(Peer peer, ShardRequest request) {
    if (request.responses.isEmpty()) {
      return Reply.unreachable(peer, "The replica did not answer in time.");
    }
    ShardResponse response = request.responses.get(0);
    if (response.getException() != null) {
      return Reply.failedRemotely(peer, response.getException());
    }
    return response.getSolrResponse().getResponse().get(REPLY) instanceof NamedList<?> values
        ? Reply.of(peer, values)
        : Reply.failed(peer, "The replica has no LearnedHandler. Reload the collection.");
  }

  /**
   * Cancels the calls in flight, so that an unresponsive peer cannot keep this core from closing.
   */
  public void close() {
    closed = true;
    inFlight.forEach(ShardHandler::cancelAll);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.admin;

import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.solr.cluster.MissedRefreshes;
import io.learnedcodec.solr.cluster.Peer;
import io.learnedcodec.solr.cluster.Reply;
import io.learnedcodec.solr.config.Arguments;
import io.learnedcodec.solr.profiles.VersionedProfile;
import io.learnedcodec.solr.refresh.RefreshOptions;
import io.learnedcodec.solr.refresh.RefreshProgress;
import io.learnedcodec.solr.refresh.ReplicaRole;
import io.learnedcodec.solr.training.LogTrainer;
import io.learnedcodec.solr.training.TrainingResult;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a user's request on every replica of the collection, and reports the result for each.
 *
 * @lucene.internal
 */
public final class Coordinator {
  private static final Logger log = LoggerFactory.getLogger(MethodHandles.lookup().lookupClass());

  private static final Duration SURVEY_TIMEOUT = Duration.ofMinutes(10);
  private static final Duration BRIEF_TIMEOUT = Duration.ofMinutes(1);
  private static final long FIRST_PAUSE_MILLIS = 10;
  private static final long LONGEST_PAUSE_MILLIS = 500;

  private final CoreServices local;
  private final Object trainingLock = new Object();

  public Coordinator(CoreServices local) {
    this.local = local;
  }

  /**
   * Reports the status of each replica.
   *
   * @param hidden a collection that the user may have meant but that an alias hides, or null
   */
  public void status(SolrParams params, @Nullable String hidden, NamedList<Object> response) {
    if (Action.isFollowing(params)) {
      report(pollProgress(targets(params)), response);
      return;
    }
    boolean brief = Arguments.ofRequest(params).flag(Action.BRIEF, false);
    SolrParams status = Action.STATUS.toParams().set(Action.BRIEF, brief);
    List<Reply> replies =
        local.peers().call(targets(params), status, brief ? BRIEF_TIMEOUT : SURVEY_TIMEOUT);
    if (!brief) {
      response.add(
          "jarRemovable", hidden == null && replies.stream().allMatch(Coordinator::needsNoJar));
    }
    report(replies, response);
  }

  private static boolean needsNoJar(Reply status) {
    return status.values().get(CoreServices.JAR_NEEDED_BY) instanceof List<?> obstacles
        && obstacles.isEmpty();
  }

  public void train(InputStream body, SolrParams params, NamedList<Object> response)
      throws IOException {
    // Train on one log at a time. Each needs memory, and must see the ledger that the previous
    // one produced.
    synchronized (trainingLock) {
      local.sync().catchUp();
      VersionedProfile base = local.store().current();
      TrainingResult result =
          new LogTrainer(local.core(), local.settings().training())
              .train(body, params, base.ledger());
      if (!result.delta().isEmpty()) {
        local.sync().train(new VersionedProfile(base.version(), result.delta(), result.ledger()));
      }
      result.addTo(response);
    }
    reportProfiles(response);
  }

  public QueryProfile export() {
    gatherIfPossible();
    return local.store().profile();
  }

  public void replace(QueryProfile profile, NamedList<Object> response) {
    local.sync().replace(profile);
    reportProfiles(response);
  }

  public void refresh(SolrParams params, NamedList<Object> response) throws InterruptedException {
    RefreshOptions options = RefreshOptions.from(params, local.settings().minGain());
    List<Peer> targets = targets(params);
    gatherIfPossible();
    List<Reply> replies =
        local.peers().call(targets, Action.REFRESH.with(options.toParams()), SURVEY_TIMEOUT);
    boolean mustReachAll = !options.dryRun() && isForAll(params);
    if (mustReachAll) {
      recordMissed(replies, options);
    }
    if (options.await()) {
      replies = awaitEnd(replies);
      if (mustReachAll) {
        recordMissed(replies, options);
      }
    }
    report(replies, response);
  }

  private void recordMissed(List<Reply> replies, RefreshOptions options) {
    try {
      new MissedRefreshes(local.core()).record(replies, options);
    } catch (IOException e) {
      log.warn("Could not note which replicas missed the refresh", e);
    }
  }

  /**
   * Waits for the refreshes to end. It polls, because a refresh can outlast the shard handler's
   * timeout.
   */
  private List<Reply> awaitEnd(List<Reply> started) throws InterruptedException {
    Map<Peer, Reply> replies = new LinkedHashMap<>();
    started.forEach(reply -> replies.put(reply.peer(), reply));
    for (long pause = FIRST_PAUSE_MILLIS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
      List<Peer> running =
          replies.values().stream().filter(Coordinator::isRunning).map(Reply::peer).toList();
      if (running.isEmpty()) {
        return List.copyOf(replies.values());
      }
      if (ReplicaRole.isClosing(local.core())) {
        // Solr cannot delete, unload or shut down this core until the request ends.
        return replies.values().stream().map(Coordinator::failIfRunning).toList();
      }
      Thread.sleep(pause);
      pollProgress(running)
          .forEach(reply -> replies.put(reply.peer(), failUnlessRunningOrDone(reply)));
    }
  }

  private static Reply failIfRunning(Reply reply) {
    return isRunning(reply)
        ? reply.asFailure(
            ErrorCode.SERVICE_UNAVAILABLE,
            "The core that took the request is closing, so the wait ends. The refresh goes on in any other replica: ask for the status.")
        : reply;
  }

  private static boolean isRunning(Reply reply) {
    return reply.succeeded()
        && RefreshProgress.stateIn(reply.values()) == RefreshProgress.State.RUNNING;
  }

  /** Turns a replica's reply into a failure if its refresh has failed or was lost in a reload. */
  private static Reply failUnlessRunningOrDone(Reply reply) {
    if (!reply.succeeded()) {
      return reply;
    }
    return switch (RefreshProgress.stateIn(reply.values())) {
      case RUNNING, DONE -> reply;
      case FAILED ->
          reply.asFailure(ErrorCode.SERVER_ERROR, RefreshProgress.reasonIn(reply.values()));
      case IDLE, PLANNED, SKIPPED ->
          reply.asFailure(
              ErrorCode.SERVICE_UNAVAILABLE,
              "The core was reloaded or restarted meanwhile. Refresh again.");
    };
  }

  /**
   * Adds the replicas' samples to the profile. A failure is only logged, because the current
   * profile is still usable.
   */
  private void gatherIfPossible() {
    try {
      local.sync().gather();
    } catch (SolrException e) {
      log.warn("Could not add the latest samples to the profile: {}", e.getMessage());
    }
  }

  private List<Peer> targets(SolrParams params) {
    return isForAll(params) ? local.peers().all() : List.of(local.peers().self());
  }

  private static boolean isForAll(SolrParams params) {
    return Arguments.ofRequest(params).flag(CommonParams.DISTRIB, true);
  }

  private List<Reply> pollProgress(List<Peer> targets) {
    SolrParams params = Action.STATUS.toParams().set(Action.BRIEF, true).set(Action.FOLLOW, true);
    return local.peers().call(targets, params, BRIEF_TIMEOUT);
  }

  private void reportProfiles(NamedList<Object> response) {
    report(local.sync().report(), response);
  }

  /** A request fails as a whole only if it failed on every replica. */
  private void report(List<Reply> replies, NamedList<Object> response) {
    if (replies.stream().noneMatch(Reply::succeeded)) {
      replies.get(0).require();
    }
    VersionedProfile current = local.store().current();
    NamedList<Object> profile = new SimpleOrderedMap<>();
    profile.add("id", current.profile().id());
    profile.add("requests", Math.round(current.profile().requests()));
    profile.add("bytes", current.profile().ramBytesUsed());
    if (!current.profile().isEmpty()) {
      profile.add("updated", Instant.ofEpochMilli(current.version().revision()).toString());
    }
    response.add("profile", profile);
    response.add("complete", replies.stream().allMatch(Reply::succeeded));
    response.add("replicas", replies.stream().map(Reply::describe).toList());
  }
}

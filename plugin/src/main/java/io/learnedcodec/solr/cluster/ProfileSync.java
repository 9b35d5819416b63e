// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.cluster;

import io.learnedcodec.profile.ProfileFile;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.solr.profiles.ProfileStore;
import io.learnedcodec.solr.profiles.ProfileVersion;
import io.learnedcodec.solr.profiles.VersionedProfile;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the same profile on all cores of a collection.
 *
 * <p>The oldest active replica that responds is the profile's <em>owner</em>. Only the owner
 * changes the profile, so two changes cannot overwrite each other. It does so in a <em>round</em>:
 *
 * <ol>
 *   <li>Poll all replicas, and fetch the latest version that any of them has.
 *   <li>Collect their pending samples and add them to the profile.
 *   <li>Apply the training, import or reset that was requested, if any.
 *   <li>Tell the replicas that are behind to fetch the result.
 * </ol>
 *
 * <p>The owner has no state that the other replicas lack, so any of them can replace it without an
 * election.
 *
 * <p>A round makes a few calls to each replica. In the background, only the owner starts rounds and
 * the other replicas call only the owner, so the number of calls is linear in the number of
 * replicas.
 *
 * <p>Profiles are only ever sent in responses, because request parameters are limited in size and
 * are logged. To submit a change, a replica therefore sends the owner a <em>ticket</em>, with which
 * the owner calls back to fetch the change.
 *
 * @lucene.internal
 */
public final class ProfileSync {
  private static final Logger log = LoggerFactory.getLogger(MethodHandles.lookup().lookupClass());

  private static final Duration POLL_TIMEOUT = Duration.ofSeconds(15);
  private static final Duration TRANSFER_TIMEOUT = Duration.ofMinutes(2);
  private static final Duration ROUND_TIMEOUT = Duration.ofMinutes(10);

  private static final String ACTION = "sync";
  private static final String STEP = "step";
  private static final String FROM = "from";
  private static final String TICKET = "ticket";
  private static final String REPLACE = "replace";
  private static final String EPOCH = "epoch";
  private static final String PROFILE_VERSION = "stamp";
  private static final String PROFILE = "profile";
  private static final String PENDING = "pending";
  private static final String BYTES = "bytes";
  private static final String SOON = "soon";

  /**
   * How many replicas a loading core asks for the profile. If none responds, it waits for the next
   * round.
   */
  private static final int MAX_FIRST_SOURCES = 3;

  /** What one core can ask of another. */
  private enum Step {
    /** Report your profile's version. */
    POLL,
    /** Send your profile. */
    VERSION,
    /** Send your pending samples, and forget them. */
    SAMPLES,
    /** Send the change that belongs to a ticket. */
    CHANGE,
    /** Fetch the profile from the given replica. */
    PULL,
    /** Run a round. */
    ROUND
  }

  private final ProfileStore store;
  private final Peers peers;
  private final Map<String, VersionedProfile> offeredChanges = new ConcurrentHashMap<>();
  private final Object roundLock = new Object();
  private volatile boolean roundWanted;

  public ProfileSync(ProfileStore store, Peers peers) {
    this.store = store;
    this.peers = peers;
  }

  /**
   * Adds the result of training to the collection's profile. See {@link ProfileStore#addTraining}.
   */
  public void train(VersionedProfile trained) {
    change(trained, false);
  }

  public void replace(QueryProfile profile) {
    change(VersionedProfile.unversioned(profile), true);
  }

  /** Has the owner run a round, which adds all pending samples to the profile on every replica. */
  public void gather() {
    peers.call(owner().peer(), step(Step.ROUND), ROUND_TIMEOUT).require();
  }

  /** Fetches the profile from the oldest other active replica. A core calls this while it loads. */
  public void join() throws IOException {
    Reply source =
        firstToAnswer(
            peers.all().stream()
                .filter(peer -> peer.isActive() && !peers.isSelf(peer))
                .limit(MAX_FIRST_SOURCES)
                .toList(),
            step(Step.POLL));
    if (source != null) {
      pullIfLater(source);
    }
  }

  /**
   * Runs a round if this core is the owner, and otherwise fetches the owner's profile if it is
   * later.
   *
   * @param soon whether to ask the owner to run its next round early
   */
  public void syncPeriodically(boolean soon) throws IOException {
    roundWanted = false;
    Reply owner = owner(step(Step.POLL).set(SOON, soon));
    if (peers.isSelf(owner.peer())) {
      round(step(Step.ROUND));
    } else {
      pullIfLater(owner);
    }
  }

  /** Returns true if a replica has asked for an early round since this core last ran one. */
  public boolean isRoundWanted() {
    return roundWanted;
  }

  /**
   * Fetches the latest version that any replica has, and returns the replies of those that
   * responded.
   */
  public List<Reply> catchUp() throws IOException {
    List<Reply> answered = poll().stream().filter(Reply::succeeded).toList();
    pullIfLater(Collections.max(answered, Comparator.comparing(ProfileSync::versionOf)));
    return answered;
  }

  /**
   * Returns each replica's profile id, or a failure if it has missed the last training, import or
   * reset.
   */
  public List<Reply> report() {
    List<Reply> polled = poll();
    long edition =
        polled.stream()
            .filter(Reply::succeeded)
            .mapToLong(reply -> versionOf(reply).edition())
            .max()
            .orElseThrow();
    List<Reply> report = new ArrayList<>();
    for (Reply reply : polled) {
      if (!reply.succeeded()) {
        report.add(reply);
      } else if (versionOf(reply).edition() < edition) {
        report.add(Reply.failed(reply.peer(), "The replica is behind. Its status tells why."));
      } else {
        report.add(Reply.of(reply.peer(), values(PROFILE, reply.values().get(PROFILE))));
      }
    }
    return report;
  }

  /** Answers another core, or this one. */
  public NamedList<Object> answer(SolrParams params) throws IOException {
    return switch (Step.valueOf(params.required().get(STEP))) {
      case POLL -> {
        if (params.getBool(SOON, false)) {
          roundWanted = true;
        }
        yield describe();
      }
      case VERSION -> values(BYTES, store.current().toBytes());
      case SAMPLES -> {
        boolean wanted = params.required().getLong(EPOCH) == store.current().version().epoch();
        yield values(
            BYTES, ProfileFile.toBytes(wanted ? store.live().take() : QueryProfile.empty()));
      }
      case CHANGE -> {
        VersionedProfile change = offeredChanges.remove(params.required().get(TICKET));
        if (change == null) {
          throw new SolrException(ErrorCode.CONFLICT, "The change has been withdrawn.");
        }
        yield values(BYTES, change.toBytes());
      }
      case PULL -> {
        pull(peers.find(params.required().get(FROM)));
        yield describe();
      }
      case ROUND -> {
        round(params);
        yield describe();
      }
    };
  }

  private void change(VersionedProfile change, boolean replace) {
    String ticket = UUID.randomUUID().toString();
    offeredChanges.put(ticket, change);
    try {
      SolrParams round = fromSelf(Step.ROUND).set(TICKET, ticket).set(REPLACE, replace);
      peers.call(owner().peer(), round, ROUND_TIMEOUT).require();
    } finally {
      offeredChanges.remove(ticket);
    }
  }

  private void round(SolrParams request) throws IOException {
    synchronized (roundLock) {
      roundWanted = false;
      List<Reply> others = catchUp().stream().filter(reply -> !peers.isSelf(reply.peer())).toList();
      others.forEach(this::collectSamples);
      store.addSamples(System.currentTimeMillis());
      if (request.get(TICKET) != null) {
        applyChange(request);
      }
      ProfileVersion latest = store.current().version();
      List<Peer> behind =
          others.stream()
              .filter(reply -> latest.isAfter(versionOf(reply)))
              .map(Reply::peer)
              .toList();
      // Failures are ignored, because the next round finds those replicas still behind.
      peers.call(behind, fromSelf(Step.PULL), TRANSFER_TIMEOUT);
    }
  }

  private void collectSamples(Reply polled) {
    if (!Boolean.TRUE.equals(polled.values().get(PENDING))) {
      return;
    }
    try {
      String epoch = Long.toString(store.current().version().epoch());
      byte[] samples = fetch(polled.peer(), step(Step.SAMPLES).set(EPOCH, epoch));
      store.live().add(ProfileFile.fromBytes(samples));
    } catch (IOException | SolrException e) {
      log.warn("Could not collect the samples of {}", polled.peer().core(), e);
    }
  }

  private void applyChange(SolrParams request) throws IOException {
    Peer origin = peers.find(request.required().get(FROM));
    VersionedProfile change =
        VersionedProfile.fromBytes(
            fetch(origin, step(Step.CHANGE).set(TICKET, request.get(TICKET))));
    if (request.getBool(REPLACE, false)) {
      store.replace(change.profile(), System.currentTimeMillis());
    } else {
      store.addTraining(change, System.currentTimeMillis());
    }
  }

  private Reply owner() {
    return owner(step(Step.POLL));
  }

  private Reply owner(SolrParams poll) {
    // Inactive replicas come last, because they run no background rounds and many of them may be
    // loading at once.
    List<Peer> candidates =
        peers.all().stream().sorted(Comparator.comparing(peer -> !peer.isActive())).toList();
    return Objects.requireNonNull(firstToAnswer(candidates, poll), "a core always answers itself");
  }

  private @Nullable Reply firstToAnswer(List<Peer> candidates, SolrParams poll) {
    Set<String> silentNodes = new HashSet<>();
    for (Peer candidate : candidates) {
      if (peers.isSelf(candidate) || !silentNodes.contains(candidate.node())) {
        Reply reply = peers.call(candidate, poll, POLL_TIMEOUT);
        if (reply.succeeded()) {
          return reply;
        } else if (reply.isUnreachable()) {
          silentNodes.add(candidate.node());
        }
      }
    }
    return null;
  }

  private List<Reply> poll() {
    return peers.call(peers.all(), step(Step.POLL), POLL_TIMEOUT);
  }

  private void pullIfLater(Reply polled) throws IOException {
    if (versionOf(polled).isAfter(store.current().version())) {
      pull(polled.peer());
    }
  }

  private void pull(Peer source) throws IOException {
    store.adopt(VersionedProfile.fromBytes(fetch(source, step(Step.VERSION))));
  }

  private byte[] fetch(Peer source, SolrParams step) {
    return (byte[]) peers.call(source, step, TRANSFER_TIMEOUT).require().get(BYTES);
  }

  private NamedList<Object> describe() {
    VersionedProfile current = store.current();
    NamedList<Object> values = values(PROFILE_VERSION, current.version().toList());
    values.add(PROFILE, current.profile().id());
    values.add(PENDING, store.live().drainQueue() > 0);
    return values;
  }

  private ModifiableSolrParams fromSelf(Step step) {
    return step(step).set(FROM, Peers.nameOf(peers.self()));
  }

  private static ModifiableSolrParams step(Step step) {
    return new ModifiableSolrParams().set(CommonParams.ACTION, ACTION).set(STEP, step.name());
  }

  private static ProfileVersion versionOf(Reply polled) {
    return ProfileVersion.fromList((List<?>) polled.values().get(PROFILE_VERSION));
  }

  private static NamedList<Object> values(String key, Object value) {
    NamedList<Object> values = new SimpleOrderedMap<>();
    values.add(key, value);
    return values;
  }
}

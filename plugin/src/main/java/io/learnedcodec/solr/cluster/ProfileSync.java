// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.cluster;

import io.learnedcodec.profile.ProfileFile;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.solr.profiles.ProfileStore;
import io.learnedcodec.solr.profiles.Stamp;
import io.learnedcodec.solr.profiles.StampedProfile;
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
 * Keeps one profile on all cores of a collection.
 *
 * <p>The oldest active replica that answers is the <em>keeper</em>, and makes every change, so that
 * two changes cannot overwrite each other. In a <em>round</em> it takes the latest version that any
 * replica has, adds the samples that they have gathered, makes the change that it was asked for,
 * and has those that are behind fetch the result. It holds nothing that the others lack, so any of
 * them can take its place.
 *
 * <p>A round calls each replica a few times at most. In the background only the keeper starts one,
 * and any other replica calls just the keeper, so the calls grow in line with the replicas.
 *
 * <p>Profiles travel in responses only. Parameters have a size limit, and end up in logs.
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
  private static final String STAMP = "stamp";
  private static final String PROFILE = "profile";
  private static final String PENDING = "pending";
  private static final String BYTES = "bytes";
  private static final String SOON = "soon";

  /** How many replicas a loading core asks for the profile, before it leaves that to a round. */
  private static final int MAX_FIRST_SOURCES = 3;

  /** What one core can ask of another. */
  private enum Step {
    /** Tell which version you have. */
    POLL,
    /** Send that version. */
    VERSION,
    /** Hand over your samples. */
    SAMPLES,
    /** Send the change that you have asked me to make. */
    CHANGE,
    /** Fetch a replica's version. */
    PULL,
    /** Run a round. */
    ROUND
  }

  private final ProfileStore store;
  private final Peers peers;
  private final Map<String, StampedProfile> offeredChanges = new ConcurrentHashMap<>();
  private final Object roundLock = new Object();
  private volatile boolean roundWanted;

  public ProfileSync(ProfileStore store, Peers peers) {
    this.store = store;
    this.peers = peers;
  }

  /** Adds what a log taught to the collection's profile. See {@link ProfileStore#addTraining}. */
  public void train(StampedProfile taught) {
    change(taught, false);
  }

  public void replace(QueryProfile profile) {
    change(StampedProfile.unstamped(profile), true);
  }

  /** Brings all samples into the profile, and the profile to all replicas. */
  public void gather() {
    peers.call(keeper().peer(), step(Step.ROUND), ROUND_TIMEOUT).require();
  }

  /** For a core that is loading: takes the version of the oldest other active replica. */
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
   * The periodic duty: the keeper runs a round, and any other core checks that it is current.
   *
   * @param soon whether any other core also asks the keeper for a round ahead of its time
   */
  public void keepUp(boolean soon) throws IOException {
    roundWanted = false;
    Reply keeper = keeper(step(Step.POLL).set(SOON, soon));
    if (peers.isSelf(keeper.peer())) {
      round(step(Step.ROUND));
    } else {
      pullIfLater(keeper);
    }
  }

  /** Whether a replica has asked this one for a round since its last. */
  public boolean isRoundWanted() {
    return roundWanted;
  }

  /** Takes the latest version that any replica has, and returns what each of them said. */
  public List<Reply> catchUp() throws IOException {
    List<Reply> answered = poll().stream().filter(Reply::succeeded).toList();
    pullIfLater(Collections.max(answered, Comparator.comparing(ProfileSync::stampOf)));
    return answered;
  }

  /** Each replica's profile id, or a failure if it lacks the last training, import or reset. */
  public List<Reply> report() {
    List<Reply> polled = poll();
    long edition =
        polled.stream()
            .filter(Reply::succeeded)
            .mapToLong(reply -> stampOf(reply).edition())
            .max()
            .orElseThrow();
    List<Reply> report = new ArrayList<>();
    for (Reply reply : polled) {
      if (!reply.succeeded()) {
        report.add(reply);
      } else if (stampOf(reply).edition() < edition) {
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
        boolean wanted = params.required().getLong(EPOCH) == store.current().stamp().epoch();
        yield values(
            BYTES, ProfileFile.toBytes(wanted ? store.live().take() : QueryProfile.empty()));
      }
      case CHANGE -> {
        StampedProfile change = offeredChanges.remove(params.required().get(TICKET));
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

  private void change(StampedProfile change, boolean replace) {
    String ticket = UUID.randomUUID().toString();
    offeredChanges.put(ticket, change);
    try {
      SolrParams round = fromSelf(Step.ROUND).set(TICKET, ticket).set(REPLACE, replace);
      peers.call(keeper().peer(), round, ROUND_TIMEOUT).require();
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
      Stamp latest = store.current().stamp();
      List<Peer> behind =
          others.stream().filter(reply -> latest.isAfter(stampOf(reply))).map(Reply::peer).toList();
      // One that fails here is still behind at the next round.
      peers.call(behind, fromSelf(Step.PULL), TRANSFER_TIMEOUT);
    }
  }

  private void collectSamples(Reply polled) {
    if (!Boolean.TRUE.equals(polled.values().get(PENDING))) {
      return;
    }
    try {
      String epoch = Long.toString(store.current().stamp().epoch());
      byte[] samples = fetch(polled.peer(), step(Step.SAMPLES).set(EPOCH, epoch));
      store.live().add(ProfileFile.fromBytes(samples));
    } catch (IOException | SolrException e) {
      log.warn("Could not collect the samples of {}", polled.peer().core(), e);
    }
  }

  private void applyChange(SolrParams request) throws IOException {
    Peer origin = peers.find(request.required().get(FROM));
    StampedProfile change =
        StampedProfile.fromBytes(fetch(origin, step(Step.CHANGE).set(TICKET, request.get(TICKET))));
    if (request.getBool(REPLACE, false)) {
      store.replace(change.profile(), System.currentTimeMillis());
    } else {
      store.addTraining(change, System.currentTimeMillis());
    }
  }

  private Reply keeper() {
    return keeper(step(Step.POLL));
  }

  private Reply keeper(SolrParams poll) {
    // The others come last: they run no rounds of their own, and many may be loading at once.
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
    if (stampOf(polled).isAfter(store.current().stamp())) {
      pull(polled.peer());
    }
  }

  private void pull(Peer source) throws IOException {
    store.adopt(StampedProfile.fromBytes(fetch(source, step(Step.VERSION))));
  }

  private byte[] fetch(Peer source, SolrParams step) {
    return (byte[]) peers.call(source, step, TRANSFER_TIMEOUT).require().get(BYTES);
  }

  private NamedList<Object> describe() {
    StampedProfile current = store.current();
    NamedList<Object> values = values(STAMP, current.stamp().toList());
    values.add(PROFILE, current.profile().id());
    values.add(PENDING, store.live().digest() > 0);
    return values;
  }

  private ModifiableSolrParams fromSelf(Step step) {
    return step(step).set(FROM, Peers.nameOf(peers.self()));
  }

  private static ModifiableSolrParams step(Step step) {
    return new ModifiableSolrParams().set(CommonParams.ACTION, ACTION).set(STEP, step.name());
  }

  private static Stamp stampOf(Reply polled) {
    return Stamp.fromList((List<?>) polled.values().get(STAMP));
  }

  private static NamedList<Object> values(String key, Object value) {
    NamedList<Object> values = new SimpleOrderedMap<>();
    values.add(key, value);
    return values;
  }
}

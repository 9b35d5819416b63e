// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.admin;

import io.learnedcodec.solr.cluster.ProfileSync;
import io.learnedcodec.solr.cluster.MissedRefreshes;
import io.learnedcodec.solr.profiles.ProfileStore;
import io.learnedcodec.solr.profiles.Stamp;
import io.learnedcodec.solr.refresh.AutoRefresh;
import io.learnedcodec.solr.refresh.IndexSurvey;
import io.learnedcodec.solr.refresh.Refresher;
import io.learnedcodec.solr.refresh.ReplicaRole;
import io.learnedcodec.codec.LearnedCodec;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.lucene.index.DirectoryReader;
import org.apache.solr.common.util.ExecutorUtil;
import org.apache.solr.common.util.SolrNamedThreadFactory;
import org.apache.solr.core.SolrCore;
import org.apache.solr.logging.MDCLoggingContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that does a core's periodic work: reading samples, syncing and refreshing. */
final class Upkeep {
  private static final Logger log = LoggerFactory.getLogger(MethodHandles.lookup().lookupClass());

  private static final Duration TICK = Duration.ofSeconds(1);

  /** Samples that would grow the profile by this share do not wait for the next sync. */
  private static final double SIGNIFICANT_SHARE = 0.25;

  private final SolrCore core;
  private final ProfileSync sync;
  private final IndexSurvey survey;
  private final ProfileStore store;
  private final long intervalNanos;
  private final Duty makeUpRefresh;
  private final AutoRefresh autoRefresh;
  private final ScheduledExecutorService executor =
      Executors.newSingleThreadScheduledExecutor(new SolrNamedThreadFactory("learnedUpkeep"));
  private final AtomicBoolean surveyWanted = new AtomicBoolean();

  // Used by the executor's thread alone.
  private boolean caughtUp;
  private long nextSync = System.nanoTime();
  private long nextSurvey = nextSync;
  private long nextEarlySync = nextSync;
  private long earlyPauseNanos = TICK.toNanos();

  Upkeep(
      SolrCore core,
      ProfileStore store,
      ProfileSync sync,
      IndexSurvey survey,
      Refresher refresher,
      HandlerSettings settings) {
    this.core = core;
    this.store = store;
    this.sync = sync;
    this.survey = survey;
    this.intervalNanos = settings.syncInterval().toNanos();
    this.makeUpRefresh = () -> new MissedRefreshes(core).makeUp(refresher, settings.minGain());
    this.autoRefresh = new AutoRefresh(refresher, Path.of(core.getDataDir()), settings.minGain(), settings.autoRefreshBytesPerDay());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Each duty reports its own failure.
  void start() {
    executor.scheduleWithFixedDelay(this::tick, 0, TICK.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** Surveys cost time, so a core whose metrics nobody reads makes none for them. */
  void requestSurvey() {
    surveyWanted.set(true);
  }

  private void tick() {
    // Other nodes accept the calls of such a thread as this node's own.
    ExecutorUtil.setServerThreadFlag(true);
    MDCLoggingContext.setCore(core);
    try {
      if (!caughtUp) {
        // A new replica needs the profile before its first segment, so this waits for nothing.
        caughtUp = true;
        attempt("fetch the collection's profile", sync::catchUp);
      }
      if (core.isReady()) {
        doWhatIsDue(System.nanoTime());
      }
    } finally {
      MDCLoggingContext.clear();
    }
  }

  private void doWhatIsDue(long now) {
    double pending = store.live().digest();
    if (now - nextSync >= 0) {
      nextSync = now + intervalNanos;
      attempt("sync the profile", sync::keepUp);
      attempt("look for a lost profile", this::warnIfProfileIsLost);
      attempt("make up for a missed refresh", makeUpRefresh);
      attempt("refresh automatically", autoRefresh::check);
    } else if (pending > SIGNIFICANT_SHARE * store.profile().requests()
        && now - nextEarlySync >= 0) {
      earlyPauseNanos = Math.min(2 * earlyPauseNanos, intervalNanos);
      nextEarlySync = now + earlyPauseNanos;
      attempt("sync the profile", sync::gather);
    }
    if (now - nextSurvey >= 0 && surveyWanted.getAndSet(false)) {
      nextSurvey = now + intervalNanos;
      attempt("survey the index", survey::current);
    }
  }

  private void warnIfProfileIsLost() throws IOException {
    boolean lost =
        store.current().stamp().equals(Stamp.NONE)
            && store.warning() == null
            && core.withSearcher(searcher -> namesProfile(searcher.getRawReader()))
            && !ReplicaRole.copiesSegments(core);
    if (lost) {
      store.warn(
          "Segments were written for a profile, but "
              + ProfileStore.PROFILE_FILE
              + " is missing. The core goes on without it: train again, or import one.");
    }
  }

  private static boolean namesProfile(DirectoryReader reader) {
    return IndexSurvey.segmentsOf(reader).stream()
        .map(segment -> LearnedCodec.profileId(segment.getSegmentInfo().info))
        .anyMatch(id -> id != null && !id.equals(QueryProfile.empty().id()));
  }

  private interface Duty {
    void perform() throws IOException;
  }

  private void attempt(String what, Duty duty) {
    try {
      if (!executor.isShutdown()) {
        duty.perform();
      }
    } catch (IOException | RuntimeException e) {
      if (!executor.isShutdown()) {
        log.warn("Could not {}, and will try again: {}", what, e.toString());
      }
    }
  }

  /** Starts no more work. */
  void stop() {
    executor.shutdown();
  }

  void awaitStopped() {
    ExecutorUtil.awaitTerminationForever(executor);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.admin;

import io.learnedcodec.solr.cluster.MissedRefreshes;
import io.learnedcodec.solr.cluster.ProfileSync;
import io.learnedcodec.solr.profiles.LearnedCore;
import io.learnedcodec.solr.refresh.AutoRefresh;
import io.learnedcodec.solr.refresh.IndexSurvey;
import io.learnedcodec.solr.refresh.Refresher;
import io.learnedcodec.solr.refresh.ReplicaRole;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.solr.common.util.ExecutorUtil;
import org.apache.solr.core.SolrCore;
import org.apache.solr.logging.MDCLoggingContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A core's background tasks: draining the queue of samples, syncing the profile and refreshing
 * segments.
 *
 * <p>A <em>tick</em> runs every second on the scheduler thread of the node's {@link UpkeepPool}. It
 * decides which tasks are due and submits them to a worker thread. A core uses at most one worker
 * at a time.
 */
final class Upkeep {
  private static final Logger log = LoggerFactory.getLogger(MethodHandles.lookup().lookupClass());
  private static final Duration TICK = Duration.ofSeconds(1);

  /** Pending samples that would grow the profile by more than this share trigger an early sync. */
  private static final double SIGNIFICANT_SHARE = 0.25;

  private final SolrCore core;
  private final LearnedCore learned;
  private final ProfileSync sync;
  private final IndexSurvey survey;
  private final Refresher refresher;
  private final HandlerSettings settings;
  private final AutoRefresh autoRefresh;
  private final UpkeepPool pool;
  private final AtomicBoolean surveyWanted = new AtomicBoolean();
  private final AtomicBoolean busy = new AtomicBoolean();
  private final Object tickLock = new Object();
  private final Object taskLock = new Object();
  private volatile @Nullable Future<?> ticking;
  private volatile boolean stopped;

  // Only tick() uses these fields.
  private long nextSync = System.nanoTime();
  private long nextSurvey = nextSync;
  private long nextEarlySync = nextSync;
  private long earlyPauseNanos = TICK.toNanos();

  Upkeep(
      SolrCore core,
      ProfileSync sync,
      IndexSurvey survey,
      Refresher refresher,
      HandlerSettings settings) {
    this.core = core;
    this.learned = LearnedCore.of(core);
    this.sync = sync;
    this.survey = survey;
    this.refresher = refresher;
    this.settings = settings;
    this.autoRefresh =
        new AutoRefresh(
            refresher,
            Path.of(core.getDataDir()),
            settings.minGain(),
            settings.autoRefreshBytesPerDay());
    this.pool = UpkeepPool.of(core.getCoreContainer());
  }

  void start() {
    // A new replica needs the profile before it writes its first segment, so fetch it now instead
    // of at the first tick.
    inBackground(() -> attempt("fetch the collection's profile", sync::join));
    ticking =
        pool.repeat(
            () -> runInCoreContext(tickLock, () -> attempt("read samples", this::tick)), TICK);
  }

  /**
   * Schedules a survey. Surveys are costly, so they run in the background only while someone reads
   * the metrics.
   */
  void requestSurvey() {
    surveyWanted.set(true);
  }

  private void tick() {
    if (!core.isReady()) {
      return;
    }
    double pending = learned.store().live().drainQueue();
    long now = System.nanoTime();
    long interval = settings.syncInterval().toNanos();
    if (busy.get()) {
      return;
    }
    SetupChecks.checkForLostProfile(core, learned.store());
    // A replica that is not active cannot refresh, and it gets the profile through the sync
    // rounds of the profile's owner.
    boolean active = ReplicaRole.isActive(core);
    boolean urgent =
        pending > SIGNIFICANT_SHARE * learned.store().profile().requests() || sync.isRoundWanted();
    List<Runnable> due = new ArrayList<>();
    if (learned.isRenamed()) {
      due.add(() -> attempt("take the profile of the core's new name", learned::followName));
    }
    if (active && now - nextSync >= 0) {
      nextSync = now + interval;
      due.add(this::syncAndRefresh);
    } else if (active && urgent && now - nextEarlySync >= 0) {
      earlyPauseNanos = Math.min(2 * earlyPauseNanos, interval);
      nextEarlySync = now + earlyPauseNanos;
      due.add(() -> attempt("sync the profile", () -> sync.syncPeriodically(true)));
    }
    if (now - nextSurvey >= 0 && surveyWanted.getAndSet(false)) {
      nextSurvey = now + interval;
      due.add(() -> attempt("survey the index", survey::current));
    }
    if (!due.isEmpty()) {
      inBackground(() -> due.forEach(Runnable::run));
    }
  }

  private void syncAndRefresh() {
    attempt("sync the profile", () -> sync.syncPeriodically(false));
    attempt("delete old commits", refresher::dropOldCommits);
    attempt(
        "make up for a missed refresh",
        () -> new MissedRefreshes(core).startIfMissed(refresher, settings.minGain()));
    attempt("refresh automatically", autoRefresh::check);
  }

  private void inBackground(Runnable task) {
    busy.set(true);
    pool.execute(
        () -> {
          try {
            runInCoreContext(taskLock, task);
          } finally {
            busy.set(false);
          }
        });
  }

  private void runInCoreContext(Object lock, Runnable work) {
    synchronized (lock) {
      if (stopped) {
        return;
      }
      // Solr authenticates the requests of a server thread as coming from this node.
      ExecutorUtil.setServerThreadFlag(true);
      MDCLoggingContext.setCore(core);
      try {
        work.run();
      } finally {
        MDCLoggingContext.clear();
      }
    }
  }

  private interface Task {
    void perform() throws IOException;
  }

  private void attempt(String what, Task task) {
    try {
      if (!stopped) {
        task.perform();
      }
    } catch (IOException | RuntimeException e) {
      if (!stopped) {
        log.warn("Could not {}, and will try again: {}", what, e.toString());
      }
    }
  }

  /** Prevents further tasks from starting. */
  void stop() {
    stopped = true;
    Future<?> ticks = ticking;
    if (ticks != null) {
      ticks.cancel(false);
    }
  }

  /**
   * Waits for this core's running tasks. It does not wait for those that are still queued behind
   * other cores' tasks.
   */
  void awaitStopped() {
    runInCoreContext(tickLock, () -> {});
    runInCoreContext(taskLock, () -> {});
  }
}

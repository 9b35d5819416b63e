// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.refresh;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.SegmentReader;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.util.ExecutorUtil;
import org.apache.solr.common.util.SolrNamedThreadFactory;
import org.apache.solr.core.SolrCore;
import org.apache.solr.logging.MDCLoggingContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a <em>refresh</em>: rewrites a core's stale segments one at a time through its merge
 * scheduler, and then commits. A core runs one refresh at a time, on a thread that exits
 * afterwards.
 *
 * @lucene.internal
 */
public final class Refresher {
  private static final Logger log = LoggerFactory.getLogger(MethodHandles.lookup().lookupClass());

  private static final long FIRST_PAUSE_MILLIS = 5;
  private static final long LONGEST_PAUSE_MILLIS = 100;

  private final SolrCore core;
  private final IndexSurvey survey;
  private final boolean writesStock;
  private final ExecutorService executor =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          new SolrNamedThreadFactory("learnedRefresh"));
  private final CountDownLatch closing = new CountDownLatch(1);
  private final AtomicLong rewrittenBytes = new AtomicLong();
  private boolean commitRequested;

  /**
   * True once the running refresh has decided whether to commit. A new request can no longer join
   * it, and waits for it to end.
   */
  private boolean ending;

  private volatile long committedGeneration;
  private volatile RefreshProgress progress = RefreshProgress.IDLE;

  /**
   * Creates a refresher. {@code writesStock} is true if the codec is disabled, so that a refresh
   * converts learned segments to stock ones.
   */
  public Refresher(SolrCore core, IndexSurvey survey, boolean writesStock) {
    this.core = core;
    this.survey = survey;
    this.writesStock = writesStock;
  }

  /** The refresh under way, or else the last one. */
  public RefreshProgress progress() {
    return progress;
  }

  public boolean isRunning() {
    return progress.state() == RefreshProgress.State.RUNNING;
  }

  /**
   * Returns the total size, before the rewrite, of all segments rewritten since the core was
   * loaded.
   */
  public long rewrittenBytes() {
    return rewrittenBytes.get();
  }

  /**
   * Returns a predicate for the segments that a refresh of this core, or of its leader, would
   * rewrite. No other segment is reported as stale, because the operator could never clear that
   * alert.
   */
  public Predicate<SegmentState> staleness(double minGain) {
    if (ReplicaRole.isShardExcluded(core, writesStock)) {
      return segment -> false;
    }
    // A follower measures gain against its own profile, but the leader writes the segments for a
    // different one.
    return ReplicaRole.isFollower(core)
        ? SegmentState::misconfigured
        : segment -> segment.isStale(minGain);
  }

  /** Returns what the operator must still do for the latest refresh to reach followers, or null. */
  public @Nullable String warning() {
    long generation = isRunning() ? Long.MAX_VALUE : committedGeneration;
    return generation > 0 && ReplicaRole.awaitsOptimize(core, generation)
        ? "With replicateAfter=optimize, followers get this refresh only after an optimize. When it"
            + " is done, send /update?optimize=true, which merges nothing without maxSegments."
        : null;
  }

  /** Frees the disk of the segments that were rewritten while a follower was reading them. */
  public void dropOldCommits() throws IOException {
    // While a core replicates segments, asking for its writer blocks until the copy is complete.
    if (committedGeneration > 0 && !ReplicaRole.copiesSegments(core)) {
      CoreWriter.dropOldCommits(core);
    }
  }

  /**
   * Returns the plan that {@link #start} would run, or throws the exception that it would throw.
   */
  public RefreshProgress dryRun(double minGain, long maxBytes) throws IOException {
    String skipped = ReplicaRole.whyNotWritable(core, writesStock);
    if (skipped != null) {
      return RefreshProgress.IDLE.ended(RefreshProgress.State.SKIPPED, skipped);
    }
    CoreWriter.of(core);
    RefreshPlan plan = survey.plan(minGain, maxBytes);
    plan.checkFits(freeBytes());
    return RefreshProgress.of(RefreshProgress.State.PLANNED, plan);
  }

  /**
   * Starts a refresh, unless one is running.
   *
   * @param automatic true if no user asked for this refresh. It must then not commit a client's
   *     unfinished batch of updates, so if there have been any updates, it leaves the commit to the
   *     client.
   */
  public synchronized RefreshProgress start(double minGain, long maxBytes, boolean automatic)
      throws IOException {
    if (!automatic) {
      awaitEnding();
    }
    commitRequested = !automatic || (isRunning() && commitRequested);
    if (isRunning()) {
      return progress;
    }
    String skipped = ReplicaRole.whyNotWritable(core, writesStock);
    if (skipped != null) {
      progress = RefreshProgress.IDLE.ended(RefreshProgress.State.SKIPPED, skipped);
      return progress;
    }
    CoreWriter writer = CoreWriter.of(core);
    RefreshPlan plan;
    try (DirectoryReader reader = writer.openReader()) {
      plan = survey.plan(reader, minGain, maxBytes);
    }
    plan.checkFits(freeBytes());
    failIfClosing();
    RefreshProgress started = RefreshProgress.of(RefreshProgress.State.RUNNING, plan);
    progress = started;
    executor.execute(() -> run(writer, plan));
    return started;
  }

  private void run(CoreWriter writer, RefreshPlan plan) {
    MDCLoggingContext.setCore(core);
    RefreshProgress.State end = RefreshProgress.State.FAILED;
    String reason = "The refresh ended unexpectedly. See the log.";
    try {
      verify(writer, plan);
      long updates = writer.updateCount();
      boolean wasCommitted = writer.isCommittedAndVisible();
      for (SegmentState segment : plan.segments()) {
        plan.after(progress.done()).checkFits(freeBytes());
        rewrite(writer, segment);
      }
      if (beginEnding() || (wasCommitted && updates == writer.updateCount())) {
        commit(writer);
      }
      survey.current();
      log.info("Refreshed {} segments of {} bytes", plan.segments().size(), plan.bytes());
      end = RefreshProgress.State.DONE;
      reason = null;
    } catch (IOException | RuntimeException e) {
      log.warn("The refresh stopped after {} segments", progress.done(), e);
      reason = Objects.requireNonNullElse(e.getMessage(), e.toString());
    } finally {
      writer.abortRewrites();
      end(end, reason);
      MDCLoggingContext.clear();
    }
  }

  /** Returns whether anyone has asked for a commit. */
  private synchronized boolean beginEnding() {
    ending = true;
    return commitRequested;
  }

  private synchronized void end(RefreshProgress.State state, @Nullable String reason) {
    progress = progress.ended(state, reason);
    ending = false;
    notifyAll();
  }

  private synchronized void awaitEnding() throws InterruptedIOException {
    try {
      while (ending) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The wait for the last refresh was interrupted.");
    }
  }

  /**
   * Verifies checksums before the rewrite. The merge would detect corruption too, but a failed
   * merge closes the {@code IndexWriter}.
   */
  private void verify(CoreWriter writer, RefreshPlan plan) throws IOException {
    Set<String> names =
        plan.segments().stream().map(SegmentState::name).collect(Collectors.toSet());
    try (DirectoryReader reader = writer.openReader()) {
      for (SegmentReader segment : IndexSurvey.segmentsOf(reader)) {
        if (names.contains(segment.getSegmentName())) {
          failIfClosing();
          segment.checkIntegrity();
        }
      }
    }
  }

  private void rewrite(CoreWriter writer, SegmentState segment) throws IOException {
    failIfClosing();
    writer.requestRewrite(segment.name());
    long pause = FIRST_PAUSE_MILLIS;
    while (writer.isRewriting()) {
      try {
        closing.await(pause, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("The refresh was interrupted.");
      }
      failIfClosing();
      pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS);
    }
    rewrittenBytes.addAndGet(segment.bytes());
    progress = progress.advanced();
  }

  private void commit(CoreWriter writer) throws IOException {
    failIfClosing();
    String changed = ReplicaRole.whyNotWritable(core, writesStock);
    if (changed != null) {
      throw new SolrException(ErrorCode.CONFLICT, "The core changed its role. " + changed);
    }
    committedGeneration = writer.commit();
  }

  private void failIfClosing() {
    if (closing.getCount() == 0 || ReplicaRole.isClosing(core)) {
      throw new SolrException(ErrorCode.SERVICE_UNAVAILABLE, "The core is closing.");
    }
  }

  private long freeBytes() throws IOException {
    Path folder = Path.of(core.getIndexDir()).toAbsolutePath();
    // An index that is held in memory has no folder.
    return Files.exists(folder) ? Files.getFileStore(folder).getUsableSpace() : Long.MAX_VALUE;
  }

  /**
   * Stops the refresh and waits for it. It never interrupts the thread, because that would close
   * files that searches are reading.
   */
  public void close() {
    closing.countDown();
    executor.shutdown();
    ExecutorUtil.awaitTerminationForever(executor);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.admin;

import io.learnedcodec.solr.config.PerNode;
import java.io.Closeable;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.solr.common.util.SolrNamedThreadFactory;
import org.apache.solr.core.CoreContainer;

/**
 * The threads for the periodic work of all of a node's cores. One looks after each core in turn and
 * must never wait. A few others do what may take long, such as calling a replica that is silent.
 * Each ends after a long time with nothing to do.
 */
final class UpkeepPool implements Closeable {
  private static final int WORKERS = 4;
  private static final long IDLE_SECONDS = 3600;

  private final ScheduledThreadPoolExecutor clock =
      new ScheduledThreadPoolExecutor(1, new SolrNamedThreadFactory("learnedUpkeepClock"));
  private final ThreadPoolExecutor workers =
      new ThreadPoolExecutor(
          WORKERS,
          WORKERS,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          new SolrNamedThreadFactory("learnedUpkeep"));

  private UpkeepPool() {
    clock.setRemoveOnCancelPolicy(true);
    clock.setKeepAliveTime(IDLE_SECONDS, TimeUnit.SECONDS);
    clock.allowCoreThreadTimeOut(true);
    workers.allowCoreThreadTimeOut(true);
  }

  /** The node's pool, which the node closes after its cores. */
  static UpkeepPool of(CoreContainer node) {
    return PerNode.get(node, UpkeepPool.class, UpkeepPool::new);
  }

  /** Runs a task that never waits, again and again, until the result is cancelled. */
  Future<?> repeat(Runnable quick, Duration pause) {
    return clock.scheduleWithFixedDelay(
        quick, pause.toNanos(), pause.toNanos(), TimeUnit.NANOSECONDS);
  }

  void execute(Runnable slow) {
    workers.execute(slow);
  }

  @Override
  public void close() {
    clock.shutdown();
    workers.shutdown();
  }
}

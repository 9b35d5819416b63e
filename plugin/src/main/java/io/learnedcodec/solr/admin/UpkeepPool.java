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
 * The threads that run the background tasks of all cores on a node. One scheduler thread runs each
 * core's tick and must never block. A few workers run the tasks that may take long, such as a call
 * to an unresponsive replica. Idle threads time out.
 */
final class UpkeepPool implements Closeable {
  private static final int WORKERS = 4;
  private static final long IDLE_SECONDS = 3600;

  private final ScheduledThreadPoolExecutor scheduler =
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
    scheduler.setRemoveOnCancelPolicy(true);
    scheduler.setKeepAliveTime(IDLE_SECONDS, TimeUnit.SECONDS);
    scheduler.allowCoreThreadTimeOut(true);
    workers.allowCoreThreadTimeOut(true);
  }

  /** Returns the node's pool. The node closes it after it has closed its cores. */
  static UpkeepPool of(CoreContainer node) {
    return PerNode.get(node, UpkeepPool.class, UpkeepPool::new);
  }

  /** Runs a non-blocking task repeatedly, until the returned future is cancelled. */
  Future<?> repeat(Runnable quick, Duration pause) {
    return scheduler.scheduleWithFixedDelay(
        quick, pause.toNanos(), pause.toNanos(), TimeUnit.NANOSECONDS);
  }

  void execute(Runnable slow) {
    workers.execute(slow);
  }

  @Override
  public void close() {
    scheduler.shutdown();
    workers.shutdown();
  }
}

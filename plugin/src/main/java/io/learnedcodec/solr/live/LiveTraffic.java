// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.live;

import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.solr.columns.FilterKeys;
import io.learnedcodec.solr.training.SolrLookups;
import io.learnedcodec.solr.training.UnlearnedFields;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.lucene.search.Query;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The requests that a core has sampled and that are not yet in its profile.
 *
 * <p>Search threads only call {@link #offer}, which takes no lock and drops the sample if the queue
 * is full. A background thread calls {@link #drainQueue}, which extracts the keys from the queued
 * queries. The keys are then <em>pending</em> until {@link #take} moves them to the profile.
 *
 * @lucene.internal
 */
public final class LiveTraffic {
  private static final Logger log = LoggerFactory.getLogger(MethodHandles.lookup().lookupClass());

  private record Queued(Sample sample, long bytes) {}

  private final Queue<Queued> queue = new ConcurrentLinkedQueue<>();
  private final AtomicLong queuedBytes = new AtomicLong();
  private final AtomicLong dropped = new AtomicLong();
  private final AtomicBoolean failureLogged = new AtomicBoolean();
  private final RecentFilters filters = new RecentFilters();
  private final UnlearnedFields unlearned = new UnlearnedFields();
  private volatile long maxQueuedBytes;
  private long maxPendingBytes;
  private QueryProfile.Builder pending;
  private double pendingRequests;

  /** Creates an instance with the limits that {@link #setMemoryLimits} describes. */
  public LiveTraffic(long maxQueuedBytes, long maxPendingBytes) {
    this.maxQueuedBytes = maxQueuedBytes;
    this.maxPendingBytes = maxPendingBytes;
    this.pending = newBuilder();
  }

  public void offer(Sample sample) {
    long bytes = sample.ramBytesUsed();
    if (queuedBytes.addAndGet(bytes) <= maxQueuedBytes) {
      queue.add(new Queued(sample, bytes));
    } else {
      queuedBytes.addAndGet(-bytes);
      dropped.incrementAndGet();
    }
  }

  /** Counts a sample that could not be read. Only the first such failure is logged. */
  public void drop(Throwable cause) {
    dropped.incrementAndGet();
    if (failureLogged.compareAndSet(false, true)) {
      log.warn("Could not learn from a request. The request itself was not affected.", cause);
    }
  }

  /** Extracts the keys of the queued samples, and returns the number of pending requests. */
  public synchronized double drainQueue() {
    // The loop is bounded because search threads may refill the queue as fast as it drains.
    for (int left = queue.size(); left > 0; left--) {
      Queued next = queue.remove();
      queuedBytes.addAndGet(-next.bytes());
      try {
        learn(next.sample());
      } catch (RuntimeException | StackOverflowError e) {
        drop(e);
      }
    }
    return pendingRequests;
  }

  private void learn(Sample sample) {
    List<Query> queries =
        Stream.concat(sample.queries().stream(), filters.missed(sample).stream())
            .flatMap(query -> SolrLookups.of(query).stream())
            .toList();
    queries.forEach(unlearned::add);
    pending.addRequest(queries, sample.weight());
    sample.cachedFilters().forEach(filter -> pending.addFilter(FilterKeys.cacheKeyOf(filter)));
    sample.uses().forEach(use -> pending.addFieldUse(use.use(), use.field()));
    pendingRequests += sample.weight();
  }

  /** Adds samples from another replica, or from before a restart. */
  public synchronized void add(QueryProfile samples) {
    pending.addAll(samples);
    pendingRequests += samples.requests();
  }

  /** Returns all queued and pending samples as a profile, and removes them. */
  public synchronized QueryProfile take() {
    drainQueue();
    QueryProfile samples = pending.build();
    forgetPending();
    return samples;
  }

  public synchronized void clear() {
    drainQueue();
    forgetPending();
  }

  /** Sets the memory limits of the queue and of the pending keys. */
  public synchronized void setMemoryLimits(long queueBytes, long pendingBytes) {
    maxQueuedBytes = queueBytes;
    maxPendingBytes = pendingBytes;
    pending.maxBytes(pendingBytes);
  }

  /** Returns messages for the status about sampled queries that nothing could be learned from. */
  public synchronized List<String> notes() {
    return unlearned.describe().stream().toList();
  }

  /** How many samples were lost to a full queue or a failure. */
  public long dropped() {
    return dropped.get();
  }

  private void forgetPending() {
    pending = newBuilder();
    pendingRequests = 0;
  }

  private QueryProfile.Builder newBuilder() {
    return QueryProfile.builder().maxBytes(maxPendingBytes);
  }
}

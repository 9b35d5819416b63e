// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.live;

import io.learnedcodec.profile.QueryProfile;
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
 * The traffic that a core has sampled and that is not yet in the profile.
 *
 * <p>Search threads only {@link #offer}, which takes no lock and drops the sample if the queue is
 * full. Reading keys out of queries is left to whoever calls {@link #digest}.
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

  /** The limits are those of {@link #retain}. */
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

  /** Reads the queued samples, and returns how many requests are now waiting. */
  public synchronized double digest() {
    // Bounded, because search threads may fill the queue as fast as it empties.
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
    pendingRequests += sample.weight();
  }

  /** Adds samples that were taken elsewhere, or earlier. */
  public synchronized void add(QueryProfile samples) {
    pending.addAll(samples);
    pendingRequests += samples.requests();
  }

  /** Hands over all that is waiting. */
  public synchronized QueryProfile take() {
    digest();
    QueryProfile samples = pending.build();
    forgetPending();
    return samples;
  }

  public synchronized void clear() {
    digest();
    forgetPending();
  }

  /** Limits the memory of the samples that wait to be read, and of the keys read from them. */
  public synchronized void retain(long queueBytes, long pendingBytes) {
    maxQueuedBytes = queueBytes;
    maxPendingBytes = pendingBytes;
    pending.maxBytes(pendingBytes);
  }

  /** What the samples that have been read could not teach, in sentences. */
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

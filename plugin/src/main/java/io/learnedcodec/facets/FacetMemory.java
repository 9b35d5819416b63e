// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import io.learnedcodec.columns.HeapBudget;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/**
 * The memory for counting that all indexes of a process share. Scratch memory is kept between
 * requests as far as the heap budget allows.
 *
 * @lucene.internal
 */
public final class FacetMemory {
  /** What reusing a byte saves: clearing it, and its share of a garbage collection. */
  private static final double SAVED_NANOS_PER_BYTE = 0.2;

  private static final double EXPECTED_USES = 100;

  final Sightings sightings = new Sightings();

  private final HeapBudget budget;

  /** The most recently used comes first, so that the surplus after a burst stays unused. */
  private final Deque<Pooled> idle = new ConcurrentLinkedDeque<>();

  /** Keeps scratch memory within {@code budget}. */
  public FacetMemory(HeapBudget budget) {
    this.budget = budget;
  }

  /** Returns scratch memory, which closing gives back. */
  Pooled borrow(Runnable limits) {
    Pooled pooled = idle.pollFirst();
    if (pooled == null) {
      pooled = new Pooled();
    }
    pooled.scratch.start(limits);
    return pooled;
  }

  final class Pooled implements AutoCloseable {
    final Scratch scratch = new Scratch();
    private HeapBudget.@Nullable Lease lease;
    private long leasedBytes;
    private volatile boolean isEvicted;

    @Override
    public void close() {
      scratch.finish();
      long bytes = scratch.ramBytesUsed();
      if (lease != null && bytes != leasedBytes) {
        lease.close();
        lease = null;
      }
      if (lease == null) {
        lease = budget.tryReserve(bytes, SAVED_NANOS_PER_BYTE * bytes, EXPECTED_USES, this::evict);
        leasedBytes = bytes;
      }
      if (lease == null) {
        return;
      }
      lease.recordUse();
      HeapBudget.Lease held = lease;
      idle.addFirst(this);
      // An eviction that came while this was borrowed found nothing to remove.
      if (isEvicted && idle.remove(this)) {
        held.close();
      }
    }

    private void evict() {
      isEvicted = true;
      idle.remove(this);
    }
  }
}

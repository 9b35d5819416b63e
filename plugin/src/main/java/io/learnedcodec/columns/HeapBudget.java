// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A limit on the heap that several caches share. Whoever keeps something takes a {@link Lease} for
 * it, and drops it when the lease is evicted.
 *
 * <p>A lease's worth is the time that it has saved for each of its bytes, where older savings count
 * less. A new lease that does not fit evicts those of the least worth, but only if they are all
 * worth less than it is expected to be. So a run of requests that never repeat cannot push out what
 * is popular.
 *
 * <p>Leases are ordered by the logarithm of their worth plus the time in half-lives, which does not
 * change as they age. A use only increments a counter, and that is added to the worth when the
 * lease is about to be evicted.
 *
 * @lucene.internal
 */
public final class HeapBudget {
  static final Duration HALF_LIFE = Duration.ofMinutes(10);

  private final NavigableSet<Lease> leases =
      new TreeSet<>(
          Comparator.<Lease>comparingDouble(lease -> lease.rank)
              .thenComparingLong(lease -> lease.serial));
  private final LongSupplier nanoClock;
  private final long startNanos;
  private long maxBytes;
  private long usedBytes;
  private long nextSerial;

  public HeapBudget(long maxBytes) {
    this(maxBytes, System::nanoTime);
  }

  HeapBudget(long maxBytes, LongSupplier nanoClock) {
    this.maxBytes = maxBytes;
    this.nanoClock = nanoClock;
    this.startNanos = nanoClock.getAsLong();
  }

  public synchronized long maxBytes() {
    return maxBytes;
  }

  public synchronized long usedBytes() {
    return usedBytes;
  }

  /** Changes the limit, and evicts what no longer fits. */
  public void setMaxBytes(long newMaxBytes) {
    List<Lease> victims = new ArrayList<>();
    synchronized (this) {
      maxBytes = newMaxBytes;
      while (usedBytes > maxBytes && leases.first().rank < Double.POSITIVE_INFINITY) {
        victims.add(leases.first());
        remove(leases.first());
      }
    }
    victims.forEach(victim -> victim.evict.run());
  }

  /**
   * Reserves memory, if there is room or something of less worth can give way.
   *
   * @param savedNanosPerUse the time that each use saves. If it is infinite, the lease is never
   *     evicted
   * @param expectedUses how often the same thing has been asked for recently
   * @param evict drops the references to what was kept. It runs on any thread, with no lock held,
   *     and possibly before this method has returned
   * @return null if the caller must not keep it
   */
  public @Nullable Lease tryReserve(
      long bytes, double savedNanosPerUse, double expectedUses, Runnable evict) {
    if (bytes < 0 || !(savedNanosPerUse >= 0) || !(expectedUses >= 0)) {
      throw new IllegalArgumentException(
          "Negative or not a number: " + List.of(bytes, savedNanosPerUse, expectedUses));
    }
    Lease lease;
    List<Lease> victims;
    synchronized (this) {
      lease = new Lease(Math.max(1, bytes), savedNanosPerUse, evict, nextSerial++);
      lease.rank = rankOf(savedNanosPerUse * Math.max(expectedUses, 1e-9) / lease.bytes);
      victims = makeRoom(lease.bytes, lease.rank);
      if (victims == null) {
        return null;
      }
      add(lease);
    }
    victims.forEach(victim -> victim.evict.run());
    return lease;
  }

  private boolean resize(Lease lease, long bytes) {
    List<Lease> victims;
    synchronized (this) {
      if (!remove(lease)) {
        return false;
      }
      addUses(lease);
      double rank = lease.rank + log2((double) lease.bytes / bytes);
      victims = bytes <= lease.bytes ? List.of() : makeRoom(bytes, rank);
      if (victims != null) {
        lease.bytes = bytes;
        lease.rank = rank;
      }
      add(lease);
    }
    if (victims == null) {
      return false;
    }
    victims.forEach(victim -> victim.evict.run());
    return true;
  }

  /** Removes and returns the leases that must go, or removes none and returns null. */
  private @Nullable List<Lease> makeRoom(long bytes, double rank) {
    if (bytes > maxBytes) {
      return null;
    }
    List<Lease> victims = new ArrayList<>();
    while (usedBytes + bytes > maxBytes) {
      Lease least = leases.first();
      if (least.rank >= rank) {
        victims.forEach(this::add);
        return null;
      }
      remove(least);
      if (addUses(least)) {
        add(least);
      } else {
        victims.add(least);
      }
    }
    return victims;
  }

  /** Adds the new uses of a lease that is not in the set. Returns false if there were none. */
  private boolean addUses(Lease lease) {
    int uses = lease.newUses.getAndSet(0);
    if (uses <= 0 || lease.savedNanosPerUse == 0) {
      return false;
    }
    double worth = Math.pow(2, lease.rank - halfLives());
    lease.rank = rankOf(worth + uses * lease.savedNanosPerUse / lease.bytes);
    return true;
  }

  private double rankOf(double worth) {
    return log2(worth) + halfLives();
  }

  private double halfLives() {
    return (double) (nanoClock.getAsLong() - startNanos) / HALF_LIFE.toNanos();
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }

  private synchronized void add(Lease lease) {
    leases.add(lease);
    usedBytes += lease.bytes;
  }

  private synchronized boolean remove(Lease lease) {
    boolean wasHeld = leases.remove(lease);
    usedBytes -= wasHeld ? lease.bytes : 0;
    return wasHeld;
  }

  /** The right to keep some bytes on the heap, until it is closed or evicted. */
  public final class Lease implements AutoCloseable {
    private final double savedNanosPerUse;
    private final Runnable evict;
    private final long serial;
    private final AtomicInteger newUses = new AtomicInteger();
    private long bytes;
    private double rank;

    private Lease(long bytes, double savedNanosPerUse, Runnable evict, long serial) {
      this.bytes = bytes;
      this.savedNanosPerUse = savedNanosPerUse;
      this.evict = evict;
      this.serial = serial;
    }

    /** Counts one use. This takes no lock. */
    public void recordUse() {
      newUses.incrementAndGet();
    }

    /** Changes the size. Returns false, and changes nothing, if there is no room or no lease. */
    public boolean tryResize(long newBytes) {
      return resize(this, Math.max(1, newBytes));
    }

    /** Gives the bytes back. It is harmless to close a lease twice, or one that was evicted. */
    @Override
    public void close() {
      remove(this);
    }
  }
}

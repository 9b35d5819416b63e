// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.ToDoubleFunction;
import org.apache.lucene.search.Query;

/**
 * Estimates how often each filter has been asked for recently, in a fixed amount of memory and
 * without a lock. It keeps hashes and never a filter, which may hold a user's id.
 *
 * <p>A filter can be counted in either of two slots. If both are taken, the one with the lower
 * count loses a request, and gives way when it has none left. So popular filters keep their slots
 * against any number that never repeat. All counts are halved at intervals. Two threads may
 * overwrite each other's count, which only makes the estimate a little low.
 *
 * @lucene.internal
 */
public final class FilterPopularity {
  static final int SLOTS = 4096;
  static final int REQUESTS_PER_HALVING = 16 * SLOTS;

  /** Each has a filter's hash code in its upper half, and its count as a float in the lower. */
  private final AtomicLongArray slots = new AtomicLongArray(SLOTS);

  private final AtomicInteger requests = new AtomicInteger();
  private volatile ToDoubleFunction<Query> learned = filter -> 0;
  private volatile boolean ignoresTraffic;

  /** Sets the source of the count that a filter starts with, such as a profile. */
  public void setLearnedRequests(ToDoubleFunction<Query> requestsOf) {
    learned = requestsOf;
  }

  /** See {@link ColumnSettings#ignoreTraffic}. Every filter then has a count of 1. */
  public void setIgnoresTraffic(boolean ignore) {
    ignoresTraffic = ignore;
  }

  /** Counts one request for a filter, and returns its count with this request. */
  public double count(Query filter) {
    if (ignoresTraffic) {
      return 1;
    }
    if (requests.incrementAndGet() % REQUESTS_PER_HALVING == 0) {
      halve();
    }
    int hash = filter.hashCode();
    int slot = slotOf(hash);
    long entry = slots.get(slot);
    if (holds(entry, hash)) {
      slots.set(slot, entry(hash, countOf(entry) + 1));
      return countOf(entry) + 1;
    }
    double count = learned.applyAsDouble(filter) + 1;
    slots.set(
        slot,
        count >= countOf(entry) ? entry(hash, count) : entry(hashOf(entry), countOf(entry) - 1));
    return count;
  }

  /** Returns a filter's count without adding to it. */
  public double of(Query filter) {
    if (ignoresTraffic) {
      return 1;
    }
    int hash = filter.hashCode();
    long entry = slots.get(slotOf(hash));
    return holds(entry, hash) ? countOf(entry) : learned.applyAsDouble(filter);
  }

  /** Returns the slot that holds the hash, or else the one of its two with the lower count. */
  private int slotOf(int hash) {
    // The hash codes of similar queries differ in few bits, so they are spread by multiplying.
    long spread = hash * 0x9E3779B97F4A7C15L;
    int first = (int) (spread >>> 48) % SLOTS;
    int second = (int) (spread >>> 32 & 0xFFFF) % SLOTS;
    long a = slots.get(first);
    long b = slots.get(second);
    return holds(a, hash) || (!holds(b, hash) && countOf(a) <= countOf(b)) ? first : second;
  }

  private void halve() {
    for (int slot = 0; slot < SLOTS; slot++) {
      long entry = slots.get(slot);
      slots.set(slot, entry(hashOf(entry), countOf(entry) / 2));
    }
  }

  private static boolean holds(long entry, int hash) {
    return hashOf(entry) == hash && countOf(entry) > 0;
  }

  private static long entry(int hash, double count) {
    return (long) hash << Integer.SIZE | Float.floatToIntBits((float) Math.min(count, 1e30));
  }

  private static int hashOf(long entry) {
    return (int) (entry >>> Integer.SIZE);
  }

  private static float countOf(long entry) {
    return Float.intBitsToFloat((int) entry);
  }
}

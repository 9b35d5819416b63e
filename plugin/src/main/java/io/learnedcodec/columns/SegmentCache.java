// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/**
 * Values on the heap that were derived from a segment. They are dropped when the segment closes or
 * when the {@link HeapBudget} evicts them.
 *
 * <p>A segment is known by its core, which deletions and in-place updates do not change. So a value
 * must ignore deletions, and the key of one that reads doc values must hold their generation.
 * Neither key nor value may refer to a reader.
 *
 * @lucene.internal
 */
public final class SegmentCache<K, V> {
  /** About what an entry and its lease take beside the key and the value. */
  private static final long ENTRY_BYTES = 200;

  private static final class Entry<V> {
    final V value;
    volatile HeapBudget.@Nullable Lease lease;
    volatile boolean isDropped;

    Entry(V value) {
      this.value = value;
    }

    void drop() {
      isDropped = true;
      HeapBudget.Lease held = lease;
      if (held != null) {
        held.close();
      }
    }
  }

  private final HeapBudget budget;
  private final Map<IndexReader.CacheKey, Map<K, Entry<V>>> segments = new ConcurrentHashMap<>();

  public SegmentCache(HeapBudget budget) {
    this.budget = budget;
  }

  /** Returns a value and counts its use, or returns null. This takes no lock. */
  public @Nullable V get(LeafReader segment, K key) {
    IndexReader.CacheHelper core = segment.getCoreCacheHelper();
    Map<K, Entry<V>> entries = core == null ? null : segments.get(core.getKey());
    Entry<V> entry = entries == null ? null : entries.get(key);
    if (entry == null) {
      return null;
    }
    HeapBudget.Lease lease = entry.lease;
    if (lease != null) {
      lease.recordUse();
    }
    return entry.value;
  }

  /**
   * Keeps a value in the place of any other with this key, if the budget allows it. The caller must
   * hold the segment open. See {@link HeapBudget#tryReserve} for the last two parameters.
   *
   * @param bytes the size of the key and the value
   * @return whether the value was kept
   */
  public boolean put(
      LeafReader segment,
      K key,
      V value,
      long bytes,
      double savedNanosPerUse,
      double expectedUses) {
    IndexReader.CacheHelper core = segment.getCoreCacheHelper();
    if (core == null) {
      return false;
    }
    Map<K, Entry<V>> entries = entriesOf(core);
    Entry<V> entry = new Entry<>(value);
    // The entry is in the map before it has a lease, so that an eviction always finds it.
    Entry<V> replaced = entries.put(key, entry);
    if (replaced != null) {
      replaced.drop();
    }
    Runnable evict = () -> entries.remove(key, entry);
    entry.lease = budget.tryReserve(bytes + ENTRY_BYTES, savedNanosPerUse, expectedUses, evict);
    if (entry.lease == null || entry.isDropped) {
      evict.run();
      entry.drop();
      return false;
    }
    return true;
  }

  /** Drops every value. */
  public void clear() {
    segments.values().forEach(this::dropAll);
  }

  private Map<K, Entry<V>> entriesOf(IndexReader.CacheHelper core) {
    return segments.computeIfAbsent(
        core.getKey(),
        absent -> {
          core.addClosedListener(this::dropSegment);
          return new ConcurrentHashMap<>();
        });
  }

  private void dropSegment(IndexReader.CacheKey core) {
    Map<K, Entry<V>> entries = segments.remove(core);
    if (entries != null) {
      dropAll(entries);
    }
  }

  private void dropAll(Map<K, Entry<V>> entries) {
    entries.forEach(
        (key, entry) -> {
          entries.remove(key, entry);
          entry.drop();
        });
  }
}

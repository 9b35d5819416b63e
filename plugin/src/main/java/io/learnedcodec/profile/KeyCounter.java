// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.util.BytesRef;

/**
 * Counts the keys of all fields within one memory budget.
 *
 * <p>When the budget is exceeded, the keys with the lowest weights are evicted until a quarter of
 * it is free. That quarter gives a newly popular key time to gain enough weight to survive the next
 * eviction. An evicted key that is seen again starts from zero, so a count may be too low but is
 * never too high.
 */
final class KeyCounter {
  // These are upper bounds, assuming compressed pointers. A key takes a map slot, a map node, a
  // BytesRef, an array header and a Count.
  private static final int BYTES_PER_KEY = 128;
  private static final int BYTES_PER_FIELD = 320;

  private static final Comparator<Count> LIGHTEST_THEN_STALEST =
      Comparator.<Count>comparingDouble(count -> count.weight)
          .thenComparingLong(count -> count.lastBatch);

  private static final class Count {
    double weight;
    long lastBatch = -1;
    int requests;
  }

  private static final class FieldCounts {
    Map<BytesRef, Count> keys = new HashMap<>();
    double totalWeight;
  }

  private final Map<FieldKey, FieldCounts> fields = new HashMap<>();
  private long maxBytes;
  private long bytesUsed;
  private long batch;

  KeyCounter(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  void setMaxBytes(long maxBytes) {
    this.maxBytes = maxBytes;
    evictIfFull();
  }

  /**
   * Starts the keys of a new request. If a key is repeated within it, the weights add up but the
   * request is counted once.
   */
  void startBatch() {
    batch++;
  }

  void add(FieldKey field, BytesRef key, double weight, int requests) {
    FieldCounts counts = countsOf(field);
    counts.totalWeight += weight;
    Count count = counts.keys.get(key);
    if (count == null) {
      count = new Count();
      counts.keys.put(BytesRef.deepCopyOf(key), count);
      bytesUsed += BYTES_PER_KEY + key.length;
    }
    count.weight += weight;
    if (count.lastBatch != batch) {
      count.lastBatch = batch;
      count.requests = (int) Math.min(Integer.MAX_VALUE, (long) count.requests + requests);
    }
    evictIfFull();
  }

  void addAll(FieldKey field, KeyTable table) {
    double known = 0;
    for (int i = 0; i < table.size(); i++) {
      add(field, table.key(i), table.weight(i), table.requests(i));
      known += table.weight(i);
    }
    FieldCounts counts = fields.get(field);
    if (counts != null) {
      counts.totalWeight += Math.max(0, table.totalWeight() - known);
    }
  }

  /**
   * Multiplies every weight by {@code factor}, and evicts the keys that fall below {@code
   * minWeight}.
   */
  void scale(double factor, double minWeight) {
    for (FieldCounts counts : fields.values()) {
      counts.totalWeight *= factor;
      for (Count count : counts.keys.values()) {
        count.weight *= factor;
        if (count.weight < minWeight) {
          count.weight = 0;
        }
      }
    }
    dropWeightless();
  }

  SortedMap<FieldKey, KeyTable> snapshot() {
    SortedMap<FieldKey, KeyTable> tables = new TreeMap<>();
    fields.forEach((field, counts) -> tables.put(field, pack(counts)));
    return tables;
  }

  private static KeyTable pack(FieldCounts counts) {
    List<Map.Entry<BytesRef, Count>> sorted = new ArrayList<>(counts.keys.entrySet());
    sorted.sort(Map.Entry.comparingByKey());
    KeyTable.Appender table = new KeyTable.Appender(sorted.size());
    for (Map.Entry<BytesRef, Count> entry : sorted) {
      table.append(entry.getKey(), entry.getValue().weight, entry.getValue().requests);
    }
    return table.finish(counts.totalWeight);
  }

  private FieldCounts countsOf(FieldKey field) {
    FieldCounts counts = fields.get(field);
    if (counts == null) {
      counts = new FieldCounts();
      fields.put(field, counts);
      bytesUsed += bytesOf(field);
    }
    return counts;
  }

  private void evictIfFull() {
    if (bytesUsed <= maxBytes) {
      return;
    }
    long target = maxBytes - maxBytes / 4;
    while (bytesUsed > target) {
      List<Count> all = new ArrayList<>();
      fields.values().forEach(counts -> all.addAll(counts.keys.values()));
      all.sort(LIGHTEST_THEN_STALEST);
      // This assumes keys of average size. If the evicted keys are smaller, the loop runs again.
      double share = Math.max(1 - (double) target / bytesUsed, 1.0 / 16);
      all.subList(0, (int) Math.ceil(all.size() * share)).forEach(count -> count.weight = 0);
      dropWeightless();
    }
  }

  private void dropWeightless() {
    bytesUsed = 0;
    for (FieldCounts counts : fields.values()) {
      if (counts.keys.values().removeIf(count -> count.weight == 0)) {
        // A HashMap never shrinks its table, so copy it to release the memory.
        counts.keys = new HashMap<>(counts.keys);
      }
      for (BytesRef key : counts.keys.keySet()) {
        bytesUsed += BYTES_PER_KEY + key.length;
      }
    }
    fields.values().removeIf(counts -> counts.keys.isEmpty());
    for (FieldKey field : fields.keySet()) {
      bytesUsed += bytesOf(field);
    }
  }

  private static long bytesOf(FieldKey field) {
    return BYTES_PER_FIELD + 2L * field.name().length();
  }
}

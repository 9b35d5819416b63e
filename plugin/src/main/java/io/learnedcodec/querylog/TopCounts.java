// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Counts strings in bounded memory. Counts are exact until the capacity is reached. Then the rarer
 * half is forgotten, so a count is a lower bound that frequent strings come close to.
 *
 * @lucene.internal
 */
public final class TopCounts {
  private static final int MAX_KEY_LENGTH = 200;

  private final int capacity;
  private final Map<String, Long> counts = new HashMap<>();

  /** A string, cut to 200 characters, and how often it was added. */
  public record Count(String key, long count) {}

  public TopCounts(int capacity) {
    this.capacity = capacity;
  }

  /** Counts a string {@code times} more. */
  public void add(String key, long times) {
    String shortKey = Printable.shorten(key, MAX_KEY_LENGTH);
    if (counts.size() == capacity && !counts.containsKey(shortKey)) {
      long median = counts.values().stream().sorted().toList().get(capacity / 2);
      counts.values().removeIf(count -> count <= median);
    }
    counts.merge(shortKey, times, Long::sum);
  }

  /** Returns the most frequent strings, ties in alphabetical order. */
  public List<Count> top(int limit) {
    return counts.entrySet().stream()
        .map(entry -> new Count(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparingLong(Count::count).reversed().thenComparing(Count::key))
        .limit(limit)
        .toList();
  }
}

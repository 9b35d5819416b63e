// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Accumulates the competitive impacts of a term: the (frequency, norm) pairs for which no other
 * pair has both a higher frequency and a lower norm. It does the job of Lucene's {@code
 * CompetitiveImpactAccumulator} with our own {@link Impact}.
 */
final class CompetitiveImpacts {
  /**
   * The highest frequency for each single-byte norm, which is what Lucene's similarities produce.
   */
  private final int[] byByte = new int[256];

  /** Maps norm to frequency. The frequencies increase with the norms. */
  private final NavigableMap<Long, Integer> best = new TreeMap<>(Long::compareUnsigned);

  void clear() {
    Arrays.fill(byByte, 0);
    best.clear();
  }

  void add(int freq, long norm) {
    if (norm == (byte) norm) {
      int slot = (int) norm & 0xFF;
      byByte[slot] = Math.max(byByte[slot], freq);
    } else {
      offer(freq, norm);
    }
  }

  /** Returns the impacts in order of increasing frequency. */
  List<Impact> toList() {
    for (int slot = 0; slot < byByte.length; slot++) {
      if (byByte[slot] > 0) {
        offer(byByte[slot], (byte) slot);
      }
    }
    return best.entrySet().stream().map(e -> new Impact(e.getValue(), e.getKey())).toList();
  }

  private void offer(int freq, long norm) {
    Map.Entry<Long, Integer> rival = best.floorEntry(norm);
    if (rival == null || rival.getValue() < freq) {
      best.tailMap(norm, true).values().removeIf(other -> other <= freq);
      best.put(norm, freq);
    }
  }
}

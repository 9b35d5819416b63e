// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Keeps the impacts that no other beats in both frequency and norm. */
final class BestImpacts {
  /** The highest frequency for each norm of one byte, as those of Lucene's similarities are. */
  private final int[] byByte = new int[256];

  /** Frequency by norm. Both rise together. */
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

  /** By rising frequency. */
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

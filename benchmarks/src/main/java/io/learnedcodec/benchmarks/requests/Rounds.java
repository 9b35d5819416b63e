// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import io.learnedcodec.cli.replay.Latency;
import io.learnedcodec.cli.replay.Speedup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Times in nanoseconds. In a round, every variant did the same work, one after the other. */
final class Rounds {
  /** Few enough that a slow spell of the machine falls within one batch, not across many. */
  private static final int BATCHES = 40;

  private final Map<Variant, List<long[]>> turns = new EnumMap<>(Variant.class);

  void add(Variant variant, long... nanos) {
    turns.computeIfAbsent(variant, unused -> new ArrayList<>()).add(nanos);
  }

  /** How many times were taken of each variant. */
  int size() {
    return turns(Variant.STOCK).stream().mapToInt(turn -> turn.length).sum();
  }

  Latency latency(Variant variant) {
    return new Latency(turns(variant).stream().flatMapToLong(Arrays::stream).toArray());
  }

  /** A variant's mean speed as a multiple of stock's. */
  Speedup speedup(Variant variant) {
    return Speedup.estimate(batches(Variant.STOCK), batches(variant));
  }

  private double[] batches(Variant variant) {
    List<long[]> all = turns(variant);
    double[] totals = new double[Math.min(BATCHES, all.size())];
    for (int i = 0; i < all.size(); i++) {
      totals[i * totals.length / all.size()] += (double) Arrays.stream(all.get(i)).sum();
    }
    return totals;
  }

  private List<long[]> turns(Variant variant) {
    return turns.getOrDefault(variant, List.of());
  }
}

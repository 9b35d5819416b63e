// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** How long each timed request of a replay took on each copy, in the order of sending. */
public final class Timings {
  /** Few enough that a slow spell of the machine falls within one batch, not across many. */
  private static final int BATCHES = 40;

  /** One request and its time on each copy, in nanoseconds. */
  public record Sample(
      String kind, int round, long stock, long component, long untrained, long learned) {
    long nanos(Variant variant) {
      return switch (variant) {
        case STOCK -> stock;
        case COMPONENT -> component;
        case UNTRAINED -> untrained;
        case LEARNED -> learned;
      };
    }
  }

  private final List<Sample> samples;

  public Timings(List<Sample> samples) {
    this.samples = List.copyOf(samples);
  }

  public int size() {
    return samples.size();
  }

  public Latency latency(Variant variant) {
    return new Latency(samples.stream().mapToLong(sample -> sample.nanos(variant)).toArray());
  }

  /** How many times as fast as {@code before} the copy {@code after} got through the requests. */
  public Speedup speedup(Variant before, Variant after) {
    List<Timings> batches = slices(BATCHES);
    return Speedup.estimate(
        batches.stream().mapToDouble(batch -> batch.totalNanos(before)).toArray(),
        batches.stream().mapToDouble(batch -> batch.totalNanos(after)).toArray());
  }

  private double totalNanos(Variant variant) {
    return samples.stream().mapToDouble(sample -> (double) sample.nanos(variant)).sum();
  }

  /** The timings of each kind of request, the most frequent kind first. */
  public Map<String, Timings> byKind() {
    Map<String, Timings> kinds = new LinkedHashMap<>();
    samples.stream().collect(groupingBy(Sample::kind, TreeMap::new, toList())).entrySet().stream()
        .sorted(Comparator.comparingInt(kind -> -kind.getValue().size()))
        .forEach(kind -> kinds.put(kind.getKey(), new Timings(kind.getValue())));
    return kinds;
  }

  /** Cuts the replay into at most {@code count} consecutive parts of whole rounds. */
  public List<Timings> slices(int count) {
    List<List<Sample>> rounds =
        new ArrayList<>(
            samples.stream().collect(groupingBy(Sample::round, TreeMap::new, toList())).values());
    int parts = Math.min(count, rounds.size());
    return IntStream.range(0, parts)
        .mapToObj(i -> rounds.subList(i * rounds.size() / parts, (i + 1) * rounds.size() / parts))
        .map(part -> new Timings(part.stream().flatMap(List::stream).toList()))
        .toList();
  }
}

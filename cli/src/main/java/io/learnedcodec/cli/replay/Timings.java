// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * How long each timed request of a replay took on each variant, in the order of sending.
 *
 * @param <V> identifies a variant
 */
public final class Timings<V> {
  /** Few enough that a slow spell of the machine falls within one batch, not across many. */
  private static final int BATCHES = 40;

  /**
   * One request and its time on each variant.
   *
   * @param index the request's place in the list that was replayed
   */
  public record Sample<V>(int index, String kind, boolean isUpdate, int round, Map<V, Long> nanos) {
    public long nanos(V variant) {
      return Objects.requireNonNull(nanos.get(variant));
    }
  }

  private final List<Sample<V>> samples;

  public Timings(List<Sample<V>> samples) {
    this.samples = List.copyOf(samples);
  }

  public List<Sample<V>> samples() {
    return samples;
  }

  public int size() {
    return samples.size();
  }

  /** The timings of all requests but the updates. */
  public Timings<V> searches() {
    return new Timings<>(samples.stream().filter(sample -> !sample.isUpdate).toList());
  }

  public Timings<V> updates() {
    return new Timings<>(samples.stream().filter(Sample::isUpdate).toList());
  }

  public Latency latency(V variant) {
    return new Latency(samples.stream().mapToLong(sample -> sample.nanos(variant)).toArray());
  }

  /** How many times as fast as {@code before} the variant {@code after} was, updates included. */
  public Speedup speedup(V before, V after) {
    List<Timings<V>> batches = slices(BATCHES);
    return Speedup.estimate(
        batches.stream().mapToDouble(batch -> batch.totalNanos(before)).toArray(),
        batches.stream().mapToDouble(batch -> batch.totalNanos(after)).toArray());
  }

  public double totalNanos(V variant) {
    return samples.stream().mapToDouble(sample -> (double) sample.nanos(variant)).sum();
  }

  /** The timings of each kind of request, the most frequent kind first. */
  public Map<String, Timings<V>> byKind() {
    Map<String, Timings<V>> kinds = new LinkedHashMap<>();
    samples.stream().collect(groupingBy(Sample::kind, TreeMap::new, toList())).entrySet().stream()
        .sorted(Comparator.comparingInt(kind -> -kind.getValue().size()))
        .forEach(kind -> kinds.put(kind.getKey(), new Timings<>(kind.getValue())));
    return kinds;
  }

  /** Cuts the replay into at most {@code count} consecutive parts of whole rounds. */
  public List<Timings<V>> slices(int count) {
    List<List<Sample<V>>> rounds =
        new ArrayList<>(
            samples.stream().collect(groupingBy(Sample::round, TreeMap::new, toList())).values());
    int parts = Math.min(count, rounds.size());
    return IntStream.range(0, parts)
        .mapToObj(i -> rounds.subList(i * rounds.size() / parts, (i + 1) * rounds.size() / parts))
        .map(part -> new Timings<>(part.stream().flatMap(List::stream).toList()))
        .toList();
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import io.learnedcodec.cli.replay.Timings;
import io.learnedcodec.cli.replay.Variant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Where the time of a mean search goes, and so how much could be gained at most.
 *
 * @param components the costliest on stock first; empty if their times could not be measured
 */
public record TimeByComponent(List<Row> components) {
  static final String COMMITS = "(commits)";

  /**
   * The milliseconds that one search component takes of a mean search, on each copy. Work outside
   * the components has a name in parentheses.
   *
   * @param replaced whether the one line can make this work faster
   */
  public record Row(
      String name,
      boolean replaced,
      double stockMillis,
      double oneLineMillis,
      @Nullable Double trainedMillis) {}

  /**
   * Splits each copy's timed total in the proportions of {@code nanos}, so that the rows add up to
   * the figures of the verdict.
   *
   * @param replaced the names of the components that the one line has replaced
   */
  static TimeByComponent of(
      Timings<Variant> timings, Map<Variant, Map<String, Long>> nanos, Set<String> replaced) {
    Map<String, Double> stock = millis(timings, Variant.STOCK, nanos);
    Map<String, Double> oneLine = millis(timings, Variant.COMPONENT, nanos);
    Map<String, Double> trained = millis(timings, Variant.LEARNED, nanos);
    List<Row> rows = new ArrayList<>();
    stock.forEach(
        (name, millis) ->
            rows.add(
                new Row(
                    name,
                    // A commit's time is mostly autowarming, which runs searches and filters.
                    replaced.contains(name) || name.equals(COMMITS),
                    millis,
                    oneLine.getOrDefault(name, 0.0),
                    trained.get(name))));
    rows.sort(Comparator.comparingDouble(Row::stockMillis).reversed());
    return new TimeByComponent(rows);
  }

  private static Map<String, Double> millis(
      Timings<Variant> timings, Variant copy, Map<Variant, Map<String, Long>> nanos) {
    Map<String, Long> parts = nanos.getOrDefault(copy, Map.of());
    double sum = parts.values().stream().mapToDouble(Long::doubleValue).sum();
    if (sum == 0) {
      return Map.of();
    }
    Timings<Variant> searches = timings.searches();
    double meanMillis = searches.totalNanos(copy) / 1e6 / searches.size();
    Map<String, Double> millis = new HashMap<>();
    parts.forEach((name, part) -> millis.put(name, meanMillis * part.doubleValue() / sum));
    if (timings.updates().size() > 0) {
      millis.put(COMMITS, timings.updates().totalNanos(copy) / 1e6 / searches.size());
    }
    return millis;
  }

  /** Returns the share of stock's time that the plugin can affect. */
  double replacedShare() {
    return sum(row -> row.replaced ? row.stockMillis : 0) / sum(Row::stockMillis);
  }

  /** Returns the speedup if the replaced components took no time at all (Amdahl's law). */
  public @Nullable Double getMaxSpeedup() {
    return components.isEmpty() || replacedShare() >= 1 ? null : 1 / (1 - replacedShare());
  }

  double sum(ToDoubleFunction<Row> millis) {
    return components.stream().mapToDouble(millis).sum();
  }
}

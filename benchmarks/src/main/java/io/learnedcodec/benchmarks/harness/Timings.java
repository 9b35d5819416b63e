// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.harness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;

/** The measured iterations of one row, in nanoseconds an operation, by variant. */
public final class Timings {
  private final Map<String, List<Double>> iterations = new HashMap<>();

  public void add(String variant, double nanos) {
    iterations.computeIfAbsent(variant, unused -> new ArrayList<>()).add(nanos);
  }

  public boolean has(String variant) {
    return iterations.containsKey(variant);
  }

  /** The median over all iterations of all forks. */
  public double nanos(String variant) {
    return percentile(variant, 50);
  }

  /** The speed of a variant as a multiple of the baseline's, or a dash if either did not run. */
  public String speed(String variant, String baseline) {
    return has(variant) && has(baseline)
        ? MarkdownTable.times(nanos(baseline) / nanos(variant))
        : "-";
  }

  /** Half the interquartile range as a share of the median, averaged over the variants. */
  public double noise() {
    return iterations.keySet().stream()
        .mapToDouble(v -> (percentile(v, 75) - percentile(v, 25)) / 2 / nanos(v))
        .average()
        .orElse(0);
  }

  private double percentile(String variant, double p) {
    List<Double> values = iterations.getOrDefault(variant, List.of());
    return StatUtils.percentile(values.stream().mapToDouble(Double::doubleValue).toArray(), p);
  }
}

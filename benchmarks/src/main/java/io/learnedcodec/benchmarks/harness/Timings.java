// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.harness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The measured iterations of one row, in nanoseconds per operation, by variant. The i-th iterations
 * of all variants ran in the same round, so they are compared with each other.
 */
public final class Timings {
  /** The 95% interval of a median is this factor times IQR / sqrt(n), as in a notched box plot. */
  private static final double NOTCH = 1.57;

  private final Map<String, List<Double>> iterations = new HashMap<>();

  /** Records the variant's next iteration. */
  public void add(String variant, double nanos) {
    iterations.computeIfAbsent(variant, unused -> new ArrayList<>()).add(nanos);
  }

  boolean has(String variant) {
    return iterations.containsKey(variant);
  }

  /** The median over all iterations of all forks. */
  public double nanos(String variant) {
    return StatUtils.percentile(of(variant), 50);
  }

  /**
   * The median speed of a variant as a multiple of the baseline's; a dash if either did not run.
   */
  public String speed(String variant, String baseline) {
    return has(variant) && has(baseline)
        ? MarkdownTable.times(StatUtils.percentile(ratios(variant, baseline), 50))
        : "-";
  }

  /** The relative error of that speed at 95%. It leaves out what differs from JVM to JVM. */
  public String error(String variant, String baseline) {
    if (!has(variant) || !has(baseline)) {
      return "-";
    }
    double[] ratios = ratios(variant, baseline);
    double range = StatUtils.percentile(ratios, 75) - StatUtils.percentile(ratios, 25);
    double error = NOTCH * range / Math.sqrt(ratios.length) / StatUtils.percentile(ratios, 50);
    return "±" + Math.round(100 * error) + "%";
  }

  private double[] ratios(String variant, String baseline) {
    double[] nanos = of(variant);
    double[] base = of(baseline);
    return IntStream.range(0, nanos.length).mapToDouble(i -> base[i] / nanos[i]).toArray();
  }

  private double[] of(String variant) {
    return iterations.getOrDefault(variant, List.of()).stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.paper;

import static io.learnedcodec.benchmarks.harness.MarkdownTable.decimal;

import io.learnedcodec.benchmarks.harness.MarkdownTable;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The paper's synthetic KD tree experiments. A depth is the exact mean under the true weights. */
final class KdExperiments {
  private static final int TABLE_POINTS = 10_000;
  private static final int FIGURE_POINTS = 1 << 12;
  private static final int FIGURE_DIMS = 3;
  private static final int REPEATS = 32;

  private final PrintWriter out;
  private final Random random = new Random(1);

  KdExperiments(PrintWriter out) {
    this.out = out;
  }

  void dimensions() {
    double[] p = Frequencies.zipf(TABLE_POINTS, 1, 2.7);
    out.printf("%nKD tree, Zipf a=1 b=2.7, entropy %s%n", decimal(Frequencies.entropy(p)));
    MarkdownTable table = new MarkdownTable(out, "dimensions", "balanced", "learned");
    for (int dims = 1; dims <= 8; dims++) {
      long[][] points = KdDepths.randomPoints(TABLE_POINTS, dims, random);
      table.row(
          Integer.toString(dims),
          decimal(Frequencies.mean(p, KdDepths.balanced(points))),
          decimal(Frequencies.mean(p, KdDepths.learned(points, p))));
    }
  }

  void noise() {
    double[] p = Frequencies.zipf(FIGURE_POINTS, 5, 2);
    out.printf(
        "%nKD tree, Zipf a=5 b=2, predictions times U(1, M) plus U(0, A); balanced depth %s%n",
        decimal(Frequencies.log2(FIGURE_POINTS)));
    MarkdownTable table = new MarkdownTable(out, "A", "M=1", "M=10", "M=100");
    for (String a : List.of("0", "0.0001", "0.01", "1", "100")) {
      List<String> cells = new ArrayList<>(List.of(a));
      for (int m : new int[] {1, 10, 100}) {
        cells.add(
            median(
                points ->
                    Frequencies.mean(
                        p,
                        KdDepths.learned(
                            points, Frequencies.noisy(p, m, Double.parseDouble(a), random)))));
      }
      table.row(cells);
    }
  }

  void smoothness() {
    out.printf("%nKD tree, Zipf b=2, weights placed at random or falling with distance%n");
    MarkdownTable table = new MarkdownTable(out, "a", "entropy", "random", "smooth");
    for (double a : new double[] {0, 0.5, 1, 2, 5}) {
      double[] p = Frequencies.zipf(FIGURE_POINTS, a, 2);
      table.row(
          Double.toString(a),
          decimal(Frequencies.entropy(p)),
          median(points -> depth(points, p)),
          median(points -> depth(points, byDistance(points, p))));
    }
  }

  private static double depth(long[][] points, double[] p) {
    return Frequencies.mean(p, KdDepths.learned(points, p));
  }

  /** Gives the i-th weight to the point that is i-th nearest to the first one. */
  private static double[] byDistance(long[][] points, double[] ranked) {
    Comparator<Integer> nearest =
        Comparator.comparingDouble(
            i ->
                Arrays.stream(points)
                    .mapToDouble(axis -> Math.pow((double) (axis[i] - axis[0]), 2))
                    .sum());
    List<Integer> order = IntStream.range(0, ranked.length).boxed().sorted(nearest).toList();
    double[] p = new double[ranked.length];
    for (int rank = 0; rank < ranked.length; rank++) {
      p[order.get(rank)] = ranked[rank];
    }
    return p;
  }

  private String median(ToDoubleFunction<long[][]> depth) {
    double[] depths = new double[REPEATS];
    Arrays.setAll(
        depths,
        unused -> depth.applyAsDouble(KdDepths.randomPoints(FIGURE_POINTS, FIGURE_DIMS, random)));
    return decimal(StatUtils.percentile(depths, 50));
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.paper;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;

/** Probability vectors. */
final class Frequencies {
  private Frequencies() {}

  /** Proportional to {@code 1 / (rank + b)^a} for the ranks 1 to n, in that order. */
  static double[] zipf(int n, double a, double b) {
    return normalised(
        IntStream.rangeClosed(1, n).mapToDouble(rank -> Math.pow(rank + b, -a)).toArray());
  }

  static double[] uniform(int n) {
    return zipf(n, 0, 0);
  }

  /** Scaled to a sum of 1; all zeros stay zeros. */
  static double[] normalised(double[] weights) {
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> total == 0 ? 0 : weight / total).toArray();
  }

  static int[] permutation(int n, Random random) {
    int[] order = IntStream.range(0, n).toArray();
    MathArrays.shuffle(order, new Well19937c(random.nextLong()));
    return order;
  }

  /** The paper's noise: each entry times U(1, m), plus U(0, a), then normalised. */
  static double[] noisy(double[] p, double m, double a, Random random) {
    return normalised(
        Arrays.stream(p)
            .map(x -> x * (1 + (m - 1) * random.nextDouble()) + a * random.nextDouble())
            .toArray());
  }

  /** Returns the entropy in bits. */
  static double entropy(double[] p) {
    return Arrays.stream(p).filter(x -> x > 0).map(x -> -x * log2(x)).sum();
  }

  /** The expected cost of an item drawn from {@code p}. */
  static double mean(double[] p, int[] cost) {
    return IntStream.range(0, p.length).mapToDouble(i -> p[i] * cost[i]).sum();
  }

  static double log2(double x) {
    return Math.log(x) / Math.log(2);
  }
}

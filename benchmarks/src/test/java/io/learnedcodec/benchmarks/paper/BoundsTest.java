// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.paper;

import static io.learnedcodec.benchmarks.paper.Frequencies.entropy;
import static io.learnedcodec.benchmarks.paper.Frequencies.log2;
import static io.learnedcodec.benchmarks.paper.Frequencies.mean;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's theorems, held against the production rules. Each case is a seed. */
class BoundsTest {
  private static final int N = 3000;
  private static final double[] EXPONENTS = {0, 0.5, 1.01, 1.25, 2, 5};

  private static void assertAtMost(double bound, double value) {
    assertTrue(value <= bound + 1e-9, value + " exceeds " + bound);
  }

  private static double[] shuffled(double[] p, Random random) {
    return Arrays.stream(Frequencies.permutation(p.length, random))
        .mapToDouble(i -> p[i])
        .toArray();
  }

  private static double[] traffic(double exponent, Random random) {
    return shuffled(Frequencies.zipf(N, exponent, random.nextInt(3)), random);
  }

  /** As bad as an (alpha, beta)-noisy oracle may be, with the freed mass on random keys. */
  private static double[] noisy(double[] f, double alpha, double beta, Random random) {
    double[] p = Arrays.stream(f).map(x -> Math.max(0, alpha * x - beta)).toArray();
    double freed = 1 - Arrays.stream(p).sum();
    for (int i = 0; i < 64; i++) {
      p[random.nextInt(N)] += freed / 64;
    }
    return p;
  }

  private static List<double[]> hostile(Random random) {
    double[] halving =
        Frequencies.normalised(IntStream.range(0, N).mapToDouble(i -> Math.pow(0.5, i)).toArray());
    double[] single = new double[N];
    single[random.nextInt(N)] = 1;
    double[] oneRun = new double[N];
    Arrays.fill(oneRun, N / 2, N / 2 + 256, 1.0 / 256);
    return List.of(halving, shuffled(halving, random), single, oneRun, new double[N]);
  }

  private static double listSteps(double[] actual, double[] predicted) {
    return mean(actual, PlainSkipList.learned(predicted).stepsByKey());
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aSkipListSearchTakesFromTheEntropyToThePapersBound(long seed) {
    Random random = new Random(seed);
    for (double exponent : EXPONENTS) {
      double[] f = traffic(exponent, random);
      double steps = listSteps(f, f);
      assertAtMost(steps, entropy(f));
      assertAtMost(
          20 + 2 * Arrays.stream(f).map(p -> p * Math.min(-log2(p), log2(N))).sum(), steps);
      // Evenly spaced promotions need far less than the paper's constant of 20.
      assertAtMost(3 + 2 * entropy(f), steps);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void noiseCostsASkipListAConstant(long seed) {
    Random random = new Random(seed);
    for (double exponent : EXPONENTS) {
      for (double alpha : new double[] {0.5, 0.1}) {
        double[] f = traffic(exponent, random);
        double[] p = noisy(f, alpha, 0.99 * alpha / (4 * N), random);
        assertAtMost(listSteps(f, f) + 2 * log2(2 / alpha), listSteps(f, p));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void noPredictionMakesASkipListSearchMoreThanLogarithmic(long seed) {
    for (double[] p : hostile(new Random(seed))) {
      int worst = Arrays.stream(PlainSkipList.learned(p).stepsByKey()).max().orElseThrow();
      assertAtMost(2 * log2(N) + 4, worst);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aKdTreeIsWithinTwoLevelsOfTheEntropy(long seed) {
    Random random = new Random(seed);
    for (double exponent : EXPONENTS) {
      double[] f = traffic(exponent, random);
      double depth =
          mean(f, KdDepths.learned(KdDepths.randomPoints(N, 1 + random.nextInt(8), random), f));
      assertAtMost(depth, entropy(f));
      assertAtMost(entropy(f) + 2, depth);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void noiseCostsAKdTreeAConstant(long seed) {
    Random random = new Random(seed);
    long[][] points = KdDepths.randomPoints(N, 3, random);
    double alpha = 0.1;
    for (double exponent : EXPONENTS) {
      double[] f = traffic(exponent, random);
      double[] p = noisy(f, alpha, alpha / N / N, random);
      assertAtMost(
          mean(f, KdDepths.learned(points, f)) + log2(2 / alpha) + 2,
          mean(f, KdDepths.learned(points, p)));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void noPredictionMakesAKdTreeMoreThanLogarithmicallyDeep(long seed) {
    Random random = new Random(seed);
    long[][] points = KdDepths.randomPoints(N, 2, random);
    Arrays.stream(points).forEach(Arrays::sort);
    for (double[] p : hostile(random)) {
      assertAtMost(2 * log2(N) + 4, Arrays.stream(KdDepths.learned(points, p)).max().orElseThrow());
    }
  }
}

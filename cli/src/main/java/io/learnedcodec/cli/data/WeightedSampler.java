// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.data;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Draws indexes in proportion to their weights. Immutable. */
public final class WeightedSampler {
  private final double[] cumulative;

  /** No weight may be negative, and one must be positive. */
  public WeightedSampler(double[] weights) {
    cumulative = weights.clone();
    Arrays.parallelPrefix(cumulative, Double::sum);
    if (Arrays.stream(weights).anyMatch(weight -> !(weight >= 0))
        || weights.length == 0
        || cumulative[weights.length - 1] == 0) {
      throw new IllegalArgumentException("weights must not be negative, nor all zero");
    }
  }

  /** Returns a sampler that follows Zipf's law: index i has the weight 1 / (i + 1)^exponent. */
  public static WeightedSampler zipf(int size, double exponent) {
    return new WeightedSampler(
        IntStream.rangeClosed(1, size).mapToDouble(rank -> Math.pow(rank, -exponent)).toArray());
  }

  public int next(RandomGenerator random) {
    double target = random.nextDouble(cumulative[cumulative.length - 1]);
    // Finds the first cumulative weight above the target. Arrays.binarySearch could return an
    // index whose own weight is zero.
    int low = 0;
    int high = cumulative.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] > target) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import io.learnedcodec.cli.Figures;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * How many times as fast one copy was as another.
 *
 * @param interval where the true ratio lies with 95% confidence; null if too little was measured
 */
public record Speedup(double ratio, @Nullable Interval interval, Finding finding) {
  /** Rounds cannot average out what stays the same within a run, such as where memory lies. */
  private static final double SMALLEST_REAL_RATIO = 1.02;

  private static final int MIN_BATCHES = 6;

  /** Inclusive bounds. */
  public record Interval(double low, double high) {}

  /** What the measurement supports. */
  public enum Finding {
    FASTER("faster"),
    SLOWER("slower"),
    NO_DIFFERENCE("no difference"),
    TOO_FEW("too few to tell");

    private final String words;

    Finding(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }

  /**
   * The ratio of two sums, from the time that each side took for each batch of requests. Its error
   * is the jackknife's: how far the ratio moves when one batch is left out. So a batch that is slow
   * for both sides adds no noise, and a ratio that hangs on one stall supports no finding.
   */
  public static Speedup estimate(double[] before, double[] after) {
    int n = before.length;
    double totalBefore = Arrays.stream(before).sum();
    double totalAfter = Arrays.stream(after).sum();
    double ratio = totalBefore / totalAfter;
    if (n < MIN_BATCHES) {
      return new Speedup(ratio, null, Finding.TOO_FEW);
    }
    double[] withoutOne =
        IntStream.range(0, n)
            .mapToDouble(i -> Math.log((totalBefore - before[i]) / (totalAfter - after[i])))
            .toArray();
    double logError = Math.sqrt((n - 1) * StatUtils.populationVariance(withoutOne));
    double margin =
        Math.exp(new TDistribution(n - 1).inverseCumulativeProbability(0.975) * logError);
    Interval interval = new Interval(ratio / margin, ratio * margin);
    Finding finding = Finding.NO_DIFFERENCE;
    if (interval.low > 1 && ratio >= SMALLEST_REAL_RATIO) {
      finding = Finding.FASTER;
    } else if (interval.high < 1 && ratio <= 1 / SMALLEST_REAL_RATIO) {
      finding = Finding.SLOWER;
    }
    return new Speedup(ratio, interval, finding);
  }

  /** Such as {@code 1.31x (1.28-1.34)}. */
  @Override
  public String toString() {
    return interval == null
        ? Figures.times(ratio)
        : Figures.times(ratio)
            + " ("
            + Figures.fixed(interval.low, 2)
            + "-"
            + Figures.fixed(interval.high, 2)
            + ")";
  }
}

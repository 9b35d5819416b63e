// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The split rule of the learning-augmented KD tree (Fu et al., Algorithm 2): of all axes and
 * values, take the cut that leaves closest to half of the predicted mass on each side. The items
 * are whatever has mass, so an often-asked point counts whether or not it is in the data.
 *
 * <p>Ranges go beyond the paper. An item may be an interval, and a cut through it costs that query
 * a walk down both sides, so such cuts are marked down by the mass that they pass through.
 *
 * @lucene.internal
 */
public final class MassSplit {
  /** What a cut loses for each share of the mass that it passes through. */
  private static final double STRADDLE_PENALTY = 1.5;

  /**
   * Items at or below {@code value} on {@code axis} go left.
   *
   * @param merit 1 for equal halves, falling to 0 as one side takes all, less any penalty
   */
  public record Cut(int axis, long value, double merit) {}

  private MassSplit() {}

  /**
   * The best cut of some points, or null if they all coincide. Neither side is empty.
   *
   * @param coordinates the points, as {@code coordinates[axis][point]}
   * @param mass each point's probability, or any positive multiple of it
   */
  public static @Nullable Cut of(long[][] coordinates, double[] mass) {
    Cut best = null;
    for (int axis = 0; axis < coordinates.length; axis++) {
      long[] values = coordinates[axis];
      if (values.length != mass.length) {
        throw new IllegalArgumentException(
            "axis " + axis + " has " + values.length + " points, not " + mass.length);
      }
      long min = Arrays.stream(values).min().orElse(0);
      long max = Arrays.stream(values).max().orElse(0);
      if (min < max) {
        Cut cut = along(axis, values, values, mass, min, max);
        best = best == null || cut.merit > best.merit ? cut : best;
      }
    }
    return best;
  }

  /**
   * The best cut on one axis at a value in {@code [min, max)}. Item {@code i} covers {@code
   * lower[i]} to {@code upper[i]}, within those bounds, and one of them must end inside. An item
   * whose lower end is just above its upper is the edge of a range, and rewards a cut at that edge.
   */
  static Cut along(int axis, long[] lower, long[] upper, double[] mass, long min, long max) {
    int count = mass.length;
    int[] opening = KeySorter.order(count, lower);
    int[] closing = Arrays.equals(lower, upper) ? opening : KeySorter.order(count, upper);
    double total = 0;
    for (double itemMass : mass) {
      total += itemMass;
    }
    // The mass of the items that reach to the left of the cut, and of those wholly on its left.
    double opened = 0;
    double closed = 0;
    int nextOpen = 0;
    int nextClose = 0;
    for (; nextOpen < count && lower[opening[nextOpen]] <= min; nextOpen++) {
      opened += mass[opening[nextOpen]];
    }
    long bestValue = min;
    double bestMerit = Double.NEGATIVE_INFINITY;
    double bestTouched = 0;
    while (true) {
      // Only cuts that touch an item are tried: just below its lower end, or at its upper end.
      long value = nextOpen < count ? lower[opening[nextOpen]] - 1 : max;
      value = nextClose < count ? Math.min(value, upper[closing[nextClose]]) : value;
      if (value >= max) {
        return new Cut(axis, bestValue, bestMerit);
      }
      double closes = 0;
      for (; nextClose < count && upper[closing[nextClose]] == value; nextClose++) {
        closes += mass[closing[nextClose]];
      }
      double opens = 0;
      for (; nextOpen < count && lower[opening[nextOpen]] - 1 == value; nextOpen++) {
        opens += mass[opening[nextOpen]];
      }
      closed += closes;
      double merit = merit(opened / total, closed / total);
      // Between equal cuts, touch the heavier item: tight boxes then shut an absent one out.
      if (merit > bestMerit || (merit == bestMerit && opens + closes > bestTouched)) {
        bestValue = value;
        bestMerit = merit;
        bestTouched = opens + closes;
      }
      opened += opens;
    }
  }

  /** Like the entropy of the two sides, this peaks at a half and is steepest near 0 and 1. */
  private static double merit(double opened, double closed) {
    double left = (opened + closed) / 2;
    return 2 * Math.sqrt(Math.max(0, left * (1 - left))) - STRADDLE_PENALTY * (opened - closed);
  }
}

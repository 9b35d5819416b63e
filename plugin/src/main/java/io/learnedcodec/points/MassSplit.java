// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The split rule of the learning-augmented KD tree. This is Algorithm 2 of Fu, Nguyen, Seo, Zesch
 * and Zhou, <i>Learning-Augmented Search Data Structures</i>: of all axes and values, choose the
 * split that comes closest to leaving half of the predicted <em>mass</em>, or lookup probability,
 * on each side. An <em>item</em> is anything that has mass, so a frequently queried point counts
 * whether or not it is in the data.
 *
 * <p>This class extends the paper to ranges. An item may be an interval, and a split through it
 * makes that query descend both sides. Such a split is penalized in proportion to the mass that it
 * passes through.
 *
 * @lucene.internal
 */
public final class MassSplit {
  /** The score that a split loses, multiplied by the share of the mass that it passes through. */
  private static final double STRADDLE_PENALTY = 1.5;

  /**
   * A split. Items at or below {@code value} on {@code axis} go left.
   *
   * @param score 1 for equal halves and 0 if one side has all the mass, minus any penalty
   */
  public record Split(int axis, long value, double score) {}

  private MassSplit() {}

  /**
   * Returns the best split of some points, or null if they all coincide. Neither side is empty.
   *
   * @param coordinates the points, as {@code coordinates[axis][point]}
   * @param mass each point's probability, or any positive multiple of it
   */
  public static @Nullable Split of(long[][] coordinates, double[] mass) {
    Split best = null;
    for (int axis = 0; axis < coordinates.length; axis++) {
      long[] values = coordinates[axis];
      if (values.length != mass.length) {
        throw new IllegalArgumentException(
            "axis " + axis + " has " + values.length + " points, not " + mass.length);
      }
      long min = Arrays.stream(values).min().orElse(0);
      long max = Arrays.stream(values).max().orElse(0);
      if (min < max) {
        Split split = along(axis, values, values, mass, min, max);
        best = best == null || split.score > best.score ? split : best;
      }
    }
    return best;
  }

  /**
   * Returns the best split on one axis, at a value in {@code [min, max)}, by sweeping over the
   * items' ends. Item {@code i} covers {@code lower[i]} to {@code upper[i]}. All items must be
   * within the bounds, and at least one must end strictly inside them. An item with {@code lower[i]
   * == upper[i] + 1} represents the edge of a range, and rewards a split at that edge.
   */
  static Split along(int axis, long[] lower, long[] upper, double[] mass, long min, long max) {
    int count = mass.length;
    int[] opening = KeySorter.order(count, lower);
    int[] closing = Arrays.equals(lower, upper) ? opening : KeySorter.order(count, upper);
    double total = 0;
    for (double itemMass : mass) {
      total += itemMass;
    }
    // opened is the mass of the items that start left of the split, and closed is the mass of
    // those that also end there.
    double opened = 0;
    double closed = 0;
    int nextOpen = 0;
    int nextClose = 0;
    for (; nextOpen < count && lower[opening[nextOpen]] <= min; nextOpen++) {
      opened += mass[opening[nextOpen]];
    }
    long bestValue = min;
    double bestScore = Double.NEGATIVE_INFINITY;
    double bestTouched = 0;
    while (true) {
      // The only candidates are the values just below an item's lower end and at its upper end.
      long value = nextOpen < count ? lower[opening[nextOpen]] - 1 : max;
      value = nextClose < count ? Math.min(value, upper[closing[nextClose]]) : value;
      if (value >= max) {
        return new Split(axis, bestValue, bestScore);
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
      double score = score(opened / total, closed / total);
      // On a tie, split next to the heavier item. If that item is absent from the data, it then
      // falls outside both children's bounds, and its lookup ends here.
      if (score > bestScore || (score == bestScore && opens + closes > bestTouched)) {
        bestValue = value;
        bestScore = score;
        bestTouched = opens + closes;
      }
      opened += opens;
    }
  }

  /**
   * Scores a split. Like the binary entropy, the function peaks at one half and is steepest near 0
   * and 1.
   */
  private static double score(double opened, double closed) {
    double left = (opened + closed) / 2;
    return 2 * Math.sqrt(Math.max(0, left * (1 - left))) - STRADDLE_PENALTY * (opened - closed);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points.sets;

import io.learnedcodec.points.sets.RangeSetPlan.Interval;
import io.learnedcodec.points.sets.WideRanges.Range;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.util.FixedBitSet;

/**
 * Picks the disjoint intervals whose range sets save an average query the most work.
 *
 * <p>A query can use a range set only if its range covers the whole interval, so the candidate
 * boundaries, or <em>edges</em>, are the ends of the profile's ranges. Choosing the best k
 * intervals between them is weighted interval scheduling, which {@link #plan} solves by dynamic
 * programming.
 */
final class RangeSetPlanner {
  /** About as many sets as fit in the size budget when each document has one point. */
  private static final int MAX_INTERVALS = 10;

  private static final int MAX_EDGES = 128;

  /** An interval that saves an average query fewer ids than this is not worth its bytes. */
  private static final double MIN_SAVING = 32;

  /**
   * A date range such as the last year moves forward after it was learned, and would then no longer
   * cover an interval that began at its old lower end. So an interval begins later, by at least
   * this share of the range.
   */
  private static final double MIN_HEADROOM = 1.0 / 32;

  /**
   * The maximum headroom. Two ranges whose ends are within this share of each other count as one
   * range that moves.
   */
  private static final double MAX_HEADROOM = 1.0 / 8;

  private final WideRanges.Field field;
  private final Quantiles quantiles;

  /** The candidate boundaries as quantile slots, in ascending order. */
  private final int[] edges;

  /**
   * {@code covered[a][b]} is the probability that a query covers everything from edge a to edge b.
   */
  private final double[][] covered;

  RangeSetPlanner(WideRanges wide) {
    this.field = wide.field();
    this.quantiles = wide.quantiles();
    List<Range> ranges =
        wide.ranges().stream().map(range -> withHeadroom(range, wide.ranges())).toList();
    this.edges = heaviestEdges(ranges);
    this.covered = new double[edges.length][edges.length];
    for (Range range : ranges) {
      int first = Arrays.binarySearch(edges, range.from());
      int last = Arrays.binarySearch(edges, range.to());
      first = first < 0 ? ~first : first;
      last = last < 0 ? ~last - 1 : last;
      if (first < last) {
        covered[first][last] += range.probability();
      }
    }
    for (int a = 0; a < edges.length; a++) {
      double startingAtA = 0;
      for (int b = edges.length - 1; b > a; b--) {
        startingAtA += covered[a][b];
        covered[a][b] = startingAtA + (a > 0 ? covered[a - 1][b] : 0);
      }
    }
  }

  private Range withHeadroom(Range range, List<Range> all) {
    if (range.from() == 0) {
      return range;
    }
    double reach = MAX_HEADROOM * range.slots();
    double headroom = Math.max(MIN_HEADROOM * range.slots(), drift(range, all, reach));
    long lower = quantiles.value(range.from() + (int) Math.min(reach, headroom));
    return new Range(lower, range.upper(), quantiles.below(lower), range.to(), range.probability());
  }

  /**
   * Estimates how far a range moves, as the spread in slots of the lower ends of similar ranges.
   */
  private static double drift(Range range, List<Range> all, double reach) {
    double weight = 0;
    double sum = 0;
    double squares = 0;
    for (Range other : all) {
      double shift = other.from() - range.from();
      if (Math.abs(shift) <= reach && Math.abs(other.to() - range.to()) <= reach) {
        weight += other.probability();
        sum += other.probability() * shift;
        squares += other.probability() * shift * shift;
      }
    }
    double variance = squares / weight - (sum / weight) * (sum / weight);
    // Edges that are spread evenly over a width w have a variance of w * w / 12.
    return variance > 0 ? Math.sqrt(12 * variance) : 0;
  }

  private int[] heaviestEdges(List<Range> ranges) {
    double[] weights = new double[quantiles.slots() + 1];
    for (Range range : ranges) {
      weights[range.from()] += range.probability() * range.slots();
      weights[range.to()] += range.probability() * range.slots();
    }
    return IntStream.range(0, weights.length)
        .filter(slot -> weights[slot] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(slot -> -weights[slot]))
        .limit(MAX_EDGES)
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }

  RangeSetPlan plan() {
    int most =
        (int) Math.ceil(MAX_INTERVALS * Math.min(1, (double) field.points() / field.maxDoc()));
    // best[k][b] is the most that k intervals can save up to edge b. starts[k][b] is the edge at
    // which the last of them starts, or -1 if none ends at b.
    double[][] best = new double[most + 1][edges.length];
    int[][] starts = new int[most + 1][edges.length];
    for (int k = 1; k <= most; k++) {
      for (int b = 1; b < edges.length; b++) {
        best[k][b] = best[k][b - 1];
        starts[k][b] = -1;
        for (int a = 0; a < b; a++) {
          double saving = best[k - 1][a] + saving(a, b) - MIN_SAVING;
          if (saving > best[k][b]) {
            best[k][b] = saving;
            starts[k][b] = a;
          }
        }
      }
    }
    Deque<Interval> intervals = new ArrayDeque<>();
    for (int k = most, b = edges.length - 1; k > 0 && b > 0; ) {
      int a = starts[k][b];
      if (a < 0) {
        b--;
      } else {
        intervals.addFirst(interval(a, b));
        b = a;
        k--;
      }
    }
    return new RangeSetPlan(List.copyOf(intervals));
  }

  private double saving(int a, int b) {
    double setCost = RangeSetCost.of(FixedBitSet.bits2words(field.maxDoc()), 0);
    return covered[a][b]
        * RangeSetCost.saving((double) quantiles.points(edges[b] - edges[a]), setCost);
  }

  /** An edge never separates slots with the same value, so adjacent intervals do not overlap. */
  private Interval interval(int a, int b) {
    long points = quantiles.points(edges[b] - edges[a]);
    return new Interval(
        quantiles.value(edges[a]),
        quantiles.value(edges[b] - 1),
        points,
        repeats(points),
        covered[a][b]);
  }

  /**
   * Estimates how many of these points belong to the same document as an earlier one, assuming that
   * a document's values are independent.
   */
  private double repeats(long points) {
    double perDoc = (double) field.points() / field.maxDoc();
    double missed = Math.pow(Math.max(0, 1 - (double) points / field.points()), perDoc);
    return perDoc <= 1 ? 0 : Math.max(0, points - field.maxDoc() * (1 - missed));
  }
}

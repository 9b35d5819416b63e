// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points.sets;

import java.util.Comparator;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The intervals of a field's values that should get range sets. The tree makes each of them one
 * node, so that a query that covers it visits it as a whole. The intervals and the gaps between
 * them are <em>regions</em>, numbered in ascending order.
 *
 * @lucene.internal
 */
public final class RangeSetPlan {
  /** The plan without intervals, in which all values are one region. */
  public static final RangeSetPlan NONE = new RangeSetPlan(List.of());

  /**
   * An interval, with inclusive ends and estimated counts. {@code probability} is that of a query
   * covering it.
   */
  record Interval(long lower, long upper, long points, double repeats, double probability) {}

  private final List<Interval> intervals;

  RangeSetPlan(List<Interval> ascending) {
    this.intervals = ascending;
  }

  /** Returns the number of intervals. */
  public int count() {
    return intervals.size();
  }

  /** Estimates the total size of the range sets, if each spans {@code docs} documents. */
  public double setBytes(int docs) {
    double bytes = 0;
    for (Interval interval : intervals) {
      bytes += RangeSet.bytes(FixedBitSet.bits2words(docs), (long) interval.repeats);
    }
    return bytes;
  }

  List<Interval> mostValuableFirst() {
    return intervals.stream()
        .sorted(Comparator.comparingDouble(interval -> -interval.probability * interval.points))
        .toList();
  }

  /** Returns the region of {@code value}, which is odd for an interval and even for a gap. */
  public int region(long value) {
    for (int i = 0; i < intervals.size(); i++) {
      if (value <= intervals.get(i).upper) {
        return value < intervals.get(i).lower ? 2 * i : 2 * i + 1;
      }
    }
    return 2 * intervals.size();
  }

  @Nullable Interval at(long value) {
    int region = region(value);
    return region % 2 == 0 ? null : intervals.get(region / 2);
  }

  /**
   * Moves a split that falls inside an interval to the interval's nearer end, unless the whole cell
   * is inside that interval.
   *
   * @param split the greatest value that goes left, at least {@code min} and below {@code max}
   * @param min the cell's least value
   * @param max the cell's greatest value
   * @return a split that also leaves points on both sides
   */
  public long alignSplit(long split, long min, long max) {
    Interval interval = at(split);
    if (interval == null || split == interval.upper) {
      return split;
    }
    boolean lowerIsNearer =
        Long.compareUnsigned(split - interval.lower, interval.upper - split) < 0;
    if (min < interval.lower && (lowerIsNearer || max <= interval.upper)) {
      return interval.lower - 1;
    }
    return max > interval.upper ? interval.upper : split;
  }
}

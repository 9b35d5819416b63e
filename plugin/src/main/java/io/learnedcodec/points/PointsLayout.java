// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.profile.PointTraffic;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.apache.lucene.index.PointValues;
import org.jspecify.annotations.Nullable;

/**
 * The shape of one field's tree, and how well it fits some traffic. Costs are in steps: one for
 * each inner node that a query enters, one for each leaf that it opens, and one for every five
 * values that it compares there. Collecting hits costs the same in any layout, and is not counted.
 *
 * @lucene.internal
 */
public final class PointsLayout {
  /** Larger traffic is sampled at even steps of probability. */
  private static final int MAX_WALKS = 1024;

  private final LearnedPointValues values;

  private PointsLayout(LearnedPointValues values) {
    this.values = values;
  }

  /** The layout of {@code values}, or null if another format wrote them. */
  public static @Nullable PointsLayout of(PointValues values) {
    return values instanceof LearnedPointValues learned ? new PointsLayout(learned) : null;
  }

  /** The number of levels below the root on the longest path. */
  public int depth() {
    return values.meta().height();
  }

  /** The number of stored leaves. */
  public long leaves() {
    return (values.meta().nodeCount() + 1L) / 2;
  }

  /** The bytes that the field takes on disk. */
  public long bytes() {
    return values.meta().treeLength() + values.meta().dataLength();
  }

  /** The steps of a query for the inclusive box with these packed corners. */
  public double steps(byte[] lower, byte[] upper) throws IOException {
    return new BoxWalk(values, lower, upper).steps();
  }

  /**
   * One line for each inner node that a lookup of {@code point} enters, then one for each place
   * where it ends.
   *
   * @param format prints a packed corner of a box
   */
  public List<String> path(byte[] point, Function<byte[], String> format) throws IOException {
    return LookupTrace.lines(values, point, format);
  }

  /** The mean steps of {@code traffic} in a tree of any format, or 0 if no box applies to it. */
  public static double expectedSteps(PointValues values, PointTraffic traffic) throws IOException {
    return applies(traffic, values) ? mean(values, traffic, (box, walk) -> walk.steps()) : 0;
  }

  /**
   * An estimate of {@link #expectedSteps} once {@code values}, in any format, are rewritten for
   * {@code traffic}. It is never above what they take now.
   */
  public static double stepsAfterRewrite(PointValues values, PointTraffic traffic)
      throws IOException {
    if (!applies(traffic, values)) {
      return 0;
    }
    double after = mean(values, traffic, new RewriteEstimate(values, traffic)::steps);
    return Math.min(after, expectedSteps(values, traffic));
  }

  private static boolean applies(PointTraffic traffic, PointValues values) throws IOException {
    return traffic.fits(values.getNumIndexDimensions(), values.getBytesPerDimension());
  }

  private static double mean(
      PointValues values, PointTraffic traffic, ToDoubleBiFunction<Integer, BoxWalk> cost)
      throws IOException {
    double step = traffic.size() <= MAX_WALKS ? 0 : 1.0 / MAX_WALKS;
    double sum = 0;
    double weights = 0;
    double skipped = 0;
    for (int box = 0; box < traffic.size(); box++) {
      double weight = traffic.probability(box);
      if (weight < step) {
        skipped += weight;
        if (skipped < step) {
          continue;
        }
        skipped -= step;
        weight = step;
      }
      BoxWalk walk = new BoxWalk(values, traffic.lower(box), traffic.upper(box));
      sum += weight * cost.applyAsDouble(box, walk);
      weights += weight;
    }
    return weights == 0 ? 0 : sum / weights;
  }
}

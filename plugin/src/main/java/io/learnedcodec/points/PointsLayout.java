// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.points.sets.RangeSet;
import io.learnedcodec.points.sets.RangeSetEstimate;
import io.learnedcodec.points.sets.WideRanges;
import io.learnedcodec.profile.PointTraffic;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.apache.lucene.index.PointValues;
import org.jspecify.annotations.Nullable;

/**
 * Describes one field's tree and how well it fits some traffic.
 *
 * <p>Cost is counted in <em>steps</em>: one for each inner node that a query enters, one for each
 * leaf that it opens, and one for every five values that it compares. The cost of collecting the
 * hits is not included; {@link #wideRanges} estimates that.
 *
 * @lucene.internal
 */
public final class PointsLayout {
  /** Traffic with more boxes than this is sampled. */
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

  /** Returns the field's range sets. Their size is included in {@link #bytes}. */
  public List<RangeSet> sets() {
    return values.meta().sets();
  }

  /** Returns false for the format of an earlier release, which has no range sets. */
  public boolean isCurrentFormat() {
    return values.version() == PointsFile.VERSION_CURRENT;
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

  /**
   * What the wide ranges of {@code traffic} cost in a tree of any format, now and after a rewrite.
   *
   * @param maxDoc the number of documents in the segment
   */
  public static RangeSetEstimate wideRanges(PointValues values, PointTraffic traffic, int maxDoc)
      throws IOException {
    PointShape shape = PointShape.of(values);
    WideRanges wide =
        new WideRangeFinder(shape).addField(values, maxDoc).wideRanges(traffic, maxDoc);
    if (wide == null) {
      return RangeSetEstimate.NONE;
    }
    double repeatShare = 1 - (double) values.getDocCount() / values.size();
    if (!(values instanceof LearnedPointValues learned)) {
      // Another format does not expose its size or how its ids are encoded. Assume that the ids
      // are packed, and a small size of two bytes for each point.
      return RangeSetEstimate.of(
          wide, List.of(), 1, repeatShare, SizeBudget.minRangeSetBytes(2 * values.size()));
    }
    PointsLayout layout = new PointsLayout(learned);
    long setBytes = layout.sets().stream().mapToLong(RangeSet::bytes).sum();
    return RangeSetEstimate.of(
        wide,
        layout.sets(),
        learned.newDocColumn(learned.newNodeInput()).packedShare(values.size()),
        repeatShare,
        Math.max(setBytes, SizeBudget.minRangeSetBytes(layout.bytes() - setBytes)));
  }

  private static boolean applies(PointTraffic traffic, PointValues values) throws IOException {
    return traffic.fits(values.getNumIndexDimensions(), values.getBytesPerDimension());
  }

  private static double mean(
      PointValues values, PointTraffic traffic, ToDoubleBiFunction<Integer, BoxWalk> cost)
      throws IOException {
    double sum = 0;
    double weights = 0;
    for (PointTraffic.Share share : traffic.sample(MAX_WALKS)) {
      int box = share.box();
      BoxWalk walk = new BoxWalk(values, traffic.lower(box), traffic.upper(box));
      sum += share.probability() * cost.applyAsDouble(box, walk);
      weights += share.probability();
    }
    return weights == 0 ? 0 : sum / weights;
  }
}

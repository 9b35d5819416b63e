// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points.sets;

import io.learnedcodec.profile.PointTraffic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The ranges of a field whose doc ids the profile's queries collect, limited to those that are wide
 * enough for a range set to help.
 *
 * @lucene.internal
 */
public final class WideRanges {
  /** A smaller field is read in microseconds, and a small flush should not pay for a plan. */
  private static final int MIN_POINTS = 4096;

  /** Traffic with more boxes than this is sampled. */
  private static final int MAX_BOXES = 512;

  /**
   * The counts of a field in one segment.
   *
   * @param points its points, or a bound on them
   * @param maxDoc the segment's documents
   * @param singleValuedAndDense whether every document has exactly one point
   */
  public record Field(long points, int maxDoc, boolean singleValuedAndDense) {}

  /** The values from {@code lower} to {@code upper}, which are slots {@code [from, to)}. */
  record Range(long lower, long upper, int from, int to, double probability) {
    int slots() {
      return to - from;
    }
  }

  private final Field field;
  private final Quantiles quantiles;
  private final List<Range> ranges = new ArrayList<>();

  private WideRanges(Field field, Quantiles quantiles) {
    this.field = field;
    this.quantiles = quantiles;
  }

  /**
   * The wide ranges in {@code traffic}, which must fit the field, or null if there are none.
   *
   * @param number turns a packed value into a long of the same order
   * @param sample is asked only if there is a range to measure
   */
  public static @Nullable WideRanges of(
      PointTraffic traffic,
      Field field,
      ToLongFunction<byte[]> number,
      IOSupplier<Quantiles> sample)
      throws IOException {
    if (field.points < Math.max(MIN_POINTS, RangeSetCost.minPoints(field.maxDoc))) {
      return null;
    }
    List<PointTraffic.Share> boxes =
        traffic.sample(MAX_BOXES).stream().filter(share -> !traffic.isExact(share.box())).toList();
    if (boxes.isEmpty()) {
      return null;
    }
    WideRanges wide = new WideRanges(field, sample.get());
    for (PointTraffic.Share share : boxes) {
      wide.addQuery(
          number.applyAsLong(traffic.lower(share.box())),
          number.applyAsLong(traffic.upper(share.box())),
          share.probability());
    }
    return wide.ranges.isEmpty() ? null : wide;
  }

  /**
   * Adds the ranges that a query collects. If every document has one point and most of them match,
   * Lucene collects the documents outside the range and inverts the result.
   */
  private void addQuery(long lower, long upper, double probability) {
    int slots = quantiles.upTo(upper) - quantiles.below(lower);
    if (!field.singleValuedAndDense || 2 * slots <= quantiles.slots()) {
      add(lower, upper, probability);
      return;
    }
    if (lower > Long.MIN_VALUE) {
      add(Long.MIN_VALUE, lower - 1, probability);
    }
    if (upper < Long.MAX_VALUE) {
      add(upper + 1, Long.MAX_VALUE, probability);
    }
  }

  private void add(long lower, long upper, double probability) {
    Range range =
        new Range(lower, upper, quantiles.below(lower), quantiles.upTo(upper), probability);
    if (quantiles.points(range.slots()) >= RangeSetCost.minPoints(field.maxDoc)) {
      ranges.add(range);
    }
  }

  /** Plans the range sets that serve these ranges best. */
  public RangeSetPlan intervals() {
    return new RangeSetPlanner(this).plan();
  }

  Field field() {
    return field;
  }

  Quantiles quantiles() {
    return quantiles;
  }

  List<Range> ranges() {
    return ranges;
  }
}

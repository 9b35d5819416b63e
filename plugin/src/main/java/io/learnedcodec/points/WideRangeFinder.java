// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.points.sets.Quantiles;
import io.learnedcodec.points.sets.RangeSetPlan;
import io.learnedcodec.points.sets.WideRanges;
import io.learnedcodec.profile.PointTraffic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.PointValues;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link WideRanges} of a field before its tree is built, by sampling the points that it
 * will be built from.
 */
final class WideRangeFinder {
  private final PointShape shape;
  private final List<PointValues> sources = new ArrayList<>();
  private long points;
  private long docs;
  private boolean multiValued;

  WideRangeFinder(PointShape shape) {
    this.shape = shape;
  }

  /** Adds a segment of {@code maxDoc} documents, which may lack the field. */
  WideRangeFinder addField(@Nullable PointValues values, int maxDoc) {
    docs += maxDoc;
    if (values != null) {
      sources.add(values);
      points += values.size();
      multiValued |= values.size() > values.getDocCount();
    }
    return this;
  }

  /**
   * Adds the points that Lucene passes to {@code writeField}. Those support no statistic but the
   * size of their tree.
   */
  WideRangeFinder addInput(PointValues values, int maxDoc) throws IOException {
    docs += maxDoc;
    sources.add(values);
    points += values.getPointTree().size();
    return this;
  }

  /**
   * Returns the wide ranges, or null if there are none. Only fields with one dimension of up to
   * eight bytes have any.
   */
  @Nullable WideRanges wideRanges(PointTraffic traffic, int maxDoc) throws IOException {
    if (shape.words() > 1 || !traffic.fits(1, shape.bytesPerDim())) {
      return null;
    }
    WideRanges.Field field = new WideRanges.Field(points, maxDoc, points == docs && !multiValued);
    return WideRanges.of(traffic, field, this::number, this::sample);
  }

  RangeSetPlan intervals(PointTraffic traffic, int maxDoc) throws IOException {
    WideRanges wide = wideRanges(traffic, maxDoc);
    return wide == null ? RangeSetPlan.NONE : wide.intervals();
  }

  private long number(byte[] packed) {
    return shape.word(packed, 0);
  }

  private Quantiles sample() throws IOException {
    Quantiles.Sampler sampler = new Quantiles.Sampler(points, this::number);
    for (PointValues source : sources) {
      if (SortedMerge.isSorted(source)) {
        sampler.descend(source.getPointTree());
      } else {
        sampler.scan(source.getPointTree());
      }
    }
    return sampler.finish();
  }
}

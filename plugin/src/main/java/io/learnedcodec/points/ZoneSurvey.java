// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.points.sets.Quantiles;
import io.learnedcodec.points.sets.WideRanges;
import io.learnedcodec.points.sets.Zones;
import io.learnedcodec.profile.PointTraffic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.PointValues;
import org.jspecify.annotations.Nullable;

/** Measures a profile's ranges against the points that a field is made from, before it is cut. */
final class ZoneSurvey {
  private final PointShape shape;
  private final List<PointValues> sources = new ArrayList<>();
  private long points;
  private long docs;
  private boolean multiValued;

  ZoneSurvey(PointShape shape) {
    this.shape = shape;
  }

  /** Adds a segment of {@code maxDoc} documents, which may lack the field. */
  ZoneSurvey addField(@Nullable PointValues values, int maxDoc) {
    docs += maxDoc;
    if (values != null) {
      sources.add(values);
      points += values.size();
      multiValued |= values.size() > values.getDocCount();
    }
    return this;
  }

  /** Adds what Lucene gives a writer, which knows no count but that of its tree. */
  ZoneSurvey addInput(PointValues values, int maxDoc) throws IOException {
    docs += maxDoc;
    sources.add(values);
    points += values.getPointTree().size();
    return this;
  }

  /** Null if there are none. Only a field of a single word is looked at. */
  @Nullable WideRanges wideRanges(PointTraffic traffic, int maxDoc) throws IOException {
    if (shape.words() > 1 || !traffic.fits(1, shape.bytesPerDim())) {
      return null;
    }
    WideRanges.Field field = new WideRanges.Field(points, maxDoc, points == docs && !multiValued);
    return WideRanges.of(traffic, field, this::number, this::sample);
  }

  Zones zones(PointTraffic traffic, int maxDoc) throws IOException {
    WideRanges wide = wideRanges(traffic, maxDoc);
    return wide == null ? Zones.NONE : wide.zones();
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

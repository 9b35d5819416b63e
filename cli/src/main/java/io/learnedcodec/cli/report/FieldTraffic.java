// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import io.learnedcodec.points.PointsLayout;
import io.learnedcodec.profile.PointTraffic;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.profile.TermTraffic;
import io.learnedcodec.profile.Traffic;
import io.learnedcodec.terms.TermsLayout;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The lookups that a profile has for one field, with one interface for terms and boxes. */
sealed interface FieldTraffic {
  /** The cost of this traffic in one learned segment. */
  interface Steps {
    double of(int key) throws IOException;
  }

  String field();

  Traffic traffic();

  /** Key {@code i}, as a value that equals the same key of another profile. */
  Object key(int i);

  /** The same field in another profile. */
  FieldTraffic in(QueryProfile profile);

  /** Null if the segment lacks the field, or holds it in another format or shape. */
  @Nullable Steps steps(LeafReader segment) throws IOException;

  record OfTerms(String field, TermTraffic traffic) implements FieldTraffic {
    @Override
    public BytesRef key(int i) {
      return traffic.term(i);
    }

    @Override
    public FieldTraffic in(QueryProfile profile) {
      return new OfTerms(field, profile.terms(field));
    }

    @Override
    public @Nullable Steps steps(LeafReader segment) throws IOException {
      Terms terms = segment.terms(field);
      TermsLayout layout = terms == null ? null : TermsLayout.of(terms);
      return layout == null ? null : i -> layout.steps(traffic.term(i));
    }
  }

  record OfPoints(String field, PointTraffic traffic) implements FieldTraffic {
    @Override
    public Object key(int i) {
      return List.of(new BytesRef(traffic.lower(i)), new BytesRef(traffic.upper(i)));
    }

    @Override
    public FieldTraffic in(QueryProfile profile) {
      return new OfPoints(field, profile.points(field));
    }

    @Override
    public @Nullable Steps steps(LeafReader segment) throws IOException {
      PointValues points = segment.getPointValues(field);
      if (points == null
          || !traffic.fits(points.getNumIndexDimensions(), points.getBytesPerDimension())) {
        return null;
      }
      PointsLayout layout = PointsLayout.of(points);
      return layout == null ? null : i -> layout.steps(traffic.lower(i), traffic.upper(i));
    }
  }
}

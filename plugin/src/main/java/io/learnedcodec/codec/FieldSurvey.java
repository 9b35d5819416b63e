// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.codec.FieldFit.Kind;
import io.learnedcodec.points.PointsLayout;
import io.learnedcodec.profile.PointTraffic;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.profile.TermTraffic;
import io.learnedcodec.terms.TermsLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.Terms;

/** Holds the fields of one segment against a profile and the settings, for a {@link SegmentFit}. */
final class FieldSurvey {
  private final QueryProfile profile;
  private final LearnedFields settings;

  /** Then a learned field gains nothing, so that no estimate calls a new segment stale. */
  private final boolean writtenUnderProfile;

  private final List<FieldFit> fits = new ArrayList<>();
  private boolean followsSettings = true;

  FieldSurvey(QueryProfile profile, LearnedFields settings, boolean writtenUnderProfile) {
    this.profile = profile;
    this.settings = settings;
    this.writtenUnderProfile = writtenUnderProfile;
  }

  void addTerms(String field, Terms terms) throws IOException {
    TermsLayout layout = TermsLayout.of(terms);
    boolean learned = layout != null;
    boolean wanted = settings.terms().test(field);
    boolean strayMarkers =
        layout != null && settings.minMarkerRequests() == 0 && layout.markers() > 0;
    followsSettings &= learned == wanted && !strayMarkers;
    TermTraffic traffic = profile.terms(field);
    if (traffic.size() > 0) {
      double now =
          layout == null ? TermsLayout.stepsWithoutProfile(terms) : layout.expectedSteps(traffic);
      double after =
          mayGain(learned, wanted)
              ? TermsLayout.stepsAfterRewrite(terms, traffic, settings.minMarkerRequests())
              : now;
      fits.add(
          new FieldFit(
              field, Kind.TERMS, learned, traffic.totalWeight(), traffic.entropy(), now, after));
    }
  }

  void addPoints(String field, PointValues points) throws IOException {
    boolean learned = PointsLayout.of(points) != null;
    boolean wanted = settings.points().test(field);
    followsSettings &= learned == wanted;
    PointTraffic traffic = profile.points(field);
    if (traffic.fits(points.getNumIndexDimensions(), points.getBytesPerDimension())) {
      double now = PointsLayout.expectedSteps(points, traffic);
      double after =
          mayGain(learned, wanted) ? PointsLayout.stepsAfterRewrite(points, traffic) : now;
      fits.add(
          new FieldFit(
              field, Kind.POINTS, learned, traffic.totalWeight(), traffic.entropy(), now, after));
    }
  }

  private boolean mayGain(boolean learned, boolean wanted) {
    return wanted && !(learned && writtenUnderProfile);
  }

  List<FieldFit> fits() {
    return List.copyOf(fits);
  }

  boolean followsSettings() {
    return followsSettings;
  }
}

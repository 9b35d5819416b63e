// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.codec.FieldFit.Kind;
import io.learnedcodec.points.PointsLayout;
import io.learnedcodec.points.sets.SetForecast;
import io.learnedcodec.postings.ListForecast;
import io.learnedcodec.profile.PointTraffic;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.profile.TermTraffic;
import io.learnedcodec.terms.ExactLookups;
import io.learnedcodec.terms.TermsLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.Terms;

/** Holds the fields of one segment against a profile and the settings, for a {@link SegmentFit}. */
final class FieldSurvey {
  private final QueryProfile profile;
  private final LearnedFields settings;

  /** Then a learned field gains nothing, so that no estimate calls a new segment stale. */
  private final boolean writtenUnderProfile;

  private final boolean listsFollowSettings;
  private final ListForecast lists;
  private final int maxDoc;
  private final List<FieldFit> fits = new ArrayList<>();
  private boolean followsSettings = true;

  FieldSurvey(SegmentReader reader, QueryProfile profile, LearnedFields settings)
      throws IOException {
    this.profile = profile;
    this.settings = settings;
    this.maxDoc = reader.maxDoc();
    SegmentCommitInfo segment = reader.getSegmentInfo();
    writtenUnderProfile = profile.id().equals(LearnedCodec.profileId(segment.info));
    listsFollowSettings = ListForecast.follows(segment.info, settings.hotLists());
    lists =
        profile.termFields().isEmpty() || (writtenUnderProfile && listsFollowSettings)
            ? ListForecast.UNCHANGED
            : ListForecast.of(segment, wantedTerms(reader, settings), profile, settings.hotLists());
  }

  private static Map<String, Terms> wantedTerms(SegmentReader reader, LearnedFields settings)
      throws IOException {
    Map<String, Terms> wanted = new TreeMap<>();
    for (FieldInfo field : reader.getFieldInfos()) {
      Terms terms = reader.terms(field.name);
      if (terms != null && settings.terms().test(field.name)) {
        wanted.put(field.name, terms);
      }
    }
    return wanted;
  }

  void addTerms(String field, Terms terms) throws IOException {
    TermsLayout layout = TermsLayout.of(terms);
    boolean learned = layout != null;
    boolean wanted = settings.terms().test(field);
    followsSettings &= learned == wanted && (layout == null || isAsWrittenToday(layout));
    TermTraffic traffic = profile.terms(field);
    if (traffic.size() > 0) {
      ExactLookups steps = ExactLookups.of(terms, traffic, settings.minMarkerRequests());
      ListForecast.Decoding postings = lists.decoding(field, terms, traffic);
      fits.add(
          new FieldFit(
              field,
              Kind.TERMS,
              learned,
              traffic.totalWeight(),
              traffic.entropy(),
              steps.now(),
              mayGain(learned, wanted) ? steps.after() : steps.now(),
              postings.now(),
              postings.after()));
    }
  }

  private boolean isAsWrittenToday(TermsLayout layout) {
    boolean strayMarkers = settings.minMarkerRequests() == 0 && layout.markers() > 0;
    return layout.isCurrentFormat() && listsFollowSettings && !strayMarkers;
  }

  void addPoints(String field, PointValues points) throws IOException {
    PointsLayout layout = PointsLayout.of(points);
    boolean learned = layout != null;
    boolean wanted =
        settings.learnsPoints(field, points.getNumDimensions(), points.getBytesPerDimension());
    followsSettings &= learned == wanted && (layout == null || layout.isCurrentFormat());
    PointTraffic traffic = profile.points(field);
    if (traffic.fits(points.getNumIndexDimensions(), points.getBytesPerDimension())) {
      double now = PointsLayout.expectedSteps(points, traffic);
      double after =
          mayGain(learned, wanted) ? PointsLayout.stepsAfterRewrite(points, traffic) : now;
      SetForecast ids = PointsLayout.wideRanges(points, traffic, maxDoc);
      fits.add(
          new FieldFit(
              field,
              Kind.POINTS,
              learned,
              traffic.totalWeight(),
              traffic.entropy(),
              now,
              after,
              ids.now(),
              mayGain(learned, wanted) ? ids.after() : ids.now()));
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

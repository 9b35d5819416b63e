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
import org.jspecify.annotations.Nullable;

/**
 * How well a segment is laid out for a profile, and what rewriting it would gain.
 *
 * @param name the segment's name
 * @param codec its codec's name
 * @param profileId the profile it was written under; null for a stock segment
 * @param bytes its size on disk
 * @param followsSettings false if a rewrite would give some field another format or a later version
 *     of its own, spend another share on hot lists, or remove markers that have been turned off,
 *     whatever the traffic
 * @param fields those of its fields that the profile knows
 * @lucene.internal
 */
public record SegmentFit(
    String name,
    String codec,
    @Nullable String profileId,
    long bytes,
    boolean followsSettings,
    List<FieldFit> fields) {

  /**
   * Walks the profile's keys through the segment, which takes a few lookups for each. If the
   * segment gets hot lists and was written for another profile, its dictionaries are read too.
   */
  public static SegmentFit of(SegmentReader reader, QueryProfile profile, LearnedFields settings)
      throws IOException {
    SegmentCommitInfo segment = reader.getSegmentInfo();
    FieldSurvey survey = new FieldSurvey(reader, profile, settings);
    for (FieldInfo field : reader.getFieldInfos()) {
      Terms terms = reader.terms(field.name);
      if (terms != null) {
        survey.addTerms(field.name, terms);
      }
      PointValues points = reader.getPointValues(field.name);
      if (points != null) {
        survey.addPoints(field.name, points);
      }
    }
    boolean hasOlderPostings =
        LearnedCodec.isLearned(segment.info) && !StockFormats.areCurrentIn(segment.info);
    return new SegmentFit(
        segment.info.name,
        segment.info.getCodec().getName(),
        LearnedCodec.profileId(segment.info),
        segment.sizeInBytes(),
        survey.followsSettings() && !hasOlderPostings,
        survey.fits());
  }

  /** What a rewrite would save; see {@link FieldFit#gain}. */
  public double gain() {
    return FieldFit.gain(fields);
  }

  /**
   * Holds the fields of one segment against a profile and the settings, for a {@link SegmentFit}.
   */
  private static final class FieldSurvey {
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
              : ListForecast.of(
                  segment, wantedTerms(reader, settings), profile, settings.hotLists());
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
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.codec.FieldFit.Kind;
import io.learnedcodec.points.PointsLayout;
import io.learnedcodec.points.sets.RangeSetEstimate;
import io.learnedcodec.postings.HotListEstimate;
import io.learnedcodec.profile.PointTraffic;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.profile.TermTraffic;
import io.learnedcodec.terms.SeekExactCost;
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
 * Measures how well a segment is laid out for a profile, and what rewriting it would gain.
 *
 * @param name the segment's name
 * @param codec its codec's name
 * @param profileId the profile that it was written for, or null for a stock segment
 * @param followsSettings false if a rewrite would change the segment whatever the profile says: it
 *     would write a field in another format or a later version, use another budget for hot lists,
 *     or remove markers that have been disabled
 * @param fields the fields that are both in the segment and in the profile
 * @lucene.internal
 */
public record SegmentFit(
    String name,
    String codec,
    @Nullable String profileId,
    boolean followsSettings,
    List<FieldFit> fields) {

  /**
   * Measures a segment, with a few lookups for each key of the profile. If the segment gets hot
   * lists and was written for another profile, this also scans its term dictionaries.
   */
  public static SegmentFit of(SegmentReader reader, QueryProfile profile, LearnedFields settings)
      throws IOException {
    SegmentCommitInfo segment = reader.getSegmentInfo();
    Builder builder = new Builder(reader, profile, settings);
    for (FieldInfo field : reader.getFieldInfos()) {
      Terms terms = reader.terms(field.name);
      if (terms != null) {
        builder.addTerms(field.name, terms);
      }
      PointValues points = reader.getPointValues(field.name);
      if (points != null) {
        builder.addPoints(field.name, points);
      }
    }
    boolean hasOlderPostings =
        LearnedCodec.isLearned(segment.info) && !StockFormats.areCurrentIn(segment.info);
    return new SegmentFit(
        segment.info.name,
        segment.info.getCodec().getName(),
        LearnedCodec.profileId(segment.info),
        builder.followsSettings() && !hasOlderPostings,
        builder.fits());
  }

  /** What a rewrite would save; see {@link FieldFit#gain}. */
  public double gain() {
    return FieldFit.gain(fields);
  }

  /** Compares the fields of one segment with a profile and the settings, one field at a time. */
  private static final class Builder {
    private final QueryProfile profile;
    private final LearnedFields settings;

    /**
     * If true, learned fields report no gain, so that an inexact estimate cannot make a new segment
     * stale.
     */
    private final boolean writtenUnderProfile;

    private final boolean listsFollowSettings;
    private final HotListEstimate lists;
    private final int maxDoc;
    private final List<FieldFit> fits = new ArrayList<>();
    private boolean followsSettings = true;

    Builder(SegmentReader reader, QueryProfile profile, LearnedFields settings) throws IOException {
      this.profile = profile;
      this.settings = settings;
      this.maxDoc = reader.maxDoc();
      SegmentCommitInfo segment = reader.getSegmentInfo();
      writtenUnderProfile = profile.id().equals(LearnedCodec.profileId(segment.info));
      listsFollowSettings = HotListEstimate.follows(segment.info, settings.hotLists());
      lists =
          profile.termFields().isEmpty() || (writtenUnderProfile && listsFollowSettings)
              ? HotListEstimate.UNCHANGED
              : HotListEstimate.of(
                  segment, fieldsToLearn(reader, settings), profile, settings.hotLists());
    }

    private static Map<String, Terms> fieldsToLearn(SegmentReader reader, LearnedFields settings)
        throws IOException {
      Map<String, Terms> shouldLearn = new TreeMap<>();
      for (FieldInfo field : reader.getFieldInfos()) {
        Terms terms = reader.terms(field.name);
        if (terms != null && settings.terms().test(field.name)) {
          shouldLearn.put(field.name, terms);
        }
      }
      return shouldLearn;
    }

    void addTerms(String field, Terms terms) throws IOException {
      TermsLayout layout = TermsLayout.of(terms);
      boolean learned = layout != null;
      boolean shouldLearn = settings.terms().test(field);
      followsSettings &= learned == shouldLearn && (layout == null || matchesSettings(layout));
      TermTraffic traffic = profile.terms(field);
      if (traffic.size() > 0) {
        SeekExactCost steps = SeekExactCost.of(terms, traffic, settings.minMarkerRequests());
        HotListEstimate.Decoding postings = lists.decoding(field, terms, traffic);
        fits.add(
            new FieldFit(
                field,
                Kind.TERMS,
                learned,
                traffic.totalWeight(),
                traffic.entropy(),
                steps.now(),
                mayGain(learned, shouldLearn) ? steps.after() : steps.now(),
                postings.now(),
                postings.after()));
      }
    }

    private boolean matchesSettings(TermsLayout layout) {
      boolean strayMarkers = settings.minMarkerRequests() == 0 && layout.markers() > 0;
      return layout.isCurrentFormat() && listsFollowSettings && !strayMarkers;
    }

    void addPoints(String field, PointValues points) throws IOException {
      PointsLayout layout = PointsLayout.of(points);
      boolean learned = layout != null;
      boolean shouldLearn =
          settings.learnsPoints(field, points.getNumDimensions(), points.getBytesPerDimension());
      followsSettings &= learned == shouldLearn && (layout == null || layout.isCurrentFormat());
      PointTraffic traffic = profile.points(field);
      if (traffic.fits(points.getNumIndexDimensions(), points.getBytesPerDimension())) {
        double now = PointsLayout.expectedSteps(points, traffic);
        double after =
            mayGain(learned, shouldLearn) ? PointsLayout.stepsAfterRewrite(points, traffic) : now;
        RangeSetEstimate ids = PointsLayout.wideRanges(points, traffic, maxDoc);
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
                mayGain(learned, shouldLearn) ? ids.after() : ids.now()));
      }
    }

    private boolean mayGain(boolean learned, boolean shouldLearn) {
      return shouldLearn && !(learned && writtenUnderProfile);
    }

    List<FieldFit> fits() {
      return List.copyOf(fits);
    }

    boolean followsSettings() {
      return followsSettings;
    }
  }
}

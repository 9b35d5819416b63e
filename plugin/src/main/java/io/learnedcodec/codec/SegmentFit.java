// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.points.PointsLayout;
import io.learnedcodec.profile.PointTraffic;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.profile.TermTraffic;
import io.learnedcodec.terms.TermsLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
 * @param followsSettings false if a rewrite would give some field another format, or remove markers
 *     that have been turned off, whatever the traffic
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

  /** Walks the profile's keys through the segment, which takes about one lookup for each. */
  public static SegmentFit of(SegmentReader reader, QueryProfile profile, LearnedFields settings)
      throws IOException {
    SegmentCommitInfo segment = reader.getSegmentInfo();
    String profileId = LearnedCodec.profileId(segment.info);
    // The estimate is only an estimate, and must not call a segment stale that was just written.
    boolean current = profile.id().equals(profileId);
    List<FieldFit> fields = new ArrayList<>();
    boolean followsSettings = true;
    for (FieldInfo info : reader.getFieldInfos()) {
      String field = info.name;
      Terms terms = reader.terms(field);
      if (terms != null) {
        TermsLayout layout = TermsLayout.of(terms);
        boolean wanted = settings.terms().test(field);
        followsSettings &=
            layout == null
                ? !wanted
                : wanted && (settings.minMarkerRequests() > 0 || layout.markers() == 0);
        TermTraffic traffic = profile.terms(field);
        if (traffic.size() > 0) {
          double now =
              layout == null
                  ? TermsLayout.stepsWithoutProfile(terms)
                  : layout.expectedSteps(traffic);
          double after =
              !wanted || (current && layout != null)
                  ? now
                  : TermsLayout.stepsAfterRewrite(terms, traffic, settings.minMarkerRequests());
          fields.add(
              new FieldFit(
                  field,
                  FieldFit.Kind.TERMS,
                  layout != null,
                  traffic.totalWeight(),
                  traffic.entropy(),
                  now,
                  after));
        }
      }
      PointValues points = reader.getPointValues(field);
      if (points != null) {
        boolean learned = PointsLayout.of(points) != null;
        boolean wanted = settings.points().test(field);
        followsSettings &= learned == wanted;
        PointTraffic traffic = profile.points(field);
        if (traffic.fits(points.getNumIndexDimensions(), points.getBytesPerDimension())) {
          double now = PointsLayout.expectedSteps(points, traffic);
          double after =
              !wanted || (current && learned)
                  ? now
                  : PointsLayout.stepsAfterRewrite(points, traffic);
          fields.add(
              new FieldFit(
                  field,
                  FieldFit.Kind.POINTS,
                  learned,
                  traffic.totalWeight(),
                  traffic.entropy(),
                  now,
                  after));
        }
      }
    }
    return new SegmentFit(
        segment.info.name,
        segment.info.getCodec().getName(),
        profileId,
        segment.sizeInBytes(),
        followsSettings,
        List.copyOf(fields));
  }

  /** The share of all lookup steps that a rewrite would save, from 0 to 1. */
  public double gain() {
    double now = fields.stream().mapToDouble(fit -> fit.weight() * fit.stepsNow()).sum();
    double after = fields.stream().mapToDouble(fit -> fit.weight() * fit.stepsAfter()).sum();
    return now > after ? 1 - after / now : 0;
  }
}

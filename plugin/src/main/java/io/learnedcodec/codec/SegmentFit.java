// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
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
}

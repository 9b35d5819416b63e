// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.points.LearnedPointsFormat;
import io.learnedcodec.profile.QueryProfile;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.SegmentInfoFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;

/**
 * The implementation behind {@link LearnedCodec}: the learned postings and points formats, and a
 * stock codec for the rest.
 */
final class LearnedFormats extends FilterCodec {
  private final PostingsFormat postings;
  private final PointsFormat points;
  private final SegmentInfoFormat segmentInfo;

  LearnedFormats(Codec stock, Supplier<QueryProfile> profiles, LearnedFields fields) {
    super(Generation.NAME, stock);
    Function<String, PostingsFormat> stockPostings = StockFormats.postingsOf(stock);
    SegmentProfiles perSegment = new SegmentProfiles(Objects.requireNonNull(profiles, "profiles"));
    PostingsFormat learned =
        new LearnedPostings(perSegment::of, fields.minMarkerRequests(), fields.hotLists());
    this.postings =
        new PerFieldPostingsFormat() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return fields.terms().test(field) ? learned : stockPostings.apply(field);
          }
        };
    this.points =
        new PerFieldPointsFormat(
            new LearnedPointsFormat(perSegment::of), stock.pointsFormat(), fields);
    this.segmentInfo = perSegment.releasingAfter(stock.segmentInfoFormat());
  }

  @Override
  public PostingsFormat postingsFormat() {
    return postings;
  }

  @Override
  public PointsFormat pointsFormat() {
    return points;
  }

  @Override
  public SegmentInfoFormat segmentInfoFormat() {
    return segmentInfo;
  }
}

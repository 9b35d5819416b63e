// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.points.LearnedPointsFormat;
import io.learnedcodec.profile.QueryProfile;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.SegmentInfoFormat;
import org.apache.lucene.codecs.lucene912.Lucene912Codec;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/**
 * A codec that lays out each segment's terms and points for the queries in a {@link QueryProfile}.
 *
 * <pre>{@code
 * indexWriterConfig.setCodec(new LearnedCodec(() -> profile));
 * }</pre>
 *
 * <p>The profile changes speed, never answers. A segment is read from its own files alone, so a
 * reader needs this jar on its class path and nothing else. Stock and learned segments mix in one
 * index, and a merge writes whichever codec the writer has.
 */
public final class LearnedCodec extends FilterCodec {
  static final String NAME = "Learned912";

  private final PostingsFormat postings;
  private final PointsFormat points;
  private final SegmentInfoFormat segmentInfo;

  /** Reads any learned segment, and writes segments in which all keys are equally near. */
  public LearnedCodec() {
    this(QueryProfile::empty);
  }

  /**
   * Writes each segment for the profile of that moment.
   *
   * @param profiles asked once for each segment that is flushed or merged, on the thread that
   *     writes it. If it returns null or throws, the segment is written without a profile.
   */
  public LearnedCodec(Supplier<QueryProfile> profiles) {
    this(new Lucene912Codec(), profiles, LearnedFields.ALL);
  }

  /**
   * Takes the fields that are left out, and all but terms and points, from a configured stock
   * codec.
   *
   * @lucene.internal
   */
  public LearnedCodec(Codec stock, Supplier<QueryProfile> profiles, LearnedFields fields) {
    super(NAME, stock);
    // The no-argument instance reads the segment back, so the two must agree on every format.
    if (!(stock instanceof Lucene912Codec base)) {
      throw new IllegalArgumentException("needs the stock codec of Lucene 9.12, got " + stock);
    }
    SegmentProfiles perSegment = new SegmentProfiles(Objects.requireNonNull(profiles, "profiles"));
    PostingsFormat learned =
        new Learned912PostingsFormat(perSegment::of, fields.minMarkerRequests());
    this.postings =
        new PerFieldPostingsFormat() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return fields.terms().test(field) ? learned : base.getPostingsFormatForField(field);
          }
        };
    this.points =
        new PerFieldPointsFormat(
            new LearnedPointsFormat(perSegment::of), stock.pointsFormat(), fields.points());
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

  /**
   * Whether this codec wrote the segment.
   *
   * @lucene.internal
   */
  public static boolean isLearned(SegmentInfo segment) {
    return segment.getCodec().getName().equals(NAME);
  }

  /**
   * The {@link QueryProfile#id} that a segment was written under, or null if it is not learned.
   *
   * @lucene.internal
   */
  public static @Nullable String profileId(SegmentInfo segment) {
    return isLearned(segment) ? SegmentProfiles.recordedId(segment) : null;
  }

  /**
   * Fails, with the remedy, unless the running Lucene is one that this codec can write for.
   *
   * @throws IllegalStateException if it is not
   * @lucene.internal
   */
  public static void checkLuceneVersion() {
    checkLuceneVersion(Version.LATEST);
  }

  static void checkLuceneVersion(Version lucene) {
    if (lucene.major != 9 || lucene.minor != 12) {
      throw new IllegalStateException(
          "This build of Learned Codec needs Lucene 9.12 (Solr 9.10), but found Lucene "
              + lucene
              + ". Install a build for that version, or take the Learned Codec lines out of"
              + " solrconfig.xml.");
    }
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.profile.QueryProfile;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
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
public final class LearnedCodec extends FilterCodec implements Consumer<Codec> {
  private final LazyDelegate<Codec> formats;

  /**
   * Creates a codec that reads any learned segment and writes segments without a profile. Under a
   * Lucene that this jar does not support, it fails only when it is used.
   */
  public LearnedCodec() {
    this(new LazyDelegate<>(() -> allFields(QueryProfile::empty)));
    LazyDelegate.offer(this, Codec::forName);
  }

  /**
   * Creates a codec that writes each segment for the profile that is current at that time.
   *
   * @param profiles asked once for each segment that is flushed or merged, on the thread that
   *     writes it. If it returns null or throws, the segment is written without a profile.
   * @throws IllegalStateException if this jar is not built for the running Lucene
   */
  public LearnedCodec(Supplier<QueryProfile> profiles) {
    this(new LazyDelegate<>(() -> allFields(profiles)));
    formats.get();
  }

  /**
   * Creates a codec in which some fields keep Lucene's own term dictionary and point tree. Points
   * with three dimensions of four bytes, such as {@code Geo3DPoint}, always keep Lucene's tree.
   *
   * @param profiles as for {@link #LearnedCodec(Supplier)}
   * @param excludedFields tests a field's name, on the thread that writes a segment
   * @throws IllegalStateException if this jar is not built for the running Lucene
   */
  public LearnedCodec(Supplier<QueryProfile> profiles, Predicate<String> excludedFields) {
    this(
        new LazyDelegate<>(
            () ->
                new LearnedFormats(
                    StockFormats.codec(), profiles, LearnedFields.allBut(excludedFields))));
    formats.get();
  }

  /**
   * Creates a codec that uses {@code stock} for the excluded fields, and for every format but terms
   * and points.
   *
   * @lucene.internal
   */
  public LearnedCodec(Codec stock, Supplier<QueryProfile> profiles, LearnedFields fields) {
    this(new LazyDelegate<>(() -> new LearnedFormats(stock, profiles, fields)));
    formats.get();
  }

  private LearnedCodec(LazyDelegate<Codec> formats) {
    super(Generation.NAME, new ForwardingCodec(Generation.NAME, formats));
    this.formats = formats;
  }

  private static Codec allFields(Supplier<QueryProfile> profiles) {
    return new LearnedFormats(StockFormats.codec(), profiles, LearnedFields.ALL);
  }

  /**
   * Delegates all later calls to a copy of this class from a later class loader.
   *
   * @lucene.internal
   */
  @Override
  public void accept(Codec laterCopy) {
    formats.forwardTo(laterCopy);
  }

  /**
   * Returns true if Lucene opens learned segments with the classes of this class loader.
   *
   * @lucene.internal
   */
  public static boolean isRegistered() {
    return Codec.availableCodecs().contains(Generation.NAME)
        && Codec.forName(Generation.NAME).pointsFormat() instanceof PerFieldPointsFormat;
  }

  /**
   * Whether this codec wrote the segment.
   *
   * @lucene.internal
   */
  public static boolean isLearned(SegmentInfo segment) {
    return segment.getCodec().getName().equals(Generation.NAME);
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
   * Checks that this codec supports the running Lucene.
   *
   * @throws IllegalStateException if it does not, with a message that names the right jar
   * @lucene.internal
   */
  public static void checkLuceneVersion() {
    Generation.check(Version.LATEST);
  }
}

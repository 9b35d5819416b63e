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
  private final Implementation<Codec> formats;

  /**
   * Reads any learned segment, and writes segments in which all keys are equally near. Beside a
   * Lucene that this jar is not built for, it fails only when it is used.
   */
  public LearnedCodec() {
    this(new Implementation<>(() -> allFields(QueryProfile::empty)));
    Implementation.offer(this, Codec::forName);
  }

  /**
   * Writes each segment for the profile of that moment.
   *
   * @param profiles asked once for each segment that is flushed or merged, on the thread that
   *     writes it. If it returns null or throws, the segment is written without a profile.
   * @throws IllegalStateException if this jar is not built for the running Lucene
   */
  public LearnedCodec(Supplier<QueryProfile> profiles) {
    this(new Implementation<>(() -> allFields(profiles)));
    formats.get();
  }

  /**
   * The same, but some fields keep Lucene's own term dictionary and point tree. Points of three
   * dimensions of four bytes, as those of {@code Geo3DPoint} are, keep Lucene's tree in any case.
   *
   * @param profiles as for {@link #LearnedCodec(Supplier)}
   * @param excludedFields is given a field's name, on the thread that writes a segment
   * @throws IllegalStateException if this jar is not built for the running Lucene
   */
  public LearnedCodec(Supplier<QueryProfile> profiles, Predicate<String> excludedFields) {
    this(
        new Implementation<>(
            () ->
                new LearnedFormats(
                    StockFormats.codec(), profiles, LearnedFields.allBut(excludedFields))));
    formats.get();
  }

  /**
   * Takes the fields that are left out, and all but terms and points, from a configured stock
   * codec.
   *
   * @lucene.internal
   */
  public LearnedCodec(Codec stock, Supplier<QueryProfile> profiles, LearnedFields fields) {
    this(new Implementation<>(() -> new LearnedFormats(stock, profiles, fields)));
    formats.get();
  }

  private LearnedCodec(Implementation<Codec> formats) {
    super(Generation.NAME, new ForwardingCodec(Generation.NAME, formats));
    this.formats = formats;
  }

  private static Codec allFields(Supplier<QueryProfile> profiles) {
    return new LearnedFormats(StockFormats.codec(), profiles, LearnedFields.ALL);
  }

  /**
   * Forwards from now on to a copy of this class from a later class loader.
   *
   * @lucene.internal
   */
  @Override
  public void accept(Codec laterCopy) {
    formats.forwardTo(laterCopy);
  }

  /**
   * Whether Lucene opens learned segments with the classes of this very class loader.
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
   * Fails, with the remedy, unless the running Lucene is one that this codec can write for.
   *
   * @throws IllegalStateException if it is not
   * @lucene.internal
   */
  public static void checkLuceneVersion() {
    Generation.check(Version.LATEST);
  }
}

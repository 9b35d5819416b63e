// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Function;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.codecs.PointsReader;
import org.apache.lucene.codecs.PointsWriter;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/**
 * Stores points in a KD tree that is shallow and has small leaves where queries are expected. The
 * profile affects only the shape of the tree. A visitor sees the same points whatever it predicted,
 * and reading needs no profile.
 *
 * @lucene.internal
 */
public final class LearnedPointsFormat extends PointsFormat {
  private static final long DEFAULT_HEAP_BYTES = 32L << 20;

  private final Function<SegmentInfo, QueryProfile> profiles;
  private final long heapBytes;

  /** A format that asks {@code profiles} once for each segment that it writes. */
  public LearnedPointsFormat(Function<SegmentInfo, QueryProfile> profiles) {
    this(profiles, DEFAULT_HEAP_BYTES);
  }

  /** Also sets the heap that a writer may use before it spills to temporary files. */
  LearnedPointsFormat(Function<SegmentInfo, QueryProfile> profiles, long heapBytes) {
    this.profiles = Objects.requireNonNull(profiles, "profiles");
    this.heapBytes = heapBytes;
  }

  @Override
  public PointsWriter fieldsWriter(SegmentWriteState state) throws IOException {
    return new LearnedPointsWriter(state, profiles.apply(state.segmentInfo), heapBytes);
  }

  @Override
  public PointsReader fieldsReader(SegmentReadState state) throws IOException {
    return new LearnedPointsReader(state);
  }
}

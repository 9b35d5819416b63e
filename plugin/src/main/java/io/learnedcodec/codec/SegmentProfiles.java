// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.lucene.codecs.SegmentInfoFormat;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;

/** Holds one profile for each segment being written, so that its terms and points share it. */
final class SegmentProfiles {
  private static final Logger LOG = Logger.getLogger(LearnedCodec.class.getName());
  private static final String PROFILE_KEY = "LearnedCodec.profile";

  private final Supplier<QueryProfile> supplier;

  // Weak, because nothing tells a codec that a flush or merge was aborted.
  private final Map<SegmentInfo, QueryProfile> writing =
      Collections.synchronizedMap(new WeakHashMap<>());

  SegmentProfiles(Supplier<QueryProfile> supplier) {
    this.supplier = supplier;
  }

  /** The id of the profile that a learned segment was written under. */
  static String recordedId(SegmentInfo segment) {
    return Objects.requireNonNullElse(segment.getAttribute(PROFILE_KEY), QueryProfile.empty().id());
  }

  /** The segment's profile, which the first call chooses and records in the segment. */
  QueryProfile of(SegmentInfo segment) {
    // Segments are equal by name, and a name comes up again after a rollback.
    QueryProfile profile = segment.getAttribute(PROFILE_KEY) == null ? null : writing.get(segment);
    if (profile == null) {
      profile = current();
      writing.remove(segment);
      writing.put(segment, profile);
      segment.putAttribute(PROFILE_KEY, profile.id());
    }
    return profile;
  }

  /**
   * Never throws. An exception would close the writer and lose its buffered documents, which is far
   * worse than a segment without a profile.
   */
  private QueryProfile current() {
    try {
      return Objects.requireNonNullElse(supplier.get(), QueryProfile.empty());
    } catch (RuntimeException e) {
      LOG.log(Level.WARNING, "The profile supplier failed; writing a segment without a profile", e);
      return QueryProfile.empty();
    }
  }

  /**
   * Wraps a format so that it releases a segment's profile when the {@code .si} file, the last of
   * the segment's files, is written.
   */
  SegmentInfoFormat releasingAfter(SegmentInfoFormat format) {
    return new SegmentInfoFormat() {
      @Override
      public SegmentInfo read(Directory directory, String name, byte[] id, IOContext context)
          throws IOException {
        return format.read(directory, name, id, context);
      }

      @Override
      public void write(Directory directory, SegmentInfo segment, IOContext context)
          throws IOException {
        writing.remove(segment);
        format.write(directory, segment, context);
      }
    };
  }
}

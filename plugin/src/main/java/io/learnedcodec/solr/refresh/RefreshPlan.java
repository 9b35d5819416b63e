// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.refresh;

import io.learnedcodec.codec.RewriteSpace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.lucene.util.IOFunction;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;

/**
 * The segments that a refresh rewrites, in order.
 *
 * @param deferred the number of stale segments that were left out because of the byte limit
 * @param space the disk space that each rewrite needs, by segment name
 */
record RefreshPlan(List<SegmentState> segments, int deferred, Map<String, RewriteSpace> space) {
  static final RefreshPlan NOTHING = new RefreshPlan(List.of(), 0, Map.of());

  private static final double BYTES_PER_MB = 1 << 20;

  /**
   * Chooses stale segments in order of gain per byte. That favors small segments, because a lookup
   * visits every segment whatever its size.
   *
   * @param measure estimates the disk space for the named segment. It reads all the segment's
   *     terms, so it is only called for the chosen ones.
   */
  static RefreshPlan of(
      List<SegmentState> index,
      double minGain,
      long maxBytes,
      IOFunction<String, RewriteSpace> measure)
      throws IOException {
    List<SegmentState> stale =
        index.stream()
            .filter(segment -> segment.isStale(minGain))
            .sorted(
                Comparator.comparingDouble(RefreshPlan::gainPerByte)
                    .reversed()
                    .thenComparingLong(SegmentState::bytes))
            .toList();
    List<SegmentState> chosen = new ArrayList<>();
    Map<String, RewriteSpace> space = new HashMap<>();
    long left = maxBytes;
    for (SegmentState segment : stale) {
      if (segment.bytes() <= left) {
        chosen.add(segment);
        space.put(segment.name(), measure.apply(segment.name()));
        left -= segment.bytes();
      }
    }
    return new RefreshPlan(List.copyOf(chosen), stale.size() - chosen.size(), Map.copyOf(space));
  }

  private static double gainPerByte(SegmentState segment) {
    return (segment.misconfigured() ? 1 : segment.gain()) / segment.bytes();
  }

  long bytes() {
    return segments.stream().mapToLong(SegmentState::bytes).sum();
  }

  /** What is left when the first {@code done} segments have been rewritten. */
  RefreshPlan after(int done) {
    Map<String, RewriteSpace> left = new HashMap<>(space);
    segments.subList(0, done).forEach(segment -> left.remove(segment.name()));
    return new RefreshPlan(segments.subList(done, segments.size()), deferred, Map.copyOf(left));
  }

  /**
   * Throws an exception unless the plan fits on the disk. All new segments need space, because the
   * old ones remain until the final commit. Temporary files are needed for only one segment at a
   * time.
   */
  void checkFits(long freeBytes) {
    long needed =
        space.values().stream().mapToLong(RewriteSpace::written).sum()
            + space.values().stream().mapToLong(RewriteSpace::temporary).max().orElse(0);
    if (needed > freeBytes) {
      throw new SolrException(
          ErrorCode.CONFLICT,
          String.format(
              Locale.ROOT,
              "The refresh needs %.1f MB of free disk, and there is %.1f MB. Free some, or refresh"
                  + " in several steps with maxMB.",
              needed / BYTES_PER_MB,
              freeBytes / BYTES_PER_MB));
    }
  }
}

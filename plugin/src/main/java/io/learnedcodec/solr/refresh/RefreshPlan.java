// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.refresh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;

/**
 * The segments that a refresh rewrites, in order.
 *
 * @param deferred how many stale segments the byte limit left out
 */
record RefreshPlan(List<SegmentState> segments, int deferred) {
  static final RefreshPlan NOTHING = new RefreshPlan(List.of(), 0);

  /** A segment may come out larger in another format. */
  private static final double GROWTH = 1.25;

  private static final double BYTES_PER_MB = 1 << 20;

  /** A lookup visits every segment whatever its size, so small ones repay their bytes best. */
  static RefreshPlan of(List<SegmentState> index, double minGain, long maxBytes) {
    List<SegmentState> stale =
        index.stream()
            .filter(segment -> segment.isStale(minGain))
            .sorted(
                Comparator.comparingDouble(RefreshPlan::gainPerByte)
                    .reversed()
                    .thenComparingLong(SegmentState::bytes))
            .toList();
    List<SegmentState> chosen = new ArrayList<>();
    long left = maxBytes;
    for (SegmentState segment : stale) {
      if (segment.bytes() <= left) {
        chosen.add(segment);
        left -= segment.bytes();
      }
    }
    return new RefreshPlan(List.copyOf(chosen), stale.size() - chosen.size());
  }

  private static double gainPerByte(SegmentState segment) {
    return (segment.misconfigured() ? 1 : segment.gain()) / segment.bytes();
  }

  long bytes() {
    return segments.stream().mapToLong(SegmentState::bytes).sum();
  }

  /** What is left when the first {@code done} segments have been rewritten. */
  RefreshPlan after(int done) {
    return new RefreshPlan(segments.subList(done, segments.size()), deferred);
  }

  /**
   * Fails, with the remedy, unless the plan fits on the disk. Old segments stay until the commit at
   * the end, and a new one exists twice while it is packed into a compound file.
   */
  void checkFits(long freeBytes) {
    long largest = segments.stream().mapToLong(SegmentState::bytes).max().orElse(0);
    double needed = GROWTH * (bytes() + largest);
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

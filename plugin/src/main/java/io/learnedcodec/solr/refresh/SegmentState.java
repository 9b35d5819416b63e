// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.refresh;

import io.learnedcodec.codec.FieldFit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Describes how a segment compares with the core's current profile and settings.
 *
 * @param profileId the profile that it was written for, or null if it is a stock segment
 * @param needsJar whether Lucene needs the plugin to read it
 * @param misconfigured whether the present settings would write it in other formats
 * @param outdated whether it was written for another profile than the one a rewrite would use
 * @param gain the share of its work that a rewrite would save
 * @lucene.internal
 */
public record SegmentState(
    String name,
    String codec,
    @Nullable String profileId,
    int docs,
    long bytes,
    boolean needsJar,
    boolean misconfigured,
    boolean outdated,
    double gain,
    List<FieldFit> fields) {

  /**
   * Returns true if a refresh should rewrite the segment. This is never true of a segment that a
   * refresh has just written.
   */
  boolean isStale(double minGain) {
    return misconfigured || (outdated && gain >= minGain);
  }
}

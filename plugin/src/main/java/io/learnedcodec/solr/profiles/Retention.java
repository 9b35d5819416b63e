// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.profiles;

import io.learnedcodec.profile.QueryProfile;
import java.time.Duration;

/**
 * How long a core remembers its traffic, and in how much memory.
 *
 * @param maxBytes shared by the profile, the samples that wait to join it, and the queue of
 *     requests that wait to be read
 * @lucene.internal
 */
public record Retention(Duration halfLife, long maxBytes) {
  public static final Retention DEFAULT = new Retention(Duration.ofDays(7), 32L << 20);

  public long profileBytes() {
    return maxBytes - pendingBytes() - queueBytes();
  }

  long pendingBytes() {
    return maxBytes / 16 * 3;
  }

  long queueBytes() {
    return maxBytes / 16;
  }

  /** Ages a version to the present, and adds traffic that counts in full. */
  QueryProfile fold(StampedProfile base, QueryProfile traffic, long nowMillis) {
    QueryProfile.Builder builder = builderOf(base.profile());
    // A profile ages from when this core got it: an imported one may bear any date.
    long from = Math.max(1, base.profile().timeMillis());
    builder.decayTo(from, halfLife).decayTo(from + nowMillis - base.stamp().revision(), halfLife);
    return builder.addAll(traffic).build();
  }

  /** The profile itself if it fits, or else its heaviest keys. */
  QueryProfile trim(QueryProfile profile) {
    return profile.ramBytesUsed() <= profileBytes() ? profile : builderOf(profile).build();
  }

  private QueryProfile.Builder builderOf(QueryProfile profile) {
    return QueryProfile.builder().maxBytes(profileBytes()).addAll(profile);
  }
}

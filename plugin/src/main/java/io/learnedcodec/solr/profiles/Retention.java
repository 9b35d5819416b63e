// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.profiles;

import io.learnedcodec.profile.QueryProfile;
import java.time.Duration;

/**
 * How quickly a core's profile decays, and how much memory it may use.
 *
 * @param maxBytes the limit that is shared by the profile, the pending samples that are not yet
 *     part of it, and the queue of sampled requests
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

  /** Decays {@code base} to the present time, and adds {@code traffic} at its full weight. */
  QueryProfile decayAndAdd(VersionedProfile base, QueryProfile traffic, long nowMillis) {
    QueryProfile.Builder builder = builderOf(base.profile());
    // Decay by the time since this version was saved. The profile's own timestamp cannot be used
    // for that, because an imported profile may have any date.
    long from = Math.max(1, base.profile().timeMillis());
    builder.decayTo(from, halfLife).decayTo(from + nowMillis - base.version().revision(), halfLife);
    return builder.addAll(traffic).build();
  }

  /** Returns the profile if it fits the limit, and otherwise a profile of its heaviest keys. */
  QueryProfile trim(QueryProfile profile) {
    return profile.ramBytesUsed() <= profileBytes() ? profile : builderOf(profile).build();
  }

  private QueryProfile.Builder builderOf(QueryProfile profile) {
    return QueryProfile.builder().maxBytes(profileBytes()).addAll(profile);
  }
}

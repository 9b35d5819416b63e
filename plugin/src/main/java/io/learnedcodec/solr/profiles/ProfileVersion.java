// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.profiles;

import java.util.Comparator;
import java.util.List;

/**
 * The version of a collection's profile. Each part is a time in milliseconds. It is advanced where
 * necessary so that a new version always sorts after the one it was derived from, even if the
 * nodes' clocks disagree.
 *
 * @param epoch the time of the last reset or import. Samples from an earlier epoch are discarded.
 * @param edition the time of the last reset, import or training. It is compared first, so that a
 *     replica that missed one of these cannot undo it by learning from its own traffic.
 * @param revision the time of the last change of any kind
 * @lucene.internal
 */
public record ProfileVersion(long epoch, long edition, long revision)
    implements Comparable<ProfileVersion> {
  /** The version of a core that has never had a profile. */
  static final ProfileVersion NONE = new ProfileVersion(0, 0, 0);

  private static final Comparator<ProfileVersion> ORDER =
      Comparator.comparingLong(ProfileVersion::edition)
          .thenComparingLong(ProfileVersion::revision)
          .thenComparingLong(ProfileVersion::epoch);

  ProfileVersion sampled(long nowMillis) {
    return new ProfileVersion(epoch, edition, next(nowMillis));
  }

  ProfileVersion trained(long nowMillis) {
    return new ProfileVersion(epoch, next(nowMillis), next(nowMillis));
  }

  ProfileVersion replaced(long nowMillis) {
    return new ProfileVersion(next(nowMillis), next(nowMillis), next(nowMillis));
  }

  private long next(long nowMillis) {
    return Math.max(nowMillis, revision + 1);
  }

  public boolean isAfter(ProfileVersion other) {
    return compareTo(other) > 0;
  }

  @Override
  public int compareTo(ProfileVersion other) {
    return ORDER.compare(this, other);
  }

  public List<Long> toList() {
    return List.of(epoch, edition, revision);
  }

  public static ProfileVersion fromList(List<?> parts) {
    return new ProfileVersion((Long) parts.get(0), (Long) parts.get(1), (Long) parts.get(2));
  }
}

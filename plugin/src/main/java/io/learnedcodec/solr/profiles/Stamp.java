// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.profiles;

import java.util.Comparator;
import java.util.List;

/**
 * Orders the versions of a collection's profile. Each part is a time in milliseconds, moved forward
 * where needed so that a change comes after the version it was made from, whatever the clocks say.
 *
 * @param epoch the last reset or import. Samples taken before it are not wanted.
 * @param edition the last reset, import or training. It ranks first, so that a replica which missed
 *     one of these cannot undo it by learning from its own traffic.
 * @param revision the last change of any kind
 * @lucene.internal
 */
public record Stamp(long epoch, long edition, long revision) implements Comparable<Stamp> {
  /** The stamp of a core that has never had a profile. */
  static final Stamp NONE = new Stamp(0, 0, 0);

  private static final Comparator<Stamp> ORDER =
      Comparator.comparingLong(Stamp::edition)
          .thenComparingLong(Stamp::revision)
          .thenComparingLong(Stamp::epoch);

  Stamp sampled(long nowMillis) {
    return new Stamp(epoch, edition, next(nowMillis));
  }

  Stamp trained(long nowMillis) {
    return new Stamp(epoch, next(nowMillis), next(nowMillis));
  }

  Stamp replaced(long nowMillis) {
    return new Stamp(next(nowMillis), next(nowMillis), next(nowMillis));
  }

  private long next(long nowMillis) {
    return Math.max(nowMillis, revision + 1);
  }

  public boolean isAfter(Stamp other) {
    return compareTo(other) > 0;
  }

  @Override
  public int compareTo(Stamp other) {
    return ORDER.compare(this, other);
  }

  public List<Long> toList() {
    return List.of(epoch, edition, revision);
  }

  public static Stamp fromList(List<?> parts) {
    return new Stamp((Long) parts.get(0), (Long) parts.get(1), (Long) parts.get(2));
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points.sets;

import java.util.Comparator;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The few stretches of a field's values that are to be one node each, so that a query takes them
 * whole. They and the gaps between them are <em>regions</em>, numbered in ascending order.
 *
 * @lucene.internal
 */
public final class Zones {
  /** A single region. */
  public static final Zones NONE = new Zones(List.of());

  /**
   * Both ends are inclusive, and the counts are estimates. The probability is that of a query which
   * takes all the points.
   */
  record Zone(long lower, long upper, long points, double repeats, double probability) {}

  private final List<Zone> zones;

  Zones(List<Zone> ascending) {
    this.zones = ascending;
  }

  /** The number of zones. */
  public int count() {
    return zones.size();
  }

  /** About the bytes of all their sets, if the ids in each span {@code docs} documents. */
  public double setBytes(int docs) {
    double bytes = 0;
    for (Zone zone : zones) {
      bytes += StoredSet.bytes(FixedBitSet.bits2words(docs), (long) zone.repeats);
    }
    return bytes;
  }

  List<Zone> mostValuableFirst() {
    return zones.stream()
        .sorted(Comparator.comparingDouble(zone -> -zone.probability * zone.points))
        .toList();
  }

  /** The region of {@code value}: odd for a zone, and even for a gap. */
  public int region(long value) {
    for (int i = 0; i < zones.size(); i++) {
      if (value <= zones.get(i).upper) {
        return value < zones.get(i).lower ? 2 * i : 2 * i + 1;
      }
    }
    return 2 * zones.size();
  }

  @Nullable Zone at(long value) {
    int region = region(value);
    return region % 2 == 0 ? null : zones.get(region / 2);
  }

  /**
   * Moves a cut out of a zone to its nearer end, unless the cell lies wholly in that zone.
   *
   * @param cut the greatest value that goes left, at least {@code min} and below {@code max}
   * @param min the cell's least value
   * @param max its greatest
   * @return a cut that also leaves points on both sides
   */
  public long steer(long cut, long min, long max) {
    Zone zone = at(cut);
    if (zone == null || cut == zone.upper) {
      return cut;
    }
    boolean lowerIsNearer = Long.compareUnsigned(cut - zone.lower, zone.upper - cut) < 0;
    if (min < zone.lower && (lowerIsNearer || max <= zone.upper)) {
      return zone.lower - 1;
    }
    return max > zone.upper ? zone.upper : cut;
  }
}

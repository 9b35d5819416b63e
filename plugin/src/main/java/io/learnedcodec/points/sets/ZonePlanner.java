// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points.sets;

import io.learnedcodec.points.sets.WideRanges.Range;
import io.learnedcodec.points.sets.Zones.Zone;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.util.FixedBitSet;

/**
 * Picks the disjoint zones that save a mean query the most. A zone saves a range its ids only if
 * the range holds all of it, so zones start and end at the edges of ranges, and dynamic programming
 * finds the best few.
 */
final class ZonePlanner {
  /** About as many sets as the size budget pays for, where each document has one point. */
  private static final int MAX_ZONES = 10;

  private static final int MAX_EDGES = 128;

  /** A zone that saves a mean query fewer ids than this is not worth its bytes. */
  private static final double MIN_SAVING = 32;

  /**
   * A range of dates such as the last year moves on after it was learned, and would then miss a
   * zone that began at its old edge. So a zone begins later, by at least this share of the range.
   */
  private static final double MIN_HEADROOM = 1.0 / 32;

  /** The most headroom, and how near their edges are if two ranges are taken for one that moves. */
  private static final double MAX_HEADROOM = 1.0 / 8;

  private final WideRanges.Field field;
  private final Quantiles quantiles;

  /** Slots, ascending. */
  private final int[] edges;

  /** At {@code [a][b]}, the probability that a query takes all from edge a to edge b. */
  private final double[][] taken;

  ZonePlanner(WideRanges wide) {
    this.field = wide.field();
    this.quantiles = wide.quantiles();
    List<Range> ranges =
        wide.ranges().stream().map(range -> withHeadroom(range, wide.ranges())).toList();
    this.edges = heaviestEdges(ranges);
    this.taken = new double[edges.length][edges.length];
    for (Range range : ranges) {
      int first = Arrays.binarySearch(edges, range.from());
      int last = Arrays.binarySearch(edges, range.to());
      first = first < 0 ? ~first : first;
      last = last < 0 ? ~last - 1 : last;
      if (first < last) {
        taken[first][last] += range.probability();
      }
    }
    for (int a = 0; a < edges.length; a++) {
      double startingAtA = 0;
      for (int b = edges.length - 1; b > a; b--) {
        startingAtA += taken[a][b];
        taken[a][b] = startingAtA + (a > 0 ? taken[a - 1][b] : 0);
      }
    }
  }

  private Range withHeadroom(Range range, List<Range> all) {
    if (range.from() == 0) {
      return range;
    }
    double reach = MAX_HEADROOM * range.slots();
    double headroom = Math.max(MIN_HEADROOM * range.slots(), drift(range, all, reach));
    long lower = quantiles.value(range.from() + (int) Math.min(reach, headroom));
    return new Range(lower, range.upper(), quantiles.below(lower), range.to(), range.probability());
  }

  /** The slots over which the lower edges of the ranges near this one are spread. */
  private static double drift(Range range, List<Range> all, double reach) {
    double weight = 0;
    double sum = 0;
    double squares = 0;
    for (Range other : all) {
      double shift = other.from() - range.from();
      if (Math.abs(shift) <= reach && Math.abs(other.to() - range.to()) <= reach) {
        weight += other.probability();
        sum += other.probability() * shift;
        squares += other.probability() * shift * shift;
      }
    }
    double variance = squares / weight - (sum / weight) * (sum / weight);
    // Edges that are spread evenly over a width w have a variance of w * w / 12.
    return variance > 0 ? Math.sqrt(12 * variance) : 0;
  }

  private int[] heaviestEdges(List<Range> ranges) {
    double[] weights = new double[quantiles.slots() + 1];
    for (Range range : ranges) {
      weights[range.from()] += range.probability() * range.slots();
      weights[range.to()] += range.probability() * range.slots();
    }
    return IntStream.range(0, weights.length)
        .filter(slot -> weights[slot] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(slot -> -weights[slot]))
        .limit(MAX_EDGES)
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }

  Zones plan() {
    int most = (int) Math.ceil(MAX_ZONES * Math.min(1, (double) field.points() / field.maxDoc()));
    // At [k][b], the most that k zones save up to edge b, and where the last starts if it ends at
    // b.
    double[][] best = new double[most + 1][edges.length];
    int[][] starts = new int[most + 1][edges.length];
    for (int k = 1; k <= most; k++) {
      for (int b = 1; b < edges.length; b++) {
        best[k][b] = best[k][b - 1];
        starts[k][b] = -1;
        for (int a = 0; a < b; a++) {
          double saving = best[k - 1][a] + saving(a, b) - MIN_SAVING;
          if (saving > best[k][b]) {
            best[k][b] = saving;
            starts[k][b] = a;
          }
        }
      }
    }
    Deque<Zone> zones = new ArrayDeque<>();
    for (int k = most, b = edges.length - 1; k > 0 && b > 0; ) {
      int a = starts[k][b];
      if (a < 0) {
        b--;
      } else {
        zones.addFirst(zone(a, b));
        b = a;
        k--;
      }
    }
    return new Zones(List.copyOf(zones));
  }

  private double saving(int a, int b) {
    double setCost = SetCost.of(FixedBitSet.bits2words(field.maxDoc()), 0);
    return taken[a][b] * SetCost.saving((double) quantiles.points(edges[b] - edges[a]), setCost);
  }

  /** No edge divides the slots of one value, so neighbouring zones share none. */
  private Zone zone(int a, int b) {
    long points = quantiles.points(edges[b] - edges[a]);
    return new Zone(
        quantiles.value(edges[a]),
        quantiles.value(edges[b] - 1),
        points,
        repeats(points),
        taken[a][b]);
  }

  /** How many of some points repeat a document, if a document's values are independent. */
  private double repeats(long points) {
    double perDoc = (double) field.points() / field.maxDoc();
    double missed = Math.pow(Math.max(0, 1 - (double) points / field.points()), perDoc);
    return perDoc <= 1 ? 0 : Math.max(0, points - field.maxDoc() * (1 - missed));
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.profile.PointTraffic;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.PointValues;

/**
 * Predicts a box's steps in a tree built for some traffic, from its walk through the present tree.
 * Building the tree to find out would cost as much as the rewrite. The model leans to the slow
 * side, so that a tree that already fits its traffic promises no gain. In a learned tree it
 * foresees none for boxes that are wide or cross many leaves, whose time goes to their hits in any
 * case.
 */
final class RewriteEstimate {
  /** The runs in a typical leaf that nothing asks for. */
  private static final int COLD_LEAF = 24;

  /** The steps above the entropy bound that it takes to cut out a point, or one side of a box. */
  private static final double POINT_OVERHEAD = 2;

  private static final double RANGE_OVERHEAD = 4;

  /** What the cuts around bit sets cost all other boxes. */
  private static final double ZONE_OVERHEAD = 1;

  /** How many cuts the size budget must offer for each box that gets leaves of its own. */
  private static final int CUTS_PER_BOX = 4;

  /** A box with this share of the points may be cut for a bit set, and not for the fewest steps. */
  private static final double WIDE = 1.0 / 32;

  private final PointTraffic traffic;
  private final long points;
  private final int numIndexDims;
  private final boolean isLearned;
  private final boolean hasSets;
  private final double[] masses;
  private final double evenMass;

  /** The least mass for which a box gets leaves of its own. */
  private final double minCutOutMass;

  RewriteEstimate(PointValues values, PointTraffic traffic) throws IOException {
    this.traffic = traffic;
    this.points = values.size();
    this.numIndexDims = values.getNumIndexDimensions();
    this.isLearned = values instanceof LearnedPointValues;
    this.hasSets = values instanceof LearnedPointValues ours && !ours.meta().sets().isEmpty();
    this.masses = new double[traffic.size()];
    for (int box : Demand.boxesThatMatter(traffic, points)) {
      masses[box] = Demand.massOf(traffic, box);
    }
    this.evenMass = 1 - Arrays.stream(masses).sum();
    long cuts =
        values instanceof LearnedPointValues learned
            ? learned.meta().nodeCount() / 2
            : points / (4 * COLD_LEAF);
    double[] ascending = Arrays.stream(masses).sorted().toArray();
    long served = Math.max(1, Math.min(ascending.length, cuts / CUTS_PER_BOX));
    this.minCutOutMass = ascending[ascending.length - (int) served];
  }

  double steps(int box, BoxWalk walk) {
    if (walk.steps() == 0 || (isLearned && walk.taken() > WIDE * points)) {
      return walk.steps();
    }
    return stepsByMass(box, walk) + (hasSets ? ZONE_OVERHEAD : 0);
  }

  private double stepsByMass(int box, BoxWalk walk) {
    boolean exact = traffic.isExact(box);
    double belowTrunk = walk.levels() - walk.trunkLevels();
    for (long scan : walk.scans()) {
      belowTrunk += scanAfterRewrite(scan, exact);
    }
    double mass = masses[box];
    double steps = 1 - log2(mass + evenMass * walk.trunkEndSize() / points) + belowTrunk;
    // A box that scans more leaves than it has corners is too wide to become a few nodes.
    if (mass > 0 && mass >= minCutOutMass && walk.scans().size() <= 1 << numIndexDims) {
      return Math.min(steps, (exact ? POINT_OVERHEAD : RANGE_OVERHEAD * numIndexDims) - log2(mass));
    }
    return steps;
  }

  /** Our own leaves are as small as the size budget let them be. Other formats' will shrink. */
  private double scanAfterRewrite(long scan, boolean exact) {
    double parts = (double) scan / COLD_LEAF;
    if (isLearned || parts <= 1) {
      return StepCost.scan(scan);
    }
    double crossed = exact ? 1 : Math.max(1, Math.pow(parts, 1 - 1.0 / numIndexDims) / 2);
    return log2(parts) + crossed * StepCost.scan(COLD_LEAF);
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}

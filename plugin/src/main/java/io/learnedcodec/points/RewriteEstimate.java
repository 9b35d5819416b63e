// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.profile.PointTraffic;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.PointValues;

/**
 * Estimates the steps that a box query would take after a rewrite, from its path through the
 * current tree. Building the new tree to find out would cost as much as the rewrite.
 *
 * <p>The model is pessimistic, so that a tree that already fits its traffic shows no gain. In a
 * learned tree it predicts no gain for a box that is wide or crosses many leaves, because such a
 * query spends its time on its hits.
 */
final class RewriteEstimate {
  /** The number of runs in a typical leaf that is never queried. */
  private static final int COLD_LEAF = 24;

  /**
   * The steps beyond the entropy bound that are needed to isolate a point. {@code RANGE_OVERHEAD}
   * is the same for each dimension of a box.
   */
  private static final double POINT_OVERHEAD = 2;

  private static final double RANGE_OVERHEAD = 4;

  /** The steps that the splits around range sets add to all other queries. */
  private static final double RANGE_SET_OVERHEAD = 1;

  /**
   * The number of splits that the size budget must allow for each box that gets leaves of its own.
   */
  private static final int SPLITS_PER_BOX = 4;

  /**
   * A box with more than this share of the points may be split for a range set, instead of for the
   * fewest steps.
   */
  private static final double WIDE = 1.0 / 32;

  private final PointTraffic traffic;
  private final long points;
  private final int numIndexDims;
  private final boolean isLearned;
  private final boolean hasSets;
  private final double[] masses;
  private final double uniformMass;

  /** The least mass for which a box gets leaves of its own. */
  private final double minIsolatedMass;

  RewriteEstimate(PointValues values, PointTraffic traffic) throws IOException {
    this.traffic = traffic;
    this.points = values.size();
    this.numIndexDims = values.getNumIndexDimensions();
    this.isLearned = values instanceof LearnedPointValues;
    this.hasSets = values instanceof LearnedPointValues ours && !ours.meta().sets().isEmpty();
    this.masses = new double[traffic.size()];
    for (int box : QueryMass.significantBoxes(traffic, points)) {
      masses[box] = QueryMass.massOf(traffic, box);
    }
    this.uniformMass = 1 - Arrays.stream(masses).sum();
    long splits =
        values instanceof LearnedPointValues learned
            ? learned.meta().nodeCount() / 2
            : points / (4 * COLD_LEAF);
    double[] ascending = Arrays.stream(masses).sorted().toArray();
    long served = Math.max(1, Math.min(ascending.length, splits / SPLITS_PER_BOX));
    this.minIsolatedMass = ascending[ascending.length - (int) served];
  }

  double steps(int box, BoxWalk walk) {
    if (walk.steps() == 0 || (isLearned && walk.pointsInside() > WIDE * points)) {
      return walk.steps();
    }
    return stepsByMass(box, walk) + (hasSets ? RANGE_SET_OVERHEAD : 0);
  }

  private double stepsByMass(int box, BoxWalk walk) {
    boolean exact = traffic.isExact(box);
    double belowTrunk = walk.levels() - walk.trunkLevels();
    for (long scan : walk.scans()) {
      belowTrunk += scanAfterRewrite(scan, exact);
    }
    double mass = masses[box];
    double steps = 1 - log2(mass + uniformMass * walk.trunkEndSize() / points) + belowTrunk;
    // A box that scans more leaves than it has corners is too wide to become a few nodes.
    if (mass > 0 && mass >= minIsolatedMass && walk.scans().size() <= 1 << numIndexDims) {
      return Math.min(steps, (exact ? POINT_OVERHEAD : RANGE_OVERHEAD * numIndexDims) - log2(mass));
    }
    return steps;
  }

  /**
   * Estimates the cost of a scan after the rewrite. Learned leaves are already as small as the size
   * budget allows, whereas those of other formats will be split.
   */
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

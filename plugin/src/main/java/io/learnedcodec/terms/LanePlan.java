// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.profile.TermTraffic;

/**
 * Groups the levels of the skip list into lanes, and computes the lane of each key in the profile.
 * The writer follows this plan, and {@link SeekExactCost} uses it for its estimates.
 *
 * @param termCount the paper's n: the number of terms that the field has in this segment
 * @param minMarkerRequests the number of requests in which an absent term must have been seen to be
 *     written as a marker, or 0 for no markers
 */
record LanePlan(TermTraffic traffic, long termCount, int minMarkerRequests) {
  static final int LEVELS_PER_LANE = 4;

  /** The most entries in a block, and the most slots in a node below the root. */
  static final int FANOUT = 1 << LEVELS_PER_LANE;

  /** One wide root is searched faster than the two nearly empty lanes that it replaces. */
  private static final int MAX_UNPREDICTED_ROOT_KEYS = 40;

  /**
   * Limits markers, because query terms can have any length and must not be able to bloat the
   * index.
   */
  private static final int MAX_MARKER_BYTES = 255;

  /**
   * A key with a smaller share of the lookups is not rounded up to lane 1. At most 4,096 keys can
   * reach this share, which bounds the extra blocks.
   */
  private static final double MIN_LANE_ONE_SHARE = 1.0 / 4096;

  /** The lane of the root. It depends on the term count alone, so no profile can add a lane. */
  int topLane() {
    return topLane(termCount);
  }

  static int topLane(long termCount) {
    int lane = 1;
    while (termCount >>> (lane * LEVELS_PER_LANE) > MAX_UNPREDICTED_ROOT_KEYS) {
      lane++;
    }
    return lane;
  }

  private int height(int i) {
    return SkipHeights.predicted(Math.min(1, traffic.probability(i)), termCount);
  }

  /**
   * Returns the lane that is nearest to the predicted height of key {@code i} of the traffic, or 0
   * for none. A rarely queried key is not rounded up to lane 1, because there can be very many of
   * them and each would start a block.
   */
  int predictedLane(int i) {
    int height = height(i);
    return height < LEVELS_PER_LANE && traffic.probability(i) < MIN_LANE_ONE_SHARE
        ? 0
        : Math.min(topLane(), (height + LEVELS_PER_LANE / 2) / LEVELS_PER_LANE);
  }

  /**
   * Returns true if key {@code i} gets a shortcut, provided that it is a term. The threshold is
   * lower than for a lane, because a shortcut takes less space.
   */
  boolean getsShortcut(int i) {
    return height(i) >= LEVELS_PER_LANE - 1 || predictedLane(i) > 0;
  }

  /**
   * Returns the first key at or after {@code from} that gets a shortcut, or the size of the traffic
   * if there is none.
   */
  int nextHot(int from) {
    // Every flush iterates over the whole profile, so keys below level 1 are ruled out with a
    // single comparison.
    double levelOneWeight = traffic.totalWeight() / termCount;
    int i = traffic.maxWeight() < levelOneWeight ? traffic.size() : from;
    while (i < traffic.size() && (traffic.weight(i) < levelOneWeight || !getsShortcut(i))) {
      i++;
    }
    return i;
  }

  /**
   * Returns true if key {@code i} of the traffic may be written as a marker when no document has
   * it.
   */
  boolean allowsMarker(int i) {
    return minMarkerRequests > 0
        && traffic.requests(i) >= minMarkerRequests
        && traffic.term(i).length <= MAX_MARKER_BYTES;
  }
}

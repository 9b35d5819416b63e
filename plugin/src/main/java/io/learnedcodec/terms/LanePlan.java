// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.profile.TermTraffic;

/**
 * Folds the levels of the skip list into lanes, and says which lane a predicted key has earned. The
 * writer follows this plan and {@link TermsLayout} forecasts from it.
 *
 * @param termCount the paper's n: the terms that the field has in this segment
 * @param minMarkerRequests in how many requests an absent term must have been seen to be written as
 *     a marker, or 0 for no markers
 */
record LanePlan(TermTraffic traffic, long termCount, int minMarkerRequests) {
  static final int LEVELS_PER_LANE = 4;

  /** The most entries in a block, and the most slots in a node below the root. */
  static final int FANOUT = 1 << LEVELS_PER_LANE;

  /** One wide root is searched faster than the two nearly empty lanes that it replaces. */
  private static final int MAX_UNPREDICTED_ROOT_KEYS = 40;

  /** A query's terms can be of any length, and must not be able to swell the index. */
  private static final int MAX_MARKER_BYTES = 255;

  /** A share of the lookups that so few keys can have that their blocks take little room. */
  private static final double RARE = 1.0 / 4096;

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
   * The lane nearest to the predicted height of key {@code i} of the traffic, or 0 for none. But a
   * rare key is not rounded up to lane 1: there can be very many, and each would start a block.
   */
  int earnedLane(int i) {
    int height = height(i);
    return height < LEVELS_PER_LANE && traffic.probability(i) < RARE
        ? 0
        : Math.min(topLane(), (height + LEVELS_PER_LANE / 2) / LEVELS_PER_LANE);
  }

  /** Whether key {@code i} gets a shortcut if it is a term. That costs less than a lane does. */
  boolean earnsShortcut(int i) {
    return height(i) >= LEVELS_PER_LANE - 1 || earnedLane(i) > 0;
  }

  /** The first key from {@code from} on that earns a shortcut, or the size of the traffic. */
  int nextHot(int from) {
    // Every flush passes over the whole profile, so what is below even level 1 must cost little.
    double levelOneWeight = traffic.totalWeight() / termCount;
    int i = traffic.maxWeight() < levelOneWeight ? traffic.size() : from;
    while (i < traffic.size() && (traffic.weight(i) < levelOneWeight || !earnsShortcut(i))) {
      i++;
    }
    return i;
  }

  /** Whether key {@code i} of the traffic may be written when no document has it. */
  boolean allowsMarker(int i) {
    return minMarkerRequests > 0
        && traffic.requests(i) >= minMarkerRequests
        && traffic.term(i).length <= MAX_MARKER_BYTES;
  }
}

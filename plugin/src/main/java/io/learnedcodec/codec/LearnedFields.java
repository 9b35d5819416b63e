// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.postings.HotListBudget;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * Which fields get the learned formats. The others are written as the stock codec would.
 *
 * @param terms the fields whose terms go into a learned skip list
 * @param points the fields whose points go into a learned KD tree, if {@link #learnsPoints} agrees
 * @param minMarkerRequests in how many requests an absent term must have been seen before its text
 *     is written into a segment as a marker; 0 writes no markers
 * @param hotLists how much of a segment goes to hot lists for the learned terms
 * @param boxesOnly the point fields that are known to be asked for boxes and exact points alone
 * @lucene.internal
 */
public record LearnedFields(
    Predicate<String> terms,
    Predicate<String> points,
    int minMarkerRequests,
    HotListBudget hotLists,
    Predicate<String> boxesOnly) {

  /** Every field, with the default threshold for markers and budget for lists. */
  public static final LearnedFields ALL = new LearnedFields(field -> true, field -> true, 5);

  /** Checks the threshold. */
  public LearnedFields {
    if (minMarkerRequests < 0) {
      throw new IllegalArgumentException(
          "minMarkerRequests must not be negative, got " + minMarkerRequests);
    }
  }

  /** Uses the default budget for hot lists, and assumes that no field is {@link #boxesOnly}. */
  public LearnedFields(Predicate<String> terms, Predicate<String> points, int minMarkerRequests) {
    this(terms, points, minMarkerRequests, HotListBudget.DEFAULT, field -> false);
  }

  /** All fields but those that {@code excluded} names. */
  static LearnedFields allBut(Predicate<String> excluded) {
    Predicate<String> included = Objects.requireNonNull(excluded, "excludedFields").negate();
    return new LearnedFields(included, included, ALL.minMarkerRequests);
  }

  /** The same with another budget for hot lists. */
  public LearnedFields withHotLists(HotListBudget budget) {
    return new LearnedFields(terms, points, minMarkerRequests, budget, boxesOnly);
  }

  /**
   * Whether a field of this shape gets a learned tree.
   *
   * <p>Three dimensions of four bytes may be a {@code Geo3DPoint}, and nothing in a segment says
   * so. Its queries judge a cell otherwise than the points in it, so their hits depend on where the
   * cells are, and only Lucene's own tree gives Lucene's own answers.
   */
  boolean learnsPoints(String field, int numDims, int bytesPerDim) {
    boolean mayBeGeo3D = numDims == 3 && bytesPerDim == Integer.BYTES;
    return points.test(field) && (!mayBeGeo3D || boxesOnly.test(field));
  }
}

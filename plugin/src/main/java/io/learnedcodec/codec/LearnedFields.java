// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.postings.HotListBudget;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * Selects the fields that use the learned formats. The others are written by the stock codec.
 *
 * @param terms the fields whose terms go into a learned skip list
 * @param points the fields whose points go into a learned KD tree, subject to {@link #learnsPoints}
 * @param minMarkerRequests the number of requests in which an absent term must have been seen
 *     before its text is written into a segment as a marker; 0 disables markers
 * @param hotLists the budget for the hot lists of the learned terms
 * @param boxesOnly the point fields that are known to get only range and exact queries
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

  /** Returns a copy with another budget for hot lists. */
  public LearnedFields withHotLists(HotListBudget budget) {
    return new LearnedFields(terms, points, minMarkerRequests, budget, boxesOnly);
  }

  /**
   * Returns true if a field with these dimensions gets a learned tree.
   *
   * <p>A field with three dimensions of four bytes may be a {@code Geo3DPoint}, and a segment does
   * not record whether it is. Geo3D queries can classify a cell inconsistently with the points in
   * it, so their hits depend on the cell boundaries. Only Lucene's own tree gives the same hits as
   * Lucene.
   */
  boolean learnsPoints(String field, int numDims, int bytesPerDim) {
    boolean mayBeGeo3D = numDims == 3 && bytesPerDim == Integer.BYTES;
    return points.test(field) && (!mayBeGeo3D || boxesOnly.test(field));
  }
}

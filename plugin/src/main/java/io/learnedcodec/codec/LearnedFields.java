// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.postings.HotListBudget;
import java.util.function.Predicate;

/**
 * Which fields get the learned formats. The others are written as the stock codec would.
 *
 * @param terms the fields whose terms go into a learned skip list
 * @param points the fields whose points go into a learned KD tree
 * @param minMarkerRequests in how many requests an absent term must have been seen before its text
 *     is written into a segment as a marker; 0 writes no markers
 * @param hotLists how much of a segment goes to hot lists for the learned terms
 * @lucene.internal
 */
public record LearnedFields(
    Predicate<String> terms,
    Predicate<String> points,
    int minMarkerRequests,
    HotListBudget hotLists) {

  /** Every field, with the default threshold for markers and budget for lists. */
  public static final LearnedFields ALL = new LearnedFields(field -> true, field -> true, 5);

  /** Checks the threshold. */
  public LearnedFields {
    if (minMarkerRequests < 0) {
      throw new IllegalArgumentException(
          "minMarkerRequests must not be negative, got " + minMarkerRequests);
    }
  }

  /** With the default budget for hot lists. */
  public LearnedFields(Predicate<String> terms, Predicate<String> points, int minMarkerRequests) {
    this(terms, points, minMarkerRequests, HotListBudget.DEFAULT);
  }

  /** The same with another budget for hot lists. */
  public LearnedFields withHotLists(HotListBudget budget) {
    return new LearnedFields(terms, points, minMarkerRequests, budget);
  }
}

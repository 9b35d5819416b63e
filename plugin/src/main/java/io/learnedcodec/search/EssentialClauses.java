// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * MaxScore's partition of a query's leaves in one segment. The non-essential leaves cannot reach
 * the minimum competitive score even all together. So a document that matches none of the essential
 * leaves is not competitive, and need not be looked at.
 *
 * <p>Leaves become non-essential as that score rises, starting with those that have the lowest
 * maximum score for each document that they match.
 */
final class EssentialClauses {
  private final Clause root;
  private final List<LeafClause> leaves = new ArrayList<>();

  /** How many leaves are non-essential, or -1 while a document is competitive without any leaf. */
  private int nonEssential = -1;

  /** The score above which one more leaf becomes non-essential. */
  private float nextMaxScore;

  private float maxScoreOfOthers;

  /** Starts scoring in the segment that the root has open. */
  EssentialClauses(Clause root) throws IOException {
    this.root = root;
    root.startScoring(leaves);
    leaves.sort(Comparator.comparingDouble(leaf -> leaf.maxScore / (leaf.cost + 1.0)));
    nextMaxScore = partition(0);
  }

  /**
   * Updates the partition, and returns whether any document can still be competitive.
   *
   * @param minCompetitiveScore a lower one than before changes nothing
   */
  boolean update(float minCompetitiveScore) {
    if (nonEssential < leaves.size() && nextMaxScore < minCompetitiveScore) {
      int low = nonEssential + 1;
      int high = leaves.size();
      while (low < high) {
        int middle = (low + high + 1) >>> 1;
        if (partition(middle) < minCompetitiveScore) {
          low = middle;
        } else {
          high = middle - 1;
        }
      }
      nonEssential = low;
      nextMaxScore = partition(low + 1);
      maxScoreOfOthers = partition(low);
    }
    return nonEssential < leaves.size();
  }

  /** Returns the highest score of a document that {@link #select} leaves out. */
  float maxScoreOfOthers() {
    return maxScoreOfOthers;
  }

  /** Returns those of the current window's matches that match an essential leaf. */
  WindowBits select(WindowBits matches, WindowBits scratch) {
    if (nonEssential <= 0) {
      return matches;
    }
    scratch.clear();
    root.addEssentialMatches(scratch);
    return scratch.intersect(scratch, matches);
  }

  /** Marks the first leaves as non-essential, and returns the most that they score together. */
  private float partition(int count) {
    for (int i = 0; i < leaves.size(); i++) {
      leaves.get(i).isEssential = i >= count;
    }
    return root.maxScoreWithoutEssentials();
  }
}

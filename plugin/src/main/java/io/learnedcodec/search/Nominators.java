// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The leaves of which a document must match one to reach a score. The others cannot reach it even
 * together, and they are chosen to be the common and weak ones.
 */
final class Nominators {
  private final Node root;
  private final List<Leaf> leaves = new ArrayList<>();
  private final long[] union = new long[Window.WORDS];

  /** The leaves before this one do not nominate. -1 while a document needs no leaf at all. */
  private int first = -1;

  /** The score above which one more leaf stops nominating. */
  private double nextCeiling;

  /** For the segment that the root has open. */
  Nominators(Node root) throws IOException {
    this.root = root;
    root.addLeaves(leaves);
    leaves.sort(Comparator.comparingDouble(leaf -> leaf.maxScore() / (leaf.cost + 1)));
    nextCeiling = ceilingOfFirst(0);
  }

  /** Whether any document can reach the floor, which must not fall between calls. */
  boolean canReach(float floor) {
    if (first < leaves.size() && nextCeiling < floor) {
      int low = first + 1;
      int high = leaves.size();
      while (low < high) {
        int middle = (low + high + 1) >>> 1;
        if (ceilingOfFirst(middle) < floor) {
          low = middle;
        } else {
          high = middle - 1;
        }
      }
      first = low;
      nextCeiling = ceilingOfFirst(first + 1);
    }
    return first < leaves.size();
  }

  /** The matches that may reach the last floor. */
  long[] nominate(long[] matches) {
    if (first < 0) {
      return matches;
    }
    long[] any = Window.NONE;
    for (int i = first; i < leaves.size(); i++) {
      any = Window.or(any, leaves.get(i).bits, union);
    }
    return Window.and(any, matches, union);
  }

  private double ceilingOfFirst(int count) {
    for (int i = 0; i < leaves.size(); i++) {
      leaves.get(i).counted = i < count;
    }
    return root.ceiling();
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.List;

/** A clause whose score does not come from other clauses. */
abstract class Leaf extends Node {
  /** Whether {@link #ceiling} takes a document to match this leaf. */
  boolean counted;

  private double maxScore;

  Leaf(Window window) {
    super(window);
  }

  /** A bound on every score in the open segment. */
  abstract double findMaxScore() throws IOException;

  /** What {@link #findMaxScore} gave, once the leaves have been listed. */
  final double maxScore() {
    return maxScore;
  }

  @Override
  final void addLeaves(List<Leaf> leaves) throws IOException {
    maxScore = findMaxScore();
    leaves.add(this);
  }

  @Override
  final double ceiling() {
    return counted ? maxScore : 0;
  }

  @Override
  void bound(int word, long docs, Detail detail, double[] bounds) throws IOException {
    for (long rest = docs; rest != 0; rest &= rest - 1) {
      bounds[Long.numberOfTrailingZeros(rest)] = maxScore;
    }
  }
}

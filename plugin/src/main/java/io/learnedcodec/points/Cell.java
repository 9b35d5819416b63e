// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import org.jspecify.annotations.Nullable;

/** A node of a tree that is being planned: a range of {@link Runs}, and its children if any. */
final class Cell {
  final int from;
  final int to;

  /** The number of points. */
  final int size;

  // The minimum and maximum of each word.
  final long[] min;
  final long[] max;

  @Nullable Cell left;
  @Nullable Cell right;

  Cell(PointShape shape, Runs runs, int from, int to) {
    this.from = from;
    this.to = to;
    this.size = runs.size(from, to);
    this.min = new long[shape.words()];
    this.max = new long[min.length];
    runs.bounds(from, to, min, max);
  }

  int runs() {
    return to - from;
  }
}

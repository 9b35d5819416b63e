// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PointValues.PointTree;
import org.apache.lucene.index.PointValues.Relation;

/** Simulates a box query on a tree of any format, and counts its cost in steps. */
final class BoxWalk {
  private final byte[] lower;
  private final byte[] upper;
  private final int bytesPerDim;

  /** The number of values in each leaf that the query scans. */
  private final List<Long> scans = new ArrayList<>();

  private int levels;
  private long pointsInside;

  // The trunk is the single path from the root to the node where the query first enters both
  // children, scans a leaf or ends.
  private boolean onTrunk = true;
  private int trunkLevels;
  private long trunkEndSize;

  BoxWalk(PointValues values, byte[] lower, byte[] upper) throws IOException {
    this.lower = lower;
    this.upper = upper;
    this.bytesPerDim = values.getBytesPerDimension();
    int length = values.getNumIndexDimensions() * bytesPerDim;
    if (lower.length != length || upper.length != length) {
      throw new IllegalArgumentException(
          "a corner has " + length + " bytes, not " + lower.length + " and " + upper.length);
    }
    PointTree tree = values.getPointTree();
    trunkEndSize = tree.size();
    if (crosses(tree)) {
      enter(tree);
    }
  }

  Relation relate(byte[] min, byte[] max) {
    boolean inside = true;
    for (int from = 0; from < lower.length; from += bytesPerDim) {
      if (isAbove(min, upper, from) || isAbove(lower, max, from)) {
        return Relation.CELL_OUTSIDE_QUERY;
      }
      inside &= !isAbove(lower, min, from) && !isAbove(max, upper, from);
    }
    return inside ? Relation.CELL_INSIDE_QUERY : Relation.CELL_CROSSES_QUERY;
  }

  private boolean crosses(PointTree node) {
    Relation relation = relate(node.getMinPackedValue(), node.getMaxPackedValue());
    pointsInside += relation == Relation.CELL_INSIDE_QUERY ? node.size() : 0;
    return relation == Relation.CELL_CROSSES_QUERY;
  }

  private boolean isAbove(byte[] a, byte[] b, int from) {
    return Arrays.compareUnsigned(a, from, from + bytesPerDim, b, from, from + bytesPerDim) > 0;
  }

  private void enter(PointTree tree) throws IOException {
    long size = tree.size();
    if (onTrunk) {
      trunkLevels = levels;
      trunkEndSize = size;
    }
    if (!tree.moveToChild()) {
      scans.add(tree instanceof TreeCursor cursor ? (long) cursor.scanLength() : size);
      return;
    }
    levels++;
    boolean left = crosses(tree);
    boolean right = tree.moveToSibling() && crosses(tree);
    onTrunk &= left != right;
    if (right) {
      enter(tree);
    }
    tree.moveToParent();
    if (left) {
      tree.moveToChild();
      enter(tree);
      tree.moveToParent();
    }
  }

  double steps() {
    return levels + scans.stream().mapToDouble(StepCost::scan).sum();
  }

  /** Returns the number of inner nodes that the query enters. */
  int levels() {
    return levels;
  }

  /** Returns the number of points in the cells that lie entirely inside the query. */
  long pointsInside() {
    return pointsInside;
  }

  List<Long> scans() {
    return scans;
  }

  int trunkLevels() {
    return trunkLevels;
  }

  /** The number of points below the last node of the trunk. */
  long trunkEndSize() {
    return trunkEndSize;
  }
}

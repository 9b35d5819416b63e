// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.io.IOException;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.jspecify.annotations.Nullable;

/**
 * Presents a leaf with few values and many points as a virtual subtree, whose nodes take no space
 * on disk. Each node is a slice of the leaf. A slice with several runs is split between runs, and a
 * single run is split in half. The methods are those of {@link TreeCursor}.
 */
final class LargeLeafCursor {
  /** Points {@code [from, to)} of the leaf, which lie in runs {@code [fromRun, toRun)}. */
  private record Slice(int fromRun, int toRun, int from, int to, @Nullable Slice parent) {}

  private final PointShape shape;
  private final LeafScanner leaf;
  private final byte[] min;
  private final byte[] max;
  private Slice slice;

  /** Starts at the root of the subtree. {@code leaf} must stay positioned on the same leaf. */
  LargeLeafCursor(PointShape shape, LeafScanner leaf) {
    this.shape = shape;
    this.leaf = leaf;
    this.min = new byte[shape.cornerBytes()];
    this.max = new byte[min.length];
    this.slice = new Slice(0, leaf.runs(), 0, leaf.size(), null);
  }

  /** A cursor whose root is the current slice, over another scanner of the same leaf. */
  LargeLeafCursor copy(LeafScanner sameLeaf) {
    LargeLeafCursor copy = new LargeLeafCursor(shape, sameLeaf);
    copy.slice = new Slice(slice.fromRun, slice.toRun, slice.from, slice.to, null);
    return copy;
  }

  boolean isWholeLeaf() {
    return size() == leaf.size();
  }

  int scanLength() {
    return slice.toRun - slice.fromRun;
  }

  boolean moveToChild() throws IOException {
    if (size() <= NodeFormat.MAX_VISIBLE_LEAF) {
      return false;
    }
    if (scanLength() == 1) {
      slice =
          new Slice(slice.fromRun, slice.toRun, slice.from, (slice.from + slice.to) >>> 1, slice);
    } else {
      int middle = (slice.fromRun + slice.toRun) >>> 1;
      slice = new Slice(slice.fromRun, middle, slice.from, leaf.runStart(middle), slice);
    }
    return true;
  }

  boolean moveToSibling() {
    Slice parent = slice.parent;
    if (parent == null || slice.to == parent.to) {
      return false;
    }
    int fromRun = Math.min(slice.toRun, parent.toRun - 1);
    slice = new Slice(fromRun, parent.toRun, slice.to, parent.to, parent);
    return true;
  }

  boolean moveToParent() {
    if (slice.parent == null) {
      return false;
    }
    slice = slice.parent;
    return true;
  }

  byte[] getMinPackedValue() throws IOException {
    return corner(min, slice.fromRun, -1);
  }

  byte[] getMaxPackedValue() throws IOException {
    return corner(max, slice.toRun - 1, 1);
  }

  /** Runs are sorted on the first dimension, so {@code outerRun} alone bounds that one. */
  private byte[] corner(byte[] corner, int outerRun, int direction) throws IOException {
    System.arraycopy(leaf.value(outerRun), 0, corner, 0, corner.length);
    for (int run = slice.fromRun; shape.numIndexDims() > 1 && run < slice.toRun; run++) {
      shape.extend(corner, leaf.value(run), direction);
    }
    return corner;
  }

  long size() {
    return (long) slice.to - slice.from;
  }

  void visitDocIDs(IntersectVisitor visitor) throws IOException {
    leaf.visitDocs(slice.from, slice.to, visitor);
  }

  void visitDocValues(IntersectVisitor visitor) throws IOException {
    leaf.visitRuns(slice.fromRun, slice.from, slice.to, visitor);
  }
}

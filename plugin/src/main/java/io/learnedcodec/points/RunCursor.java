// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.index.PointValues.PointTree;
import org.jspecify.annotations.Nullable;

/**
 * Presents a leaf of few values and many points as a subtree, whose nodes take no room on disk. A
 * node is a slice of the leaf. It divides between runs while it has several, and then in halves.
 */
final class RunCursor implements PointTree {
  /** Points {@code [from, to)} of the leaf, which lie in runs {@code [fromRun, toRun)}. */
  private record Slice(int fromRun, int toRun, int from, int to, @Nullable Slice parent) {}

  private final LearnedPointValues field;
  private final long leafNode;
  private final LeafScanner leaf;
  private final byte[] min;
  private final byte[] max;
  private Slice slice;

  RunCursor(LearnedPointValues field, long leafNode) throws IOException {
    this.field = field;
    this.leafNode = leafNode;
    this.leaf = field.newLeafScanner().open(field.newNodeInput(), leafNode);
    this.min = new byte[field.meta().shape().cornerBytes()];
    this.max = new byte[min.length];
    this.slice = new Slice(0, leaf.runs(), 0, leaf.size(), null);
  }

  boolean isAtRoot() {
    return slice.parent == null;
  }

  int scanLength() {
    return slice.toRun - slice.fromRun;
  }

  @Override
  public PointTree clone() {
    try {
      RunCursor clone = new RunCursor(field, leafNode);
      clone.slice = new Slice(slice.fromRun, slice.toRun, slice.from, slice.to, null);
      return clone;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean moveToChild() throws IOException {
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

  @Override
  public boolean moveToSibling() {
    Slice parent = slice.parent;
    if (parent == null || slice.to == parent.to) {
      return false;
    }
    int fromRun = Math.min(slice.toRun, parent.toRun - 1);
    slice = new Slice(fromRun, parent.toRun, slice.to, parent.to, parent);
    return true;
  }

  @Override
  public boolean moveToParent() {
    if (slice.parent == null) {
      return false;
    }
    slice = slice.parent;
    return true;
  }

  @Override
  public byte[] getMinPackedValue() {
    return corner(min, slice.fromRun, -1);
  }

  @Override
  public byte[] getMaxPackedValue() {
    return corner(max, slice.toRun - 1, 1);
  }

  /** Runs are sorted on the first dimension, so {@code outerRun} alone bounds that one. */
  private byte[] corner(byte[] corner, int outerRun, int direction) {
    try {
      System.arraycopy(leaf.value(outerRun), 0, corner, 0, corner.length);
      PointShape shape = field.meta().shape();
      for (int run = slice.fromRun; shape.numIndexDims() > 1 && run < slice.toRun; run++) {
        shape.extend(corner, leaf.value(run), direction);
      }
      return corner;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public long size() {
    return (long) slice.to - slice.from;
  }

  @Override
  public void visitDocIDs(IntersectVisitor visitor) throws IOException {
    leaf.visitDocs(slice.from, slice.to, visitor);
  }

  @Override
  public void visitDocValues(IntersectVisitor visitor) throws IOException {
    leaf.visitRuns(slice.fromRun, slice.from, slice.to, visitor);
  }
}

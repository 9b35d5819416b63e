// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.index.PointValues.PointTree;
import org.jspecify.annotations.Nullable;

/**
 * The {@link PointTree} over the stored nodes. A query creates two cursors for each segment and
 * moves each dozens of times. So a move reads at most a link, and everything else is read or
 * allocated lazily.
 */
final class TreeCursor implements PointTree {
  private final LearnedPointValues field;
  private final NodeFormat format;
  private final RegionInput nodes;
  private final byte[] min;
  private final byte[] max;

  /** The node numbers from the root down to the current node, which is at {@code depth}. */
  private final int[] path;

  private int depth;
  private long node;

  /** Handles all calls while the cursor is inside a large leaf, and is null otherwise. */
  private @Nullable LargeLeafCursor below;

  private @Nullable DocColumn docs;
  private @Nullable LeafScanner scanner;

  TreeCursor(LearnedPointValues field, int root) throws IOException {
    this.field = field;
    this.format = field.meta().nodeFormat();
    this.nodes = field.newNodeInput();
    this.min = new byte[field.meta().shape().cornerBytes()];
    this.max = new byte[min.length];
    this.path = new int[field.meta().height() + 1];
    this.path[0] = root;
    this.node = format.position(root);
  }

  @Override
  public PointTree clone() {
    try {
      TreeCursor clone = new TreeCursor(field, path[depth]);
      if (below != null) {
        clone.below = below.copy(clone.scanner().open(clone.nodes, node));
      }
      return clone;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean moveToChild() throws IOException {
    long link = format.readLink(nodes, node);
    int kind = NodeFormat.kind(link);
    if (kind != NodeFormat.INNER) {
      return kind == NodeFormat.LARGE_LEAF && moveDownLargeLeaf();
    }
    int child = (int) NodeFormat.target(link);
    path[++depth] = child;
    node = format.position(child);
    return true;
  }

  private boolean moveDownLargeLeaf() throws IOException {
    if (below == null) {
      below = new LargeLeafCursor(field.meta().shape(), scanner().open(nodes, node));
    }
    return below.moveToChild();
  }

  @Override
  public boolean moveToSibling() throws IOException {
    if (below != null) {
      return below.moveToSibling();
    }
    if (depth == 0 || (path[depth] & 1) != 0) {
      return false;
    }
    path[depth]++;
    node += format.nodeBytes();
    return true;
  }

  @Override
  public boolean moveToParent() {
    if (below != null) {
      boolean moved = below.moveToParent();
      if (below.isWholeLeaf()) {
        below = null;
      }
      return moved;
    }
    if (depth == 0) {
      return false;
    }
    node = format.position(path[--depth]);
    return true;
  }

  @Override
  public byte[] getMinPackedValue() {
    try {
      if (below != null) {
        return below.getMinPackedValue();
      }
      format.readMin(nodes, node, min);
      return min;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public byte[] getMaxPackedValue() {
    try {
      if (below != null) {
        return below.getMaxPackedValue();
      }
      format.readMax(nodes, node, max);
      return max;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public long size() {
    try {
      return below != null ? below.size() : format.readSize(nodes, node);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void visitDocIDs(IntersectVisitor visitor) throws IOException {
    if (below != null) {
      below.visitDocIDs(visitor);
      return;
    }
    docs().visit(format.readFirstOrdinal(nodes, node), format.readSize(nodes, node), visitor);
  }

  @Override
  public void visitDocValues(IntersectVisitor visitor) throws IOException {
    if (below != null) {
      below.visitDocValues(visitor);
    } else {
      visitLeaves(node, visitor);
    }
  }

  private void visitLeaves(long top, IntersectVisitor visitor) throws IOException {
    long link = format.readLink(nodes, top);
    if (NodeFormat.kind(link) == NodeFormat.INNER) {
      long left = format.position(NodeFormat.target(link));
      visitLeaves(left, visitor);
      visitLeaves(left + format.nodeBytes(), visitor);
    } else {
      scanner().open(nodes, top).visitAll(visitor);
    }
  }

  /**
   * Returns the number of values that a scan of the current node compares. The node must be a leaf.
   */
  int scanLength() throws IOException {
    return below != null ? below.scanLength() : scanner().open(nodes, node).runs();
  }

  private DocColumn docs() throws IOException {
    if (docs == null) {
      docs = field.newDocColumn(nodes);
    }
    return docs;
  }

  private LeafScanner scanner() throws IOException {
    if (scanner == null) {
      scanner = new LeafScanner(field.meta(), docs());
    }
    return scanner;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.points.sets.RangeSet;
import io.learnedcodec.points.sets.RangeSetWriter;
import io.learnedcodec.store.BitPacker;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.store.IndexOutput;
import org.jspecify.annotations.Nullable;

/**
 * Writes one field's tree from left to right and from the bottom up. Nothing is ever patched, and
 * only the roots of finished subtrees stay in heap.
 */
final class TreeWriter {
  private final PointShape shape;
  private final NodeFormat format;
  private final IndexOutput tree;
  private final IndexOutput data;
  private final long treeOffset;
  private final long dataOffset;
  private final LeafWriter leaves;
  private final DocColumnWriter docs;
  private final @Nullable RangeSetWriter sets;
  private int nodeCount;
  private long pointCount;

  TreeWriter(
      PointShape shape,
      long maxPoints,
      int maxDoc,
      IndexOutput tree,
      IndexOutput data,
      @Nullable RangeSetWriter sets) {
    this.sets = sets;
    this.shape = shape;
    this.format = NodeFormat.forField(shape, maxPoints);
    this.tree = tree;
    this.data = data;
    this.treeOffset = tree.getFilePointer();
    this.dataOffset = data.getFilePointer();
    this.leaves = new LeafWriter(shape);
    this.docs = new DocColumnWriter(data, maxDoc);
  }

  /** Returns the bytes that one more split adds to the tree file. */
  int bytesPerSplit() {
    return 2 * format.nodeBytes();
  }

  /** Writes {@code cell} and all below it, to the right of what has been written so far. */
  Subtree write(Runs runs, Cell cell) throws IOException {
    if (cell.left == null || cell.right == null) {
      return writeLeaf(runs, cell);
    }
    return join(write(runs, cell.left), write(runs, cell.right));
  }

  /** Makes siblings of two neighbouring subtrees. */
  Subtree join(Subtree left, Subtree right) throws IOException {
    assert left.firstOrdinal() + left.size() == right.firstOrdinal();
    long link = NodeFormat.link(NodeFormat.INNER, nodeCount);
    nodeCount = Math.addExact(nodeCount, 2);
    format.write(tree, left);
    format.write(tree, right);
    // The left child's corners have been written, so the parent can reuse their arrays.
    shape.extend(left.min(), right.min(), -1);
    shape.extend(left.max(), right.max(), 1);
    return new Subtree(
        left.min(),
        left.max(),
        link,
        left.firstOrdinal(),
        left.size() + right.size(),
        1 + Math.max(left.height(), right.height()));
  }

  private Subtree writeLeaf(Runs runs, Cell leaf) throws IOException {
    int kind = leaf.size > NodeFormat.MAX_VISIBLE_LEAF ? NodeFormat.LARGE_LEAF : NodeFormat.LEAF;
    long link = NodeFormat.link(kind, data.getFilePointer() - dataOffset);
    leaves.write(data, runs, leaf);
    if (sets != null) {
      sets.startLeaf(leaf.min[0], pointCount, docs.cost());
    }
    for (int run = leaf.from; run < leaf.to; run++) {
      for (int i = runs.start(run), end = i + runs.length(run); i < end; i++) {
        docs.add(runs.doc(i));
        if (sets != null) {
          sets.add(runs.doc(i));
        }
      }
    }
    long firstOrdinal = pointCount;
    pointCount += leaf.size;
    return new Subtree(
        corner(runs, leaf, leaf.min, -1),
        corner(runs, leaf, leaf.max, 1),
        link,
        firstOrdinal,
        leaf.size,
        0);
  }

  /**
   * Computes a corner of a leaf. If a dimension has two words, the bounds of each word are not
   * enough, and the runs are scanned.
   */
  private byte[] corner(Runs runs, Cell leaf, long[] bounds, int direction) {
    byte[] corner = new byte[shape.cornerBytes()];
    if (shape.wordsPerDim() == 1) {
      for (int word = 0; word < shape.indexWords(); word++) {
        shape.setWord(corner, word, bounds[word]);
      }
      return corner;
    }
    Arrays.fill(corner, (byte) (direction < 0 ? 0xFF : 0));
    byte[] point = new byte[corner.length];
    for (int run = leaf.from; run < leaf.to; run++) {
      for (int word = 0; word < shape.indexWords(); word++) {
        shape.setWord(point, word, runs.column(word)[run]);
      }
      shape.extend(corner, point, direction);
    }
    return corner;
  }

  /**
   * Finishes the field. Range sets are written only while its size stays within {@code maxBytes}.
   */
  FieldMeta finish(Subtree root, long maxBytes) throws IOException {
    format.write(tree, root);
    int docCount = docs.finish(tree);
    long room =
        maxBytes - (tree.getFilePointer() - treeOffset + data.getFilePointer() - dataOffset);
    List<RangeSet> stored =
        sets == null ? List.of() : sets.finish(docs.cost(), room, data, dataOffset);
    byte[] padding = new byte[BitPacker.PADDING];
    tree.writeBytes(padding, padding.length);
    data.writeBytes(padding, padding.length);
    return new FieldMeta(
        format,
        pointCount,
        docCount,
        nodeCount + 1,
        root.height(),
        treeOffset,
        tree.getFilePointer() - treeOffset,
        dataOffset,
        data.getFilePointer() - dataOffset,
        stored);
  }

  /**
   * A subtree that has been written except for its root's record, which must be written next to its
   * sibling's.
   *
   * @param height the number of edges on its longest path
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Subtree(byte[] min, byte[] max, long link, long firstOrdinal, long size, int height) {}
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.store.FileRegion;
import java.io.IOException;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;

/** The points of one field in one segment. Shared between threads; its cursors are not. */
final class LearnedPointValues extends PointValues {
  private final FieldMeta meta;
  private final FileRegion tree;
  private final FileRegion data;
  private final byte[] min;
  private final byte[] max;

  LearnedPointValues(FieldMeta meta, IndexInput treeFile, IndexInput dataFile) throws IOException {
    this.meta = meta;
    this.tree = new FileRegion(treeFile, meta.treeOffset(), meta.treeLength());
    this.data = new FileRegion(dataFile, meta.dataOffset(), meta.dataLength());
    this.min = new byte[meta.shape().cornerBytes()];
    this.max = new byte[min.length];
    RandomAccessInput nodes = tree.input();
    long root = meta.nodeFormat().position(meta.root());
    meta.nodeFormat().readMin(nodes, root, min);
    meta.nodeFormat().readMax(nodes, root, max);
  }

  FieldMeta meta() {
    return meta;
  }

  RandomAccessInput newNodeInput() throws IOException {
    return tree.input();
  }

  RandomAccessInput newDataInput() throws IOException {
    return data.input();
  }

  @Override
  public TreeCursor getPointTree() throws IOException {
    return new TreeCursor(this, meta.root());
  }

  @Override
  public byte[] getMinPackedValue() {
    return min.clone();
  }

  @Override
  public byte[] getMaxPackedValue() {
    return max.clone();
  }

  @Override
  public int getNumDimensions() {
    return meta.shape().numDims();
  }

  @Override
  public int getNumIndexDimensions() {
    return meta.shape().numIndexDims();
  }

  @Override
  public int getBytesPerDimension() {
    return meta.shape().bytesPerDim();
  }

  @Override
  public long size() {
    return meta.pointCount();
  }

  @Override
  public int getDocCount() {
    return meta.docCount();
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.store.FileRegion;
import io.learnedcodec.store.FileRegions;
import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.index.PointValues;

/**
 * The points of one field in one segment. Shared between threads; its cursors are not. A segment
 * may have thousands of fields, so even the bounds stay on disk.
 */
final class LearnedPointValues extends PointValues {
  private final FieldMeta meta;
  private final FileRegion tree;
  private final FileRegion data;

  LearnedPointValues(FieldMeta meta, FileRegions treeFile, FileRegions dataFile)
      throws IOException {
    this.meta = meta;
    this.tree = treeFile.cut(meta.treeOffset(), meta.treeLength());
    this.data = dataFile.cut(meta.dataOffset(), meta.dataLength());
  }

  FieldMeta meta() {
    return meta;
  }

  RegionInput newNodeInput() throws IOException {
    return tree.input();
  }

  RegionInput newDataInput() throws IOException {
    return data.input();
  }

  @Override
  public TreeCursor getPointTree() throws IOException {
    return new TreeCursor(this, meta.root());
  }

  @Override
  public byte[] getMinPackedValue() throws IOException {
    byte[] min = new byte[meta.shape().cornerBytes()];
    meta.nodeFormat().readMin(tree.input(), meta.rootPosition(), min);
    return min;
  }

  @Override
  public byte[] getMaxPackedValue() throws IOException {
    byte[] max = new byte[meta.shape().cornerBytes()];
    meta.nodeFormat().readMax(tree.input(), meta.rootPosition(), max);
    return max;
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

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.store.FileRegion;
import io.learnedcodec.store.FileRegions;
import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.store.IndexInput;

/**
 * The points of one field in one segment. It is shared between threads, but its cursors are not. A
 * segment may have thousands of fields, so even the minimum and maximum values stay on disk.
 */
final class LearnedPointValues extends PointValues {
  /** What the fields of a segment share. */
  record Files(FileRegions trees, FileRegions leaves, IndexInput data, int version) {
    Files(IndexInput tree, IndexInput data, int version) throws IOException {
      this(new FileRegions(tree), new FileRegions(data), data, version);
    }
  }

  private final FieldMeta meta;
  private final Files files;
  private final FileRegion tree;
  private final FileRegion data;

  LearnedPointValues(FieldMeta meta, Files files) throws IOException {
    this.meta = meta;
    this.files = files;
    this.tree = files.trees.slice(meta.treeOffset(), meta.treeLength());
    this.data = files.leaves.slice(meta.dataOffset(), meta.dataLength());
  }

  int version() {
    return files.version;
  }

  FieldMeta meta() {
    return meta;
  }

  RegionInput newNodeInput() throws IOException {
    return tree.input();
  }

  DocColumn newDocColumn(RegionInput nodes) throws IOException {
    return new DocColumn(nodes, meta.docTableOffset(), data.input(), meta.sets(), this::openData);
  }

  private IndexInput openData() throws IOException {
    return files.data.slice("points", meta.dataOffset(), meta.dataLength());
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

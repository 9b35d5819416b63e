// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.points.sets.RangeSet;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/**
 * The metadata of one field, which a reader keeps on the heap. The root is the last of its nodes,
 * and the doc id table follows it.
 *
 * <pre>
 * +------+------------+---------------+------------+---------------+--------+------+-------+
 * | dims | index dims | bytes per dim | link bytes | ordinal bytes | points | docs | nodes |
 * | vInt | vInt       | vInt          | vInt       | vInt          | vLong  | vInt | vInt  |
 * +------+-+----------+--+------------++-----------+-+-------------+--------+------+-------+
 * | height | .lpt offset | .lpt length | .lpd offset | .lpd length | range sets            |
 * | vInt   | vLong       | vLong       | vLong       | vLong       | vInt, a record each   |
 * +--------+-------------+-------------+-------------+-------------+-----------------------+
 * </pre>
 *
 * The height counts edges, so a lone leaf has 0.
 */
record FieldMeta(
    NodeFormat nodeFormat,
    long pointCount,
    int docCount,
    int nodeCount,
    int height,
    long treeOffset,
    long treeLength,
    long dataOffset,
    long dataLength,
    List<RangeSet> sets) {

  /**
   * Reads a record. {@code formats} interns node formats, so that similar fields share one
   * instance.
   */
  static FieldMeta read(DataInput in, int version, Map<NodeFormat, NodeFormat> formats)
      throws IOException {
    PointShape shape = new PointShape(in.readVInt(), in.readVInt(), in.readVInt());
    return new FieldMeta(
        formats.computeIfAbsent(new NodeFormat(shape, in.readVInt(), in.readVInt()), same -> same),
        in.readVLong(),
        in.readVInt(),
        in.readVInt(),
        in.readVInt(),
        in.readVLong(),
        in.readVLong(),
        in.readVLong(),
        in.readVLong(),
        version == PointsFile.VERSION_START ? List.of() : RangeSet.readAll(in));
  }

  void write(DataOutput out) throws IOException {
    out.writeVInt(shape().numDims());
    out.writeVInt(shape().numIndexDims());
    out.writeVInt(shape().bytesPerDim());
    out.writeVInt(nodeFormat.linkBytes());
    out.writeVInt(nodeFormat.ordinalBytes());
    out.writeVLong(pointCount);
    out.writeVInt(docCount);
    out.writeVInt(nodeCount);
    out.writeVInt(height);
    out.writeVLong(treeOffset);
    out.writeVLong(treeLength);
    out.writeVLong(dataOffset);
    out.writeVLong(dataLength);
    RangeSet.writeAll(out, sets);
  }

  PointShape shape() {
    return nodeFormat.shape();
  }

  int root() {
    return nodeCount - 1;
  }

  long rootPosition() {
    return nodeFormat.position(root());
  }

  /** Where the doc id table starts in the field's part of the tree file. */
  long docTableOffset() {
    return nodeFormat.position(nodeCount);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.points.TreeWriter.Subtree;
import io.learnedcodec.store.BitPacker;
import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * The fixed-width record of a node: the exact bounds of its points, a link, and the range of
 * ordinals below it. An ordinal is a point's position in a left-to-right traversal of the tree.
 * With one index dimension, that order is by value and then by doc id.
 *
 * <pre>
 * +--------------+--------------+------------+---------------+---------------+
 * | lower corner | upper corner | link       | first ordinal | points        |
 * | index dims times bytes each | link bytes | ordinal bytes | ordinal bytes |
 * +-----------------------------+------------+---------------+---------------+
 * </pre>
 *
 * Nodes are numbered from 0, children before their parent. Siblings are neighbours, the left one at
 * an even number. The two lowest bits of a link give the node's kind; the rest is the number of its
 * left child, or the offset of its leaf record.
 */
final class NodeFormat {
  static final int INNER = 0;
  static final int LEAF = 1;

  /**
   * A leaf of more than {@link #MAX_VISIBLE_LEAF} points, which {@link LargeLeafCursor} divides.
   */
  static final int LARGE_LEAF = 2;

  /**
   * The largest leaf that {@code PointTree} callers see. They scan a leaf in full and estimate its
   * hits as half its size, so larger ones would mislead them.
   */
  static final int MAX_VISIBLE_LEAF = 512;

  private static final int KIND_BITS = 2;

  private final PointShape shape;
  private final int cornerBytes;
  private final int linkBytes;
  private final int ordinalBytes;
  private final int nodeBytes;
  private final long linkMask;
  private final long ordinalMask;

  NodeFormat(PointShape shape, int linkBytes, int ordinalBytes) {
    this.shape = shape;
    this.cornerBytes = shape.cornerBytes();
    this.linkBytes = linkBytes;
    this.ordinalBytes = ordinalBytes;
    this.nodeBytes = 2 * cornerBytes + linkBytes + 2 * ordinalBytes;
    this.linkMask = BitPacker.mask(linkBytes * Byte.SIZE);
    this.ordinalMask = BitPacker.mask(ordinalBytes * Byte.SIZE);
  }

  /** The narrowest format that serves any tree of up to {@code maxPoints} points. */
  static NodeFormat forField(PointShape shape, long maxPoints) {
    long maxDataBytes = maxPoints * (LeafWriter.maxBytesPerPoint(shape) + Integer.BYTES);
    return new NodeFormat(
        shape, BitPacker.bytesFor(link(LARGE_LEAF, maxDataBytes)), BitPacker.bytesFor(maxPoints));
  }

  static long link(int kind, long target) {
    return (target << KIND_BITS) | kind;
  }

  static int kind(long link) {
    return (int) link & ((1 << KIND_BITS) - 1);
  }

  static long target(long link) {
    return link >>> KIND_BITS;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NodeFormat that
        && shape.equals(that.shape)
        && linkBytes == that.linkBytes
        && ordinalBytes == that.ordinalBytes;
  }

  @Override
  public int hashCode() {
    return Objects.hash(shape, linkBytes, ordinalBytes);
  }

  PointShape shape() {
    return shape;
  }

  int linkBytes() {
    return linkBytes;
  }

  int ordinalBytes() {
    return ordinalBytes;
  }

  int nodeBytes() {
    return nodeBytes;
  }

  void write(DataOutput out, Subtree node) throws IOException {
    assert (node.link() & ~linkMask) == 0 && (node.size() & ~ordinalMask) == 0;
    out.writeBytes(node.min(), cornerBytes);
    out.writeBytes(node.max(), cornerBytes);
    writeNumber(out, node.link(), linkBytes);
    writeNumber(out, node.firstOrdinal(), ordinalBytes);
    writeNumber(out, node.size(), ordinalBytes);
  }

  private static void writeNumber(DataOutput out, long value, int bytes) throws IOException {
    for (int i = 0; i < bytes; i++) {
      out.writeByte((byte) (value >>> (i * Byte.SIZE)));
    }
  }

  /** Where node {@code number} starts. The methods below take such a position. */
  long position(long number) {
    return number * nodeBytes;
  }

  void readMin(RegionInput in, long node, byte[] corner) throws IOException {
    readCorner(in, node, corner);
  }

  void readMax(RegionInput in, long node, byte[] corner) throws IOException {
    readCorner(in, node + corner.length, corner);
  }

  long readLink(RegionInput in, long node) throws IOException {
    return in.readLong(node + 2L * cornerBytes) & linkMask;
  }

  long readFirstOrdinal(RegionInput in, long node) throws IOException {
    return in.readLong(node + nodeBytes - 2L * ordinalBytes) & ordinalMask;
  }

  long readSize(RegionInput in, long node) throws IOException {
    return in.readLong(node + nodeBytes - ordinalBytes) & ordinalMask;
  }

  private static void readCorner(RegionInput in, long from, byte[] corner) throws IOException {
    if (corner.length == Long.BYTES) {
      BitUtil.VH_LE_LONG.set(corner, 0, in.readLong(from));
    } else if (corner.length == Integer.BYTES) {
      BitUtil.VH_LE_INT.set(corner, 0, in.readInt(from));
    } else {
      readAnyCorner(in, from, corner);
    }
  }

  private static void readAnyCorner(RegionInput in, long from, byte[] corner) throws IOException {
    int last = corner.length - Long.BYTES;
    if (last < 0) {
      long bytes = in.readLong(from);
      for (int i = 0; i < corner.length; i++) {
        corner[i] = (byte) (bytes >>> (i * Byte.SIZE));
      }
      return;
    }
    for (int i = 0; i < last; i += Long.BYTES) {
      BitUtil.VH_LE_LONG.set(corner, i, in.readLong(from + i));
    }
    BitUtil.VH_LE_LONG.set(corner, last, in.readLong(from + last));
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.store.BitPacker;
import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.util.IntsRef;

/** Reads the leaf records that {@link LeafWriter} wrote, one at a time and in place. */
final class LeafScanner {
  /** Decodes one word of each run, as {@code base + gcd * (slope * run + packed[run])}. */
  private static final class Column {
    long base;
    long gcd;
    long start;
    long mask;
    int width;
    int offset;
    int length;
  }

  private final FieldMeta meta;
  private final RegionInput data;
  private final DocColumn docs;
  private final Column[] columns;
  private final byte[] value;

  private int[] coordinates = IntsRef.EMPTY_INTS;

  private long firstOrdinal;
  private int size;
  private int runs;
  private int slope;
  private long runStarts;
  private int runStartWidth;

  LeafScanner(FieldMeta meta, DocColumn docs) {
    this.meta = meta;
    this.data = docs.data();
    this.docs = docs;
    PointShape shape = meta.shape();
    this.value = new byte[shape.packedBytes()];
    this.columns = new Column[shape.words()];
    for (int word = 0; word < columns.length; word++) {
      Column column = new Column();
      column.offset = shape.wordOffset(word);
      column.length = shape.wordBytes(word);
      columns[word] = column;
    }
  }

  /** Positions this scanner on the leaf of the node at {@code node}, and returns it. */
  LeafScanner open(RegionInput nodes, long node) throws IOException {
    NodeFormat format = meta.nodeFormat();
    firstOrdinal = format.readFirstOrdinal(nodes, node);
    size = (int) format.readSize(nodes, node);
    long position = NodeFormat.target(format.readLink(nodes, node));
    int count = data.readShort(position);
    runs = count & ~LeafWriter.HAS_REPEATS;
    slope = runs == count ? LeafWriter.slope(meta.shape()) : 0;
    position += Short.BYTES;
    for (int word = 0; word < columns.length; word++) {
      Column column = columns[word];
      int header = data.readByte(position++);
      if (meta.shape().isBoundedByBox(word)) {
        column.base = PointShape.leadingWord(nodes.readLong(node + column.offset), column.length);
      } else {
        column.base = PointShape.leadingWord(data.readLong(position), column.length);
        position += column.length;
      }
      column.gcd = 1;
      if ((header & LeafWriter.HAS_GCD) != 0) {
        int gcdBytes = data.readByte(position++);
        column.gcd = data.readLong(position) & BitPacker.mask(gcdBytes * Byte.SIZE);
        position += gcdBytes;
      }
      column.width = header & (LeafWriter.HAS_GCD - 1);
      column.mask = BitPacker.mask(column.width);
      column.start = position;
      position += BitPacker.byteCount(runs, column.width);
    }
    runStarts = position;
    runStartWidth = BitPacker.width(size - 1);
    return this;
  }

  int size() {
    return size;
  }

  /** Returns the number of runs, which are groups of adjacent points with the same value. */
  int runs() {
    return runs;
  }

  /** Returns the index in the leaf of the first point of {@code run}, which must not be run 0. */
  int runStart(int run) throws IOException {
    if (run == runs) {
      return size;
    }
    long bits = BitPacker.read(data, runStarts, (run - 1) * runStartWidth);
    return (int) bits & ((1 << runStartWidth) - 1);
  }

  /** The packed value of {@code run}, in an array that the next call overwrites. */
  byte[] value(int run) throws IOException {
    int rise = slope * run;
    for (Column column : columns) {
      long quotient = rise + (BitPacker.read(data, column.start, run * column.width) & column.mask);
      PointShape.writeWord(
          value, column.offset, column.length, column.base + column.gcd * quotient);
    }
    return value;
  }

  void visitDocs(int from, int to, IntersectVisitor visitor) throws IOException {
    docs.visit(firstOrdinal + from, to - from, visitor);
  }

  void visitAll(IntersectVisitor visitor) throws IOException {
    if (runs < size) {
      visitRuns(0, 0, size, visitor);
      return;
    }
    int[] ids = docs.read(firstOrdinal, size);
    visitor.grow(size);
    if (columns.length == 2 && value.length == 2 * Integer.BYTES) {
      visitTwoInts(ids, visitor);
      return;
    }
    for (int i = 0; i < size; i++) {
      visitor.visit(ids[i], value(i));
    }
  }

  /**
   * A fast path for two int dimensions, as in {@code LatLonPoint}. A geo query scans many such
   * leaves, and decoding them a column at a time is faster.
   */
  private void visitTwoInts(int[] ids, IntersectVisitor visitor) throws IOException {
    int count = size;
    if (coordinates.length < 2 * count) {
      coordinates = new int[Math.max(2 * count, 2 * coordinates.length)];
    }
    int[] ints = coordinates;
    decode(columns[0], ints, 0);
    decode(columns[1], ints, count);
    byte[] packed = value;
    for (int i = 0; i < count; i++) {
      PointShape.writeWord(packed, 0, Integer.BYTES, ints[i]);
      PointShape.writeWord(packed, Integer.BYTES, Integer.BYTES, ints[count + i]);
      visitor.visit(ids[i], packed);
    }
  }

  private void decode(Column column, int[] into, int from) throws IOException {
    int to = from + size;
    BitPacker.unpack(data, column.start, 0, column.width, (int) column.base, into, from, to);
    if (column.gcd != 1) {
      for (int i = from; i < to; i++) {
        into[i] = (int) (column.base + column.gcd * (into[i] - (int) column.base));
      }
    }
  }

  /** Visits points {@code [from, to)}, of which the first lies in {@code firstRun}. */
  void visitRuns(int firstRun, int from, int to, IntersectVisitor visitor) throws IOException {
    RunDocs ids = new RunDocs(docs, firstOrdinal + to);
    visitor.grow(to - from);
    for (int run = firstRun, start = from; start < to; run++) {
      int end = Math.min(to, runStart(run + 1));
      if (end - start == 1) {
        visitor.visit(ids.docAt(firstOrdinal + start), value(run));
      } else {
        visitor.visit(ids.reset(firstOrdinal + start, end - start), value(run));
      }
      start = end;
    }
  }
}

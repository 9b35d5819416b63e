// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns.layout;

import java.nio.ByteBuffer;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;

/**
 * A field's ordinals by document, and the bytes and hash of each value.
 *
 * <p>Each document has a row of fixed width with a fixed number of slots, so reading it costs one
 * cache miss and no branch. The few documents with more values than slots point to a list.
 *
 * <pre>
 * rows        for each document, {@link RowShape#bytes} bytes
 * lists       for each document that overflows: its number of codes, then the codes
 * values      the bytes of all values, in order
 * dictionary  for each value: int start in values, int hash; then int end of the last value
 * trailer     int valueCount, bits, slots, row bytes, overflows (0 or 1), and the starts of lists,
 *             values and dictionary
 * </pre>
 *
 * @lucene.internal
 */
public final class ValueColumn {
  static final int TRAILER_BYTES = 8 * Integer.BYTES;
  static final int ENTRY_BYTES = 2 * Integer.BYTES;

  // Rough nanoseconds. Rows cost a cache miss each, until it is cheaper to stream all of them.
  private static final double DOC_COST = 3;
  private static final double SLOT_COST = 2;
  private static final double COUNT_MISS_COST = 8;
  private static final double LIST_BYTE_COST = 5;
  private static final double ROW_MISS_COST = 25;
  private static final double ROW_BYTE_COST = 0.15;

  /** About as many counts as stay in the processor's first cache. */
  private static final int CACHED_COUNTS = 8192;

  private final ByteBuffer data;
  private final int valueCount;
  private final RowShape shape;
  private final int listsStart;
  private final int valuesStart;
  private final int dictionaryStart;

  ValueColumn(ByteBuffer data) {
    this.data = data;
    int[] trailer = new int[TRAILER_BYTES / Integer.BYTES];
    data.slice(data.limit() - TRAILER_BYTES, TRAILER_BYTES)
        .order(data.order())
        .asIntBuffer()
        .get(trailer);
    valueCount = trailer[0];
    shape = new RowShape(trailer[1], trailer[2], trailer[3], trailer[4] != 0);
    listsStart = trailer[5];
    valuesStart = trailer[6];
    dictionaryStart = trailer[7];
  }

  /** The size of the column's data. */
  public long bytes() {
    return data.limit();
  }

  /** About how long it takes to count this many of the segment's documents. */
  public double countNanos(int docCount) {
    double maxDoc = (double) listsStart / shape.bytes();
    double perSlot = valueCount > CACHED_COUNTS ? SLOT_COST + COUNT_MISS_COST : SLOT_COST;
    double perDoc =
        DOC_COST + shape.slots() * perSlot + LIST_BYTE_COST * (valuesStart - listsStart) / maxDoc;
    return docCount * perDoc + Math.min(docCount * ROW_MISS_COST, listsStart * ROW_BYTE_COST);
  }

  /** Returns a reader for one thread. */
  public FieldValues values() {
    return new Reader();
  }

  private final class Reader extends FieldValues {
    private final BytesRef value = new BytesRef();

    @Override
    public int valueCount() {
      return valueCount;
    }

    @Override
    public BytesRef lookupOrd(int ord) {
      int entry = dictionaryStart + ord * ENTRY_BYTES;
      int start = data.getInt(entry);
      value.length = data.getInt(entry + ENTRY_BYTES) - start;
      value.bytes = ArrayUtil.grow(value.bytes, value.length);
      data.get(valuesStart + start, value.bytes, 0, value.length);
      return value;
    }

    @Override
    public int hash(int ord) {
      return data.getInt(dictionaryStart + ord * ENTRY_BYTES + Integer.BYTES);
    }

    @Override
    public void count(int[] docs, int from, int to, OrdCounter counter) {
      for (int start = from; start < to; start += OrdCounter.BATCH) {
        int size = Math.min(OrdCounter.BATCH, to - start);
        readRows(docs, start, size, counter.rows);
        if (shape.overflows()) {
          countLists(size, counter);
        }
        for (int slot = 0; slot < shape.slots(); slot++) {
          countSlot(counter.rows, size, slot * shape.bits(), counter.counts);
          if (counter.sparse) {
            markSlot(counter.rows, size, slot * shape.bits(), counter.touched);
          }
        }
      }
    }
  }

  /** Reads eight bytes for each row. Those past the row's end are masked away later. */
  private void readRows(int[] docs, int from, int size, long[] rows) {
    ByteBuffer data = this.data;
    int rowBytes = shape.bytes();
    for (int i = 0; i < size; i++) {
      rows[i] = data.getLong(docs[from + i] * rowBytes);
    }
  }

  private void countSlot(long[] rows, int size, int shift, int[] counts) {
    int mask = shape.codeMask();
    for (int i = 0; i < size; i++) {
      counts[(int) (rows[i] >>> shift) & mask]++;
    }
  }

  private void markSlot(long[] rows, int size, int shift, long[] touched) {
    int mask = shape.codeMask();
    for (int i = 0; i < size; i++) {
      int code = (int) (rows[i] >>> shift) & mask;
      touched[code >> 6] |= 1L << code;
    }
  }

  /** Counts the documents that overflow, and replaces their rows with padding. */
  private void countLists(int size, OrdCounter counter) {
    long[] rows = counter.rows;
    int[] overflows = counter.overflows;
    int flagShift = Long.numberOfTrailingZeros(shape.overflowFlag());
    int overflowCount = 0;
    for (int i = 0; i < size; i++) {
      overflows[overflowCount] = i;
      overflowCount += (int) (rows[i] >>> flagShift) & 1;
    }
    long positionMask = shape.overflowFlag() - 1;
    long padding = shape.padding(0, 0);
    int codeBytes = shape.codeBytes();
    int mask = shape.codeMask();
    // The lengths are read in a loop of their own, so that the lists' cache misses overlap.
    int[] lengths = counter.lengths;
    for (int i = 0; i < overflowCount; i++) {
      lengths[i] = data.getInt(listsStart + (int) (rows[overflows[i]] & positionMask)) & mask;
    }
    for (int i = 0; i < overflowCount; i++) {
      int position = listsStart + (int) (rows[overflows[i]] & positionMask);
      rows[overflows[i]] = padding;
      for (int left = lengths[i]; left > 0; left--) {
        position += codeBytes;
        counter.addCode(data.getInt(position) & mask);
      }
    }
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns.layout;

import org.apache.lucene.util.packed.PackedInts;

/**
 * How a {@link ValueColumn} packs one document's codes into a row of at most eight bytes.
 *
 * @param bits the width of a code
 * @param slots the codes that a row holds
 * @param bytes the width of a row
 * @param overflows whether some document has more values than slots. The highest bit of its row is
 *     then set, and the other bits are the position of its list of codes.
 */
record RowShape(int bits, int slots, int bytes, boolean overflows) {
  /** No row has more slots, so longer documents need not be told apart. */
  static final int MAX_SLOTS = 12;

  // Rough nanoseconds for each document that is counted.
  private static final double BYTE_COST = 1.5;
  private static final double SLOT_COST = 1.5;
  private static final double OVERFLOW_COST = 40;

  /**
   * Returns the shape that is fastest to count.
   *
   * @param docsByLength how many documents have each number of values. The last element is for
   *     those with more than {@link #MAX_SLOTS}.
   * @param totalValues the sum of all documents' numbers of values
   */
  static RowShape fastest(int valueCount, int[] docsByLength, int maxDoc, long totalValues) {
    int bits = PackedInts.bitsRequired((long) valueCount + OrdCounter.FIRST_VALUE - 1);
    long longDocs = (long) maxDoc - docsByLength[0];
    long longValues = totalValues;
    RowShape best = new RowShape(bits, 1, Long.BYTES, true);
    double bestCost = Double.POSITIVE_INFINITY;
    for (int slots = 1; slots <= MAX_SLOTS; slots++) {
      longDocs -= docsByLength[slots];
      longValues -= (long) slots * docsByLength[slots];
      int rowBits = slots * bits;
      if (longDocs > 0) {
        long listBytes = (longDocs + longValues) * bytesFor(bits);
        rowBits = Math.max(rowBits, PackedInts.bitsRequired(listBytes)) + 1;
      }
      double cost =
          BYTE_COST * bytesFor(rowBits) + SLOT_COST * slots + OVERFLOW_COST * longDocs / maxDoc;
      if (rowBits <= Long.SIZE && cost < bestCost) {
        best = new RowShape(bits, slots, bytesFor(rowBits), longDocs > 0);
        bestCost = cost;
      }
    }
    return best;
  }

  private static int bytesFor(int bits) {
    return (bits + Byte.SIZE - 1) / Byte.SIZE;
  }

  /** The width of a code in the list of a document that overflows. */
  int codeBytes() {
    return bytesFor(bits);
  }

  int codeMask() {
    return (int) ((1L << bits) - 1);
  }

  long overflowFlag() {
    return 1L << (bytes * Byte.SIZE - 1);
  }

  /** Returns a row whose slots from {@code firstSlot} on are unused, and whose others are zero. */
  long padding(int firstSlot, int doc) {
    long row = 0;
    for (int slot = firstSlot; slot < slots; slot++) {
      row |= (long) (OrdCounter.FIRST_PADDING + doc % OrdCounter.SPREAD) << (slot * bits);
    }
    return row;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns.layout;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRefBuilder;
import org.apache.lucene.util.NumericUtils;

/**
 * Numeric or sorted numeric doc values, with ordinals. Opening them reads the whole segment to find
 * the distinct numbers. A value's bytes are those of {@link NumericUtils#longToSortableBytes}.
 */
final class NumberValues extends IndexedValues {
  private final LeafReader segment;
  private final String field;
  private final LongUnaryOperator toSortable;
  private final BytesRef value = new BytesRef(new byte[Long.BYTES]);
  private long[] distinct = new long[16];
  private int size;
  private SortedNumericDocValues iterator;
  private int lastDoc = Integer.MAX_VALUE;

  NumberValues(LeafReader segment, String field, LongUnaryOperator toSortable) throws IOException {
    this.segment = segment;
    this.field = field;
    this.toSortable = toSortable;
    iterator = DocValues.getSortedNumeric(segment, field);
    while (iterator.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      for (int left = iterator.docValueCount(); left > 0; left--) {
        add(toSortable.applyAsLong(iterator.nextValue()));
      }
    }
    sortAndDeduplicate();
  }

  /** Drops duplicates before growing, so that memory follows the number of distinct values. */
  private void add(long number) {
    if (size == distinct.length) {
      sortAndDeduplicate();
      distinct = ArrayUtil.grow(distinct, size + size / 2 + 1);
    }
    distinct[size++] = number;
  }

  private void sortAndDeduplicate() {
    Arrays.sort(distinct, 0, size);
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (kept == 0 || distinct[i] != distinct[kept - 1]) {
        distinct[kept++] = distinct[i];
      }
    }
    size = kept;
  }

  @Override
  public int valueCount() {
    return size;
  }

  @Override
  public BytesRef lookupOrd(int ord) {
    NumericUtils.longToSortableBytes(distinct[ord], value.bytes, 0);
    return value;
  }

  @Override
  void read(int doc, IntsRefBuilder ords) throws IOException {
    if (doc <= lastDoc) {
      iterator = DocValues.getSortedNumeric(segment, field);
    }
    lastDoc = doc;
    ords.clear();
    if (!iterator.advanceExact(doc)) {
      return;
    }
    int previous = -1;
    for (int left = iterator.docValueCount(); left > 0; left--) {
      int ord =
          Arrays.binarySearch(distinct, 0, size, toSortable.applyAsLong(iterator.nextValue()));
      if (ord != previous) {
        ords.append(ord);
      }
      previous = ord;
    }
  }
}

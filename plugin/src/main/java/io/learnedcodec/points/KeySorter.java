// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.store.BitPacker;
import java.util.Arrays;

/**
 * A stable MSD radix sort of long keys with an int payload. Unlike Lucene's byte-at-a-time sorters,
 * it starts at the highest bit in which the keys differ and works directly on primitive arrays.
 */
final class KeySorter {
  private static final int MAX_DIGIT_BITS = 11;
  private static final int INSERTION_LIMIT = 24;

  private final long[] keys;
  private final int[] order;
  private final long[] spareKeys;
  private final int[] spareOrder;

  private KeySorter(int[] order) {
    this.order = order;
    this.keys = new long[order.length];
    int spares = order.length > INSERTION_LIMIT ? order.length : 0;
    this.spareKeys = new long[spares];
    this.spareOrder = new int[spares];
  }

  /**
   * Returns the indexes of the first {@code count} items, sorted by the first column and then by
   * the following ones.
   */
  static int[] order(int count, long[]... columns) {
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      order[i] = i;
    }
    // The sort is stable, so it need not look at trailing columns that are in order already.
    int unsorted = 0;
    while (unsorted < columns.length && !isSorted(count, columns, unsorted)) {
      unsorted++;
    }
    if (unsorted > 0) {
      new KeySorter(order).sortByColumns(Arrays.copyOf(columns, unsorted), 0, 0, count);
    }
    return order;
  }

  private static boolean isSorted(int count, long[][] columns, int first) {
    for (int i = 1; i < count; i++) {
      int column = first;
      while (column < columns.length - 1 && columns[column][i - 1] == columns[column][i]) {
        column++;
      }
      if (columns[column][i - 1] > columns[column][i]) {
        return false;
      }
    }
    return true;
  }

  private void sortByColumns(long[][] columns, int column, int from, int to) {
    long[] values = columns[column];
    for (int i = from; i < to; i++) {
      keys[i] = values[order[i]];
    }
    sort(from, to);
    if (column + 1 == columns.length) {
      return;
    }
    for (int start = from, end; start < to; start = end) {
      end = start + 1;
      while (end < to && keys[end] == keys[start]) {
        end++;
      }
      if (end - start > 1) {
        sortByColumns(columns, column + 1, start, end);
      }
    }
  }

  private void sort(int from, int to) {
    if (to - from <= INSERTION_LIMIT) {
      insert(from, to);
      return;
    }
    long min = keys[from];
    long max = min;
    for (int i = from + 1; i < to; i++) {
      min = Math.min(min, keys[i]);
      max = Math.max(max, keys[i]);
    }
    int spanBits = Long.SIZE - Long.numberOfLeadingZeros(max - min);
    if (spanBits == 0) {
      return;
    }
    int digitBits = Math.min(spanBits, Math.min(MAX_DIGIT_BITS, BitPacker.width(to - from)));
    int shift = spanBits - digitBits;
    int[] ends = distribute(from, to, min, shift, 1 << digitBits);
    for (int digit = 0, start = from; shift > 0 && start < to; start = ends[digit++]) {
      if (ends[digit] - start > 1) {
        sort(start, ends[digit]);
      }
    }
  }

  /** Orders the items by one digit, and returns where each digit's items end. */
  private int[] distribute(int from, int to, long min, int shift, int digits) {
    int[] next = new int[digits];
    for (int i = from; i < to; i++) {
      next[(int) ((keys[i] - min) >>> shift)]++;
    }
    for (int digit = 0, start = from; digit < digits; digit++) {
      int count = next[digit];
      next[digit] = start;
      start += count;
    }
    for (int i = from; i < to; i++) {
      int place = next[(int) ((keys[i] - min) >>> shift)]++;
      spareKeys[place] = keys[i];
      spareOrder[place] = order[i];
    }
    System.arraycopy(spareKeys, from, keys, from, to - from);
    System.arraycopy(spareOrder, from, order, from, to - from);
    return next;
  }

  private void insert(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      int item = order[i];
      int place = i;
      for (; place > from && keys[place - 1] > key; place--) {
        keys[place] = keys[place - 1];
        order[place] = order[place - 1];
      }
      keys[place] = key;
      order[place] = item;
    }
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.util.Arrays;

/**
 * A stable radix sort of long keys that carry an int. It starts at the highest bit in which the
 * keys differ and works on bare arrays, which Lucene's byte-at-a-time sorters cannot.
 */
final class KeySorter {
  private static final int MAX_DIGIT_BITS = 11;
  private static final int INSERTION_LIMIT = 24;

  private final long[] keys;
  private final int[] order;
  private final long[] spareKeys;
  private final int[] spareOrder;

  /** A sorter of {@code count} items, which start in the order of their numbers. */
  private KeySorter(int count) {
    this.keys = new long[count];
    this.order = new int[count];
    this.spareKeys = new long[count];
    this.spareOrder = new int[count];
    Arrays.setAll(order, i -> i);
  }

  /** The numbers of the first {@code count} items, by the first column, ties by the next. */
  static int[] order(int count, long[]... columns) {
    KeySorter sorter = new KeySorter(count);
    sorter.sortByColumns(columns, 0, 0, count);
    return sorter.order;
  }

  private void sortByColumns(long[][] columns, int column, int from, int to) {
    long[] values = columns[column];
    boolean ascending = true;
    long previous = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      long key = values[order[i]];
      ascending &= key >= previous;
      keys[i] = key;
      previous = key;
    }
    if (!ascending) {
      sort(from, to);
    }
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
    int digitBits = Math.min(spanBits, Math.min(MAX_DIGIT_BITS, BitPacking.width(to - from)));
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

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.util.Arrays;

/** Buffers points on the heap, column by column. A row is as in {@link PointSink}. */
final class PointBuffer implements PointSink {
  private final long[][] columns;
  private final int capacity;
  private int size;

  /** Creates a buffer that grows on demand up to {@code capacity} rows. */
  PointBuffer(PointShape shape, int capacity) {
    this.columns = new long[shape.words() + 1][Math.min(capacity, 64)];
    this.capacity = capacity;
  }

  @Override
  public void accept(long[] row) {
    if (size == columns[0].length) {
      for (int i = 0; i < columns.length; i++) {
        columns[i] = Arrays.copyOf(columns[i], (int) Math.min(capacity, 4L * size));
      }
    }
    set(size++, row);
  }

  void set(int index, long[] row) {
    for (int i = 0; i < columns.length; i++) {
      columns[i][index] = row[i];
    }
  }

  void get(int index, long[] row) {
    for (int i = 0; i < columns.length; i++) {
      row[i] = columns[i][index];
    }
  }

  /**
   * Returns one column for each word, followed by the doc ids. Only the first {@link #size} entries
   * are valid.
   */
  long[][] columns() {
    return columns;
  }

  int size() {
    return size;
  }

  int capacity() {
    return capacity;
  }

  boolean isFull() {
    return size == capacity;
  }

  void clear() {
    size = 0;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.util.Arrays;

/**
 * A map from hashes to counts that forgets its oldest keys: when the table in use is half full, it
 * becomes the old one, and the one before it is dropped.
 */
final class RecentCounts {
  private static final int FIRST_SLOTS = 1 << 10;
  private static final int MAX_SLOTS = 1 << 19;

  /** Keys at even indexes and their counts after them. A count of 0 is a free slot. */
  private long[] current = new long[2 * FIRST_SLOTS];

  private long[] old = new long[2];
  private int size;

  int get(long key) {
    long count = current[slot(current, key) + 1];
    return (int) (count != 0 ? count : old[slot(old, key) + 1]);
  }

  /** Sets a count above 0. */
  void put(long key, int count) {
    int slot = slot(current, key);
    size += current[slot + 1] == 0 ? 1 : 0;
    current[slot] = key;
    current[slot + 1] = count;
    if (size * 4 >= current.length) {
      makeRoom();
    }
  }

  private void makeRoom() {
    long[] full = current;
    size = 0;
    if (full.length == 2 * MAX_SLOTS) {
      current = old.length == full.length ? old : new long[full.length];
      Arrays.fill(current, 0);
      old = full;
      return;
    }
    current = new long[full.length * 2];
    for (int i = 0; i < full.length; i += 2) {
      if (full[i + 1] != 0) {
        put(full[i], (int) full[i + 1]);
      }
    }
  }

  private static int slot(long[] table, long key) {
    int mask = table.length - 2;
    int slot = (int) key & mask;
    while (table[slot + 1] != 0 && table[slot] != key) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns.layout;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.RamUsageEstimator;

/**
 * Counts the ordinals of one segment. It is reused for every segment and field.
 *
 * <p>Counts are indexed by the codes that {@link ValueColumn} stores: an ordinal plus {@link
 * #FIRST_VALUE}. The codes below that stand for a document without a value and for an unused slot.
 * Each has several codes, because repeated increments of one counter would wait for each other.
 *
 * @lucene.internal
 */
public final class OrdCounter {
  /** The number of codes for a missing value, which come first, and of those for padding. */
  static final int SPREAD = 8;

  static final int FIRST_PADDING = SPREAD;
  static final int FIRST_VALUE = 2 * SPREAD;

  /** The documents that are read before any is counted, so that their cache misses overlap. */
  static final int BATCH = 1024;

  final long[] rows = new long[BATCH];
  final int[] overflows = new int[BATCH];
  final int[] lengths = new int[BATCH];
  int[] counts = new int[0];

  /** A bit for each code that was counted. It is maintained only while {@link #sparse}. */
  long[] touched = new long[0];

  /** Whether so few of the counts will be used that walking all of them would dominate. */
  boolean sparse;

  private int codeCount;

  /** False from {@link #start} to {@link #drain}, which an exception may keep from being called. */
  private boolean isClear = true;

  /** Prepares to count {@code docCount} documents of a field with {@code valueCount} values. */
  public void start(int valueCount, int docCount) {
    if (!isClear) {
      Arrays.fill(counts, 0);
      Arrays.fill(touched, 0);
    }
    isClear = false;
    codeCount = Math.addExact(valueCount, FIRST_VALUE);
    if (counts.length < codeCount) {
      counts = new int[ArrayUtil.oversize(codeCount, Integer.BYTES)];
      touched = new long[FixedBitSet.bits2words(counts.length)];
    }
    sparse = valueCount / 4 > docCount;
  }

  void add(int ord) {
    addCode(ord + FIRST_VALUE);
  }

  void addCode(int code) {
    counts[code]++;
    if (sparse) {
      touched[code >> 6] |= 1L << code;
    }
  }

  void addMissing() {
    counts[0]++;
  }

  /** The number of counted documents that have no value. */
  public int missing() {
    int sum = 0;
    for (int code = 0; code < FIRST_PADDING; code++) {
      sum += counts[code];
    }
    return sum;
  }

  /** The room that {@link #drain} needs. */
  public int maxEntries() {
    if (!sparse) {
      return codeCount;
    }
    int entries = 0;
    for (int i = 0, words = FixedBitSet.bits2words(codeCount); i < words; i++) {
      entries += Long.bitCount(touched[i]);
    }
    return entries;
  }

  /**
   * Writes {@code ord << 32 | count} for each ordinal that was counted, in ascending order, and
   * resets the counts.
   *
   * @return the position after the last entry
   */
  public int drain(long[] entries, int position) {
    int[] counts = this.counts;
    Arrays.fill(counts, 0, FIRST_VALUE, 0);
    if (sparse) {
      touched[0] &= -1L << FIRST_VALUE;
      for (int i = 0, words = FixedBitSet.bits2words(codeCount); i < words; i++) {
        for (long word = touched[i]; word != 0; word &= word - 1) {
          int code = i << 6 | Long.numberOfTrailingZeros(word);
          entries[position++] = (long) (code - FIRST_VALUE) << 32 | counts[code];
          counts[code] = 0;
        }
        touched[i] = 0;
      }
    } else {
      for (int code = FIRST_VALUE; code < codeCount; code++) {
        int count = counts[code];
        entries[position] = (long) (code - FIRST_VALUE) << 32 | count;
        position += -count >>> 31; // Advances if the count is positive, without a branch.
      }
      Arrays.fill(counts, FIRST_VALUE, codeCount, 0);
    }
    isClear = true;
    return position;
  }

  /** The heap that this counter holds. */
  public long ramBytesUsed() {
    return RamUsageEstimator.sizeOf(rows)
        + RamUsageEstimator.sizeOf(overflows)
        + RamUsageEstimator.sizeOf(lengths)
        + RamUsageEstimator.sizeOf(counts)
        + RamUsageEstimator.sizeOf(touched);
  }
}

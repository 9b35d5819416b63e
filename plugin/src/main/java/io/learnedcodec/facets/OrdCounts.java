// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import java.util.Arrays;
import org.apache.lucene.util.LongHeap;
import org.apache.lucene.util.RamUsageEstimator;

/**
 * What is known of a field's counts in one segment: the exact counts of some ordinals, and a bound
 * on the counts of all others. Instances do not change.
 */
final class OrdCounts {
  static final OrdCounts EMPTY = new OrdCounts(new long[0], 0, 0, 0, 0);

  /** No ordinal that is not listed has a higher count. */
  final int bound;

  /** The exact number of documents without a value. */
  final int missing;

  /** Holds {@code ord << 32 | count} in ascending order. */
  private final long[] entries;

  private final int from;
  private final int to;

  OrdCounts(long[] entries, int from, int to, int bound, int missing) {
    this.entries = entries;
    this.from = from;
    this.to = to;
    this.bound = bound;
    this.missing = missing;
  }

  static long entry(int ord, int count) {
    return (long) ord << 32 | count;
  }

  int size() {
    return to - from;
  }

  int ord(int index) {
    return (int) (entries[from + index] >>> 32);
  }

  int count(int index) {
    return (int) entries[from + index];
  }

  /** Whether every ordinal that occurs is listed. */
  boolean isComplete() {
    return bound == 0;
  }

  /** Returns the index of the first listed ordinal that is not less than {@code ord}. */
  private int ceiling(int ord) {
    int found = Arrays.binarySearch(entries, from, to, entry(ord, 0));
    return (found < 0 ? -found - 1 : found) - from;
  }

  /** Returns an ordinal's count, or -1 if it is not known. */
  int countOf(int ord) {
    int index = ceiling(ord);
    if (index < size() && ord(index) == ord) {
      return count(index);
    }
    return isComplete() ? 0 : -1;
  }

  /** Returns the counts of the ordinals in {@code [fromOrd, toOrd)}. */
  OrdCounts slice(int fromOrd, int toOrd) {
    return new OrdCounts(entries, from + ceiling(fromOrd), from + ceiling(toOrd), bound, missing);
  }

  /** Returns the {@code n}th highest listed count, or 0 if there are fewer. */
  int nthCount(int n) {
    if (size() < n) {
      return 0;
    }
    LongHeap top = new LongHeap(n);
    int least = -1;
    for (int i = from; i < to; i++) {
      int count = (int) entries[i];
      if (count > least) {
        top.insertWithOverflow(count);
        least = top.size() == n ? (int) top.top() : -1;
      }
    }
    return least;
  }

  /** Whether the {@code n} highest counts are certain to be among those listed. */
  boolean hasTop(int n) {
    return isComplete() || countAbove(bound) >= n;
  }

  /** Returns the number of listed counts that are higher than {@code cutoff}. */
  int countAbove(int cutoff) {
    int above = 0;
    for (int i = from; i < to; i++) {
      above += (cutoff - (int) entries[i]) >>> 31;
    }
    return above;
  }

  /** Returns a copy of at most the {@code n} highest counts, with a bound that covers the rest. */
  OrdCounts copyOfTop(int n) {
    int cutoff = nthCount(n + 1);
    long[] top = new long[countAbove(cutoff)];
    int size = 0;
    for (int i = from; i < to; i++) {
      if ((int) entries[i] > cutoff) {
        top[size++] = entries[i];
      }
    }
    return new OrdCounts(top, 0, size, Math.max(bound, cutoff), missing);
  }

  /**
   * Returns the counts of a set that has gained some documents and lost others. A listed count
   * stays exact. The bound rises by the most that any other ordinal has gained.
   *
   * @param added the complete counts of the documents gained
   * @param removed the complete counts of the documents lost
   */
  OrdCounts corrected(OrdCounts added, OrdCounts removed) {
    long[] result = new long[size() + (isComplete() ? added.size() : 0)];
    int size = 0;
    for (int i = 0; i < size(); i++) {
      result[size++] = entry(ord(i), count(i) + added.countOf(ord(i)) - removed.countOf(ord(i)));
    }
    int mostGained = 0;
    int next = 0;
    for (int i = 0; i < added.size(); i++) {
      while (next < size() && ord(next) < added.ord(i)) {
        next++;
      }
      if (next < size() && ord(next) == added.ord(i)) {
        continue;
      }
      if (isComplete()) {
        result[size++] = entry(added.ord(i), added.count(i));
      } else {
        mostGained = Math.max(mostGained, added.count(i));
      }
    }
    if (size > size()) {
      Arrays.sort(result, 0, size);
    }
    return new OrdCounts(
        result, 0, size, bound + mostGained, missing + added.missing - removed.missing);
  }

  long ramBytesUsed() {
    return RamUsageEstimator.sizeOf(entries) + 32;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import io.learnedcodec.columns.layout.FieldValues;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.RamUsageEstimator;

/**
 * Adds up the segments' counts by value, which takes the place of global ordinals. A value is found
 * by the hash that its column has stored, and its bytes are read only to confirm a match. An entry
 * names its value by the first segment that added it and the ordinal there, so entries are in the
 * order of those segments and, within each, of the values.
 */
final class ValueTable {
  /** So many probes mean that the values were chosen to collide. */
  private static final int MAX_PROBES = 512;

  /** The sum of the counts that were added for each entry. */
  int[] totals = new int[0];

  /** The sum of the bounds of the segments that have added to each entry. */
  int[] bounds = new int[0];

  int[] segments = new int[0];
  int[] ords = new int[0];
  int size;

  private int[] hashes = new int[0];

  /** An entry's index plus one, or zero for a free slot. */
  private int[] slots = new int[0];

  private int mask;

  /** Empties the table, and makes room for this many counts. */
  void reset(int capacity) {
    if (totals.length < capacity) {
      int length = ArrayUtil.oversize(capacity, Integer.BYTES);
      totals = new int[length];
      bounds = new int[length];
      segments = new int[length];
      ords = new int[length];
      hashes = new int[length];
    }
    mask = BitUtil.nextHighestPowerOfTwo(2 * capacity + 2) - 1;
    if (slots.length <= mask) {
      slots = new int[mask + 1];
    } else {
      Arrays.fill(slots, 0, mask + 1, 0);
    }
    size = 0;
  }

  /** Adds the counts of the segment at {@code index} that are higher than {@code cutoff}. */
  void add(List<SegmentFacet> all, int index, int cutoff, int bound)
      throws IOException, DeclinedException {
    // The counts are first written past the last entry, and their hashes are read in a loop of
    // their own, so that the cache misses overlap. New entries then move down to close the gaps.
    OrdCounts counts = all.get(index).counts();
    int first = size;
    int end = first;
    for (int i = 0; i < counts.size(); i++) {
      if (counts.count(i) > cutoff) {
        ords[end] = counts.ord(i);
        totals[end++] = counts.count(i);
      }
    }
    if (end == first) {
      return;
    }
    FieldValues values = all.get(index).values();
    for (int i = first; i < end; i++) {
      hashes[i] = values.hash(ords[i]);
    }
    for (int i = first; i < end; i++) {
      int slot = find(all, index, ords[i], hashes[i]);
      int entry = slots[slot] - 1;
      if (entry >= 0) {
        totals[entry] += totals[i];
        bounds[entry] += bound;
      } else {
        totals[size] = totals[i];
        bounds[size] = bound;
        segments[size] = index;
        ords[size] = ords[i];
        hashes[size] = hashes[i];
        slots[slot] = ++size;
      }
    }
  }

  /** Returns the slot that holds a value, or the free one where it belongs. */
  private int find(List<SegmentFacet> all, int segment, int ord, int hash)
      throws IOException, DeclinedException {
    for (int probe = 0; probe < MAX_PROBES; probe++) {
      int slot = (hash + probe) & mask;
      int entry = slots[slot] - 1;
      if (entry < 0
          || (hashes[entry] == hash
              && segments[entry] != segment
              && all.get(segments[entry])
                  .values()
                  .lookupOrd(ords[entry])
                  .bytesEquals(all.get(segment).values().lookupOrd(ord)))) {
        return slot;
      }
    }
    throw new DeclinedException(DeclinedException.Why.TOO_MANY_VALUES);
  }

  long ramBytesUsed() {
    return 5 * RamUsageEstimator.sizeOf(totals) + RamUsageEstimator.sizeOf(slots);
  }
}

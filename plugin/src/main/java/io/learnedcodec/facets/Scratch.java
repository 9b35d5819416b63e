// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import io.learnedcodec.columns.layout.OrdCounter;
import org.apache.lucene.util.RamUsageEstimator;

/** The memory that counting one facet needs. It is reused from one facet to the next. */
final class Scratch {
  /** The most counts, of 8 bytes each, that one facet may hold for all segments together. */
  private static final int MAX_ENTRIES = 1 << 22;

  /** The longest array of entries that is kept for the next facet. */
  private static final int MAX_KEPT_ENTRIES = 1 << 20;

  final OrdCounter counter = new OrdCounter();
  final ValueTable table = new ValueTable();

  /** Holds the ids of the documents that are counted between two checks of the limits. */
  final int[] docs = new int[8192];

  private Runnable limits = () -> {};
  private long[] entries = new long[1024];
  private int position;
  private int entriesInUse;

  /** Prepares for a facet. {@code limits} throws if the request must stop. */
  void start(Runnable limits) {
    this.limits = limits;
  }

  void checkLimits() {
    limits.run();
  }

  /** Empties the counter into a list, which is valid until {@link #finish}. */
  OrdCounts drainCounter() throws DeclinedException {
    int room = counter.maxEntries();
    if (room > MAX_ENTRIES - entriesInUse) {
      throw new DeclinedException(DeclinedException.Why.TOO_MANY_VALUES);
    }
    if (room > entries.length - position) {
      // Earlier lists keep the old array. The new one could hold them too, for the next facet.
      entries = new long[Math.max(room, Math.min(MAX_KEPT_ENTRIES, 2 * (entriesInUse + room)))];
      position = 0;
    }
    int missing = counter.missing();
    int from = position;
    position = counter.drain(entries, from);
    entriesInUse += position - from;
    return new OrdCounts(entries, from, position, 0, missing);
  }

  /** Ends a facet, and drops what refers to its request. */
  void finish() {
    limits = () -> {};
    position = 0;
    entriesInUse = 0;
    if (entries.length > MAX_KEPT_ENTRIES) {
      entries = new long[0];
    }
  }

  long ramBytesUsed() {
    return counter.ramBytesUsed()
        + table.ramBytesUsed()
        + RamUsageEstimator.sizeOf(docs)
        + RamUsageEstimator.sizeOf(entries);
  }
}

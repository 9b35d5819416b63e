// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Limits the number of files that all the stores of a process map. Linux gives a process 65,530
 * mappings by default, and Lucene cannot open a segment once they are used up.
 *
 * @lucene.internal
 */
public final class ColumnLimits {
  private static final int DEFAULT_MAX_COLUMNS = 12_000;
  private static final int MAX_COLUMNS_OF_ONE_STORE = 4096;

  private final int maxColumns;
  private final Cleaner cleaner = Cleaner.create();
  private final AtomicInteger stores = new AtomicInteger();
  private final AtomicInteger mappings = new AtomicInteger();

  public ColumnLimits() {
    this(DEFAULT_MAX_COLUMNS);
  }

  ColumnLimits(int maxColumns) {
    this.maxColumns = maxColumns;
  }

  void addStore() {
    stores.incrementAndGet();
  }

  void removeStore() {
    stores.decrementAndGet();
  }

  /** The stores get equal shares. */
  int maxColumnsOfAStore() {
    return Math.min(MAX_COLUMNS_OF_ONE_STORE, maxColumns / Math.max(1, stores.get()));
  }

  /** A dropped column stays mapped until it is garbage collected, so this allows twice as many. */
  boolean mayMap() {
    return mappings.get() < 2 * maxColumns;
  }

  void countUntilCollected(ByteBuffer mapping) {
    mappings.incrementAndGet();
    cleaner.register(mapping, mappings::decrementAndGet);
  }
}

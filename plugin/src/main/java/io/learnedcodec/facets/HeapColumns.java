// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import io.learnedcodec.columns.SegmentCache;
import io.learnedcodec.columns.layout.ValueColumn;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/**
 * Columns for the small segments that frequent commits leave. Building one takes a millisecond at
 * most, so the first request that needs it does that, and it is kept on the heap.
 */
final class HeapColumns {
  private static final int MAX_DOCS = 2048;

  /** What a column saves a request, which is opening and decompressing doc values. */
  private static final double SAVED_NANOS = 20_000;

  private static final double EXPECTED_USES = 20;
  private static final int OBJECT_BYTES = 256;

  /** How many builds are left out after the budget has refused one, since they would be wasted. */
  private static final int BACK_OFF = 256;

  private final SegmentCache<CountedField.Key, ValueColumn> cache;
  private final AtomicInteger buildsToSkip = new AtomicInteger();

  HeapColumns(SegmentCache<CountedField.Key, ValueColumn> cache) {
    this.cache = cache;
  }

  static boolean isSmall(LeafReader segment) {
    return segment.maxDoc() <= MAX_DOCS;
  }

  /** Returns null if the segment is not small, or the heap budget is full. */
  @Nullable ValueColumn get(LeafReader segment, CountedField.Key key) throws IOException {
    if (!isSmall(segment)) {
      return null;
    }
    ValueColumn column = cache.get(segment, key);
    if (column == null && buildsToSkip.getAndUpdate(left -> Math.max(0, left - 1)) == 0) {
      column = key.layout().buildOnHeap(segment, key.field());
      long bytes = column.bytes() + OBJECT_BYTES;
      if (!cache.put(segment, key, column, bytes, SAVED_NANOS, EXPECTED_USES)) {
        buildsToSkip.set(BACK_OFF);
      }
    }
    return column;
  }
}

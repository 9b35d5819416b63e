// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.stream.IntStream;
import org.apache.lucene.index.Term;
import org.junit.jupiter.api.Test;

class SegmentCacheTest extends BaseColumnStoreTestCase {
  private final HeapBudget budget = new HeapBudget(10_000);
  private final SegmentCache<Object, String> cache = new SegmentCache<>(budget);

  @Test
  void aValueOutlivesADeletionButNotItsSegment() throws IOException {
    addSegment("a");
    cache.put(segment(0), "key", "value", 100, 1, 1);
    writer.deleteDocuments(new Term("id", "7"));
    addSegment("a");
    assertEquals("value", cache.get(segment(0), "key"));
    assertNull(cache.get(segment(1), "key"));

    writer.forceMerge(1);
    reopen();
    assertEquals(0, budget.usedBytes());
  }

  @Test
  void theBudgetDecidesWhatStays() throws IOException {
    addSegment("a");
    assertTrue(cache.put(segment(0), "first", "value", 6000, 10, 1));
    assertFalse(cache.put(segment(0), "cheap", "value", 6000, 1, 1));
    assertTrue(cache.put(segment(0), "popular", "value", 6000, 1, 100));
    assertNull(cache.get(segment(0), "first"));
    assertNull(cache.get(segment(0), "cheap"));
    assertEquals("value", cache.get(segment(0), "popular"));
  }

  @Test
  void concurrentPutsAndClearsLoseNoBytes() throws IOException {
    addSegment("a");
    IntStream.range(0, 50_000)
        .parallel()
        .forEach(
            i -> {
              cache.put(segment(0), i % 40, "value", 100, i % 7, 1);
              if (i % 1000 == 0) {
                cache.clear();
              }
            });
    assertTrue(budget.usedBytes() <= budget.maxBytes());
    cache.clear();
    assertEquals(0, budget.usedBytes());
  }
}

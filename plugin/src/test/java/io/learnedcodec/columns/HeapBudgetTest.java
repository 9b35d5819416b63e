// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeapBudgetTest {
  private long now;
  private final HeapBudget budget = new HeapBudget(100, () -> now);
  private final List<String> evicted = new ArrayList<>();

  private HeapBudget.Lease reserve(String name, long bytes, double savedNanos) {
    return budget.tryReserve(bytes, savedNanos, 1, () -> evicted.add(name));
  }

  @Test
  void whatSavesTheLeastForEachByteGoesFirst() {
    reserve("large", 80, 160);
    reserve("small", 20, 100);
    assertNotNull(reserve("new", 30, 90));
    assertEquals(List.of("large"), evicted);
    assertEquals(50, budget.usedBytes());
  }

  @Test
  void aNewcomerEvictsNothingUnlessAllThatMustGoIsWorthLess() {
    reserve("poor", 50, 50);
    reserve("rich", 50, 500);
    assertNull(reserve("new", 60, 120));
    assertNull(reserve("huge", 101, 1e9));
    assertEquals(List.of(), evicted);
    assertEquals(100, budget.usedBytes());
  }

  @Test
  void usesProtectALeaseUntilTheyAreOld() {
    HeapBudget.Lease used = reserve("used", 100, 100);
    for (int i = 0; i < 7; i++) {
      used.recordUse();
    }
    assertNull(reserve("new", 100, 300));
    now += 2 * HeapBudget.HALF_LIFE.toNanos();
    assertNotNull(reserve("new", 100, 300));
    assertEquals(List.of("used"), evicted);
  }

  @Test
  void aLeaseOfInfiniteWorthIsNeverEvicted() {
    reserve("pool", 60, Double.POSITIVE_INFINITY).recordUse();
    reserve("cached", 40, 1e12);
    assertNull(reserve("second pool", 60, Double.POSITIVE_INFINITY));
    budget.setMaxBytes(10);
    assertEquals(List.of("cached"), evicted);
    assertEquals(60, budget.usedBytes());
  }

  @Test
  void aLeaseGrowsOnlyAtTheCostOfWhatIsWorthLess() {
    HeapBudget.Lease poor = reserve("poor", 50, 50);
    HeapBudget.Lease rich = reserve("rich", 50, 500);
    assertFalse(poor.tryResize(60));
    assertEquals(100, budget.usedBytes());
    assertTrue(rich.tryResize(60));
    assertEquals(List.of("poor"), evicted);
    assertFalse(poor.tryResize(1));

    poor.close();
    rich.close();
    rich.close();
    assertEquals(0, budget.usedBytes());
  }

  @Test
  void aWorthThatIsNoNumberIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> reserve("nan", 1, Double.NaN));
  }
}

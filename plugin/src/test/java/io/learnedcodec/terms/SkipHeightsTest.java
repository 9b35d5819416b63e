// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SkipHeightsTest {
  @Test
  void anItemEntersEachLevelExactlyAtThePapersThreshold() {
    int n = 1024;
    for (int level = 1; level <= 11; level++) {
      double threshold = Math.pow(2, level - 1) / n;
      assertEquals(level, SkipHeights.predicted(threshold, n));
      assertEquals(level - 1, SkipHeights.predicted(Math.nextDown(threshold), n));
    }
    assertEquals(0, SkipHeights.predicted(0, n));
  }

  @Test
  void withoutPredictionsEverySecondItemOfALevelRises() {
    SkipHeights heights = new SkipHeights();
    assertEquals(
        List.of(0, 1, 0, 2, 0, 1, 0, 3), Stream.generate(() -> heights.next(0)).limit(8).toList());
  }

  @Test
  void predictionsAreHonouredAndNeverLeaveTwoNeighboursBehind() {
    Random random = new Random(1);
    SkipHeights heights = new SkipHeights();
    boolean[] stayedBehind = new boolean[Long.SIZE];
    for (int i = 0; i < 10_000; i++) {
      int earned = random.nextInt(10) == 0 ? random.nextInt(9) : 0;
      int height = heights.next(earned);
      assertTrue(height >= earned);
      assertFalse(stayedBehind[height]);
      for (int level = 0; level <= height; level++) {
        stayedBehind[level] = level == height;
      }
    }
  }

  @Test
  void impossiblePredictionsAreRefused() {
    assertThrows(IllegalArgumentException.class, () -> SkipHeights.predicted(Double.NaN, 1));
    assertThrows(IllegalArgumentException.class, () -> SkipHeights.predicted(1.5, 1));
    assertThrows(IllegalArgumentException.class, () -> SkipHeights.predicted(0.5, 0));
    assertThrows(IllegalArgumentException.class, () -> new SkipHeights().next(-1));
  }
}

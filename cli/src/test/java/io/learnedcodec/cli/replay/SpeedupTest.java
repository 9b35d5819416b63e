// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import io.learnedcodec.cli.replay.Speedup.Finding;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpeedupTest {
  private final Random random = new Random(1);

  /** Batches differ a lot in how much work they hold, and each side adds noise of its own. */
  private Speedup measure(double trueRatio, double noise, int batches) {
    double[] before = new double[batches];
    double[] after = new double[batches];
    for (int i = 0; i < batches; i++) {
      double work = random.nextDouble(1, 3);
      before[i] = work * trueRatio * random.nextGaussian(1, noise);
      after[i] = work * random.nextGaussian(1, noise);
    }
    return Speedup.estimate(before, after);
  }

  @Test
  void theIntervalHoldsTheTrueRatioNineteenTimesInTwenty() {
    int held = 0;
    for (int run = 0; run < 2_000; run++) {
      Speedup.Interval interval = measure(1.3, 0.1, 40).interval();
      held += interval.low() <= 1.3 && 1.3 <= interval.high() ? 1 : 0;
    }
    assertEquals(0.95, held / 2_000.0, 0.02);
  }

  @Test
  void aClearDifferenceIsNamedInEitherDirection() {
    assertEquals(Finding.FASTER, measure(1.1, 0.02, 40).finding());
    assertEquals(Finding.SLOWER, measure(0.9, 0.02, 40).finding());
  }

  @Test
  void aDifferenceInsideTheNoiseIsNone() {
    double[] before = {10, 20, 9, 21, 11, 19};
    double[] after = {15, 10, 16, 11, 14, 12};
    assertEquals(Finding.NO_DIFFERENCE, Speedup.estimate(before, after).finding());
  }

  @Test
  void oneStallIsNoFinding() {
    double[] before = new double[40];
    Arrays.fill(before, 1);
    double[] after = before.clone();
    before[7] = 1_000;
    assertEquals(Finding.NO_DIFFERENCE, Speedup.estimate(before, after).finding());
  }

  @Test
  void onePercentIsNoDifferenceHoweverSteady() {
    assertEquals(Finding.NO_DIFFERENCE, measure(1.01, 0.0001, 40).finding());
  }

  @Test
  void aFewBatchesSupportNoClaim() {
    Speedup speedup = measure(5, 0.01, 3);
    assertEquals(Finding.TOO_FEW, speedup.finding());
    assertNull(speedup.interval());
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import org.junit.jupiter.api.Test;

class WeightedSamplerTest {
  @Test
  void drawsInProportionToTheWeights() {
    assertArrayEquals(
        new double[] {0, 0.75, 0, 0.25, 0},
        shares(new WeightedSampler(new double[] {0, 3, 0, 1, 0}), 5),
        0.01);
    assertArrayEquals(
        new double[] {6 / 11.0, 3 / 11.0, 2 / 11.0}, shares(WeightedSampler.zipf(3, 1), 3), 0.01);
  }

  @Test
  void refusesWeightsThatAreNoDistribution() {
    for (double[] weights : new double[][] {{}, {0, 0}, {2, -1}, {Double.NaN}}) {
      assertThrows(IllegalArgumentException.class, () -> new WeightedSampler(weights));
    }
  }

  private static double[] shares(WeightedSampler sampler, int size) {
    Random random = new Random(1);
    double[] shares = new double[size];
    for (int i = 0; i < 50_000; i++) {
      shares[sampler.next(random)] += 1 / 50_000.0;
    }
    return shares;
  }
}

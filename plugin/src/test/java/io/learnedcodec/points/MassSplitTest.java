// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.learnedcodec.points.MassSplit.Split;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MassSplitTest {
  @Test
  void noAxisAndValueComesCloserToHalfOfTheMass() {
    Random random = new Random(3);
    long[] choices = {Long.MIN_VALUE, -5, -1, 0, 1, 2, 9, Long.MAX_VALUE};
    for (int round = 0; round < 300; round++) {
      double[] mass = random.doubles(random.nextInt(8, 40)).map(u -> Math.pow(u, 6)).toArray();
      long[][] points = new long[random.nextInt(1, 4)][];
      Arrays.setAll(
          points, axis -> random.ints(mass.length, 0, 8).mapToLong(i -> choices[i]).toArray());
      double least = 0.5;
      for (long[] axis : points) {
        for (long value : axis) {
          least = Math.min(least, imbalance(axis, value, mass));
        }
      }
      Split split = MassSplit.of(points, mass);
      assertEquals(least, imbalance(points[split.axis()], split.value(), mass), 1e-7);
    }
  }

  private static double imbalance(long[] axis, long value, double[] mass) {
    double left =
        IntStream.range(0, mass.length)
            .filter(i -> axis[i] <= value)
            .mapToDouble(i -> mass[i])
            .sum();
    return Math.abs(left / Arrays.stream(mass).sum() - 0.5);
  }

  @Test
  void splitTouchesTheHeavierNeighbour() {
    long[][] points = {{0, 100}};
    assertEquals(0, MassSplit.of(points, new double[] {3, 1}).value());
    assertEquals(99, MassSplit.of(points, new double[] {1, 3}).value());
  }

  @Test
  void splitAvoidsAHeavyRange() {
    long[] lower = {0, 10, 50, 99};
    long[] upper = {0, 90, 50, 99};
    assertEquals(90, MassSplit.along(0, lower, upper, new double[] {1, 8, 1, 2}, 0, 99).value());
  }

  @Test
  void pointsThatCoincideHaveNoSplit() {
    assertNull(MassSplit.of(new long[][] {{4, 4}, {7, 7}}, new double[] {1, 2}));
  }

  @Test
  void arraysOfDifferentLengthsAreRefused() {
    assertThrows(
        IllegalArgumentException.class, () -> MassSplit.of(new long[][] {{1, 2}}, new double[1]));
  }
}

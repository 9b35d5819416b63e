// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.paper;

import io.learnedcodec.points.MassSplit;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** The depth of each point in a KD tree with one point a leaf, split by {@link MassSplit} alone. */
final class KdDepths {
  private final long[][] coordinates;
  private final double[] mass;
  private final int[] depths;

  private KdDepths(long[][] coordinates, double[] mass) {
    this.coordinates = coordinates;
    this.mass = mass;
    this.depths = new int[mass.length];
  }

  /**
   * Points predicted at under 1/n^2 all weigh that much, so that the tree is balanced among them.
   *
   * @param coordinates the points, as {@code coordinates[axis][point]}
   */
  static int[] learned(long[][] coordinates, double[] predicted) {
    int n = predicted.length;
    double floor = 1.0 / n / n;
    KdDepths tree =
        new KdDepths(coordinates, Arrays.stream(predicted).map(p -> Math.max(p, floor)).toArray());
    tree.split(IntStream.range(0, n).toArray(), 0);
    return tree.depths;
  }

  static int[] balanced(long[][] coordinates) {
    return learned(coordinates, Frequencies.uniform(coordinates[0].length));
  }

  /** Returns uniform points in a cube so large that they are almost certainly distinct. */
  static long[][] randomPoints(int n, int dims, Random random) {
    long[][] coordinates = new long[dims][];
    Arrays.setAll(coordinates, axis -> random.longs(n, 0, 1L << 40).toArray());
    return coordinates;
  }

  private void split(int[] points, int depth) {
    long[][] part = new long[coordinates.length][];
    Arrays.setAll(
        part, axis -> Arrays.stream(points).mapToLong(i -> coordinates[axis][i]).toArray());
    MassSplit.Split split =
        MassSplit.of(part, Arrays.stream(points).mapToDouble(i -> mass[i]).toArray());
    if (split == null) {
      Arrays.stream(points).forEach(i -> depths[i] = depth);
      return;
    }
    long[] axis = coordinates[split.axis()];
    split(Arrays.stream(points).filter(i -> axis[i] <= split.value()).toArray(), depth + 1);
    split(Arrays.stream(points).filter(i -> axis[i] > split.value()).toArray(), depth + 1);
  }
}

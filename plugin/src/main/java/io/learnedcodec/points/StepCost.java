// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

/**
 * The cost model of the tree. Its unit is a step, which is one level of descent: comparing a query
 * with the cells of two children.
 */
final class StepCost {
  /** Values that a scan compares in the time of a step. */
  private static final double VALUES_PER_STEP = 5;

  private StepCost() {}

  /** Opening a leaf takes about a step, and then each of its values is compared. */
  static double scan(long values) {
    return 1 + values / VALUES_PER_STEP;
  }

  /** What a query saves if it takes one more step and then scans half of the values. */
  static double savedByHalving(long values) {
    return scan(values) - (1 + scan(values / 2));
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The boxes of a {@link Demand} that cross one cell, each with the mass that it has in there. */
final class Crossing {
  static final Crossing NONE = new Crossing(new int[0], new double[0], 0);

  /**
   * A box's mass halves each time it crosses both children of a cell. A wide box would cross
   * thousands of leaves and gain from none, so it is dropped below this part of its mass.
   */
  private static final double MIN_PART = 1.0 / 16;

  /** What crosses each child of a cell. */
  record Sides(Crossing left, Crossing right) {}

  private static final Sides NO_SIDES = new Sides(NONE, NONE);

  private final int[] boxes;
  private final double[] masses;
  private final double total;

  private Crossing(int[] boxes, double[] masses, int count) {
    this.boxes = Arrays.copyOf(boxes, count);
    this.masses = Arrays.copyOf(masses, count);
    double sum = 0;
    for (double mass : this.masses) {
      sum += mass;
    }
    this.total = sum;
  }

  /** All of {@code demand} that crosses the cell with these bounds. */
  static Crossing of(Demand demand, long[] min, long[] max) {
    int[] boxes =
        IntStream.range(0, demand.boxes()).filter(box -> demand.faces(box, min, max) > 0).toArray();
    return new Crossing(
        boxes, Arrays.stream(boxes).mapToDouble(demand::mass).toArray(), boxes.length);
  }

  Sides divide(Demand demand, Cell left, Cell right) {
    if (boxes.length == 0) {
      return NO_SIDES;
    }
    int[] leftBoxes = new int[boxes.length];
    int[] rightBoxes = new int[boxes.length];
    double[] leftMasses = new double[boxes.length];
    double[] rightMasses = new double[boxes.length];
    int leftCount = 0;
    int rightCount = 0;
    for (int i = 0; i < boxes.length; i++) {
      int box = boxes[i];
      boolean inLeft = demand.faces(box, left.min, left.max) > 0;
      boolean inRight = demand.faces(box, right.min, right.max) > 0;
      double mass = inLeft && inRight ? masses[i] / 2 : masses[i];
      if (mass < MIN_PART * demand.mass(box)) {
        continue;
      }
      if (inLeft) {
        leftBoxes[leftCount] = box;
        leftMasses[leftCount++] = mass;
      }
      if (inRight) {
        rightBoxes[rightCount] = box;
        rightMasses[rightCount++] = mass;
      }
    }
    return new Sides(
        leftCount == 0 ? NONE : new Crossing(leftBoxes, leftMasses, leftCount),
        rightCount == 0 ? NONE : new Crossing(rightBoxes, rightMasses, rightCount));
  }

  /**
   * At most {@code limit} boxes that stand for all: every heavy one with its own mass, and light
   * ones at even steps of mass, each with the mass of those skipped before it.
   */
  Crossing thin(int limit) {
    if (boxes.length <= limit) {
      return this;
    }
    double step = total / (limit - 1);
    int[] keptBoxes = new int[limit];
    double[] keptMasses = new double[limit];
    int count = 0;
    double skipped = 0;
    for (int i = 0; i < boxes.length; i++) {
      double mass = masses[i];
      if (mass < step) {
        skipped += mass;
        if (skipped < step) {
          continue;
        }
        mass = skipped;
        skipped = 0;
      }
      keptBoxes[count] = boxes[i];
      keptMasses[count++] = mass;
    }
    return new Crossing(keptBoxes, keptMasses, count);
  }

  int count() {
    return boxes.length;
  }

  int box(int i) {
    return boxes[i];
  }

  double mass(int i) {
    return masses[i];
  }

  double totalMass() {
    return total;
  }
}

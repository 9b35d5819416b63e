// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The boxes of a {@link QueryMass} that cross one cell, each with the part of its mass that is
 * assigned to that cell.
 */
final class CrossingBoxes {
  static final CrossingBoxes NONE = new CrossingBoxes(new int[0], new double[0], 0);

  /**
   * A box's mass is halved whenever it crosses both children of a cell, and the box is dropped once
   * less than this share remains. Otherwise a wide box would be tracked in thousands of leaves,
   * where no split would help it.
   */
  private static final double MIN_PART = 1.0 / 16;

  /** The boxes that cross each child of a cell. */
  record Sides(CrossingBoxes left, CrossingBoxes right) {}

  private static final Sides NO_SIDES = new Sides(NONE, NONE);

  private final int[] boxes;
  private final double[] masses;
  private final double total;

  private CrossingBoxes(int[] boxes, double[] masses, int count) {
    this.boxes = Arrays.copyOf(boxes, count);
    this.masses = Arrays.copyOf(masses, count);
    double sum = 0;
    for (double mass : this.masses) {
      sum += mass;
    }
    this.total = sum;
  }

  /** Returns the boxes that cross the cell with these bounds, each with its full mass. */
  static CrossingBoxes of(QueryMass queryMass, long[] min, long[] max) {
    int[] boxes =
        IntStream.range(0, queryMass.boxes())
            .filter(box -> queryMass.faces(box, min, max) > 0)
            .toArray();
    return new CrossingBoxes(
        boxes, Arrays.stream(boxes).mapToDouble(queryMass::mass).toArray(), boxes.length);
  }

  Sides divide(QueryMass queryMass, Cell left, Cell right) {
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
      boolean inLeft = queryMass.faces(box, left.min, left.max) > 0;
      boolean inRight = queryMass.faces(box, right.min, right.max) > 0;
      double mass = inLeft && inRight ? masses[i] / 2 : masses[i];
      if (mass < MIN_PART * queryMass.mass(box)) {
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
        leftCount == 0 ? NONE : new CrossingBoxes(leftBoxes, leftMasses, leftCount),
        rightCount == 0 ? NONE : new CrossingBoxes(rightBoxes, rightMasses, rightCount));
  }

  /**
   * Returns a sample of at most {@code limit} boxes. Heavy boxes are always included. Light ones
   * are sampled at regular intervals of cumulative mass, and each also gets the mass of those that
   * were skipped before it.
   */
  CrossingBoxes sample(int limit) {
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
    return new CrossingBoxes(keptBoxes, keptMasses, count);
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

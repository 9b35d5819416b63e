// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.points.sets.RangeSetPlan;
import io.learnedcodec.profile.PointTraffic;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * The predicted distribution of lookups that shapes one field's tree. <em>Mass</em> is the paper's
 * word for probability.
 *
 * <p>It mixes the profile's boxes with a uniform distribution over the field's points. The uniform
 * part keeps the tree balanced where there were no queries. It also keeps every point within a few
 * levels of its depth in a balanced tree, however wrong the profile is.
 */
final class QueryMass {
  /** The share of the total mass that the profile's boxes can have at most. */
  private static final double MAX_PROFILE_MASS = 0.8;

  /**
   * The fraction of one request that is subtracted from every box's weight, as in the absolute
   * discounting of language models. A box that was seen once is far less likely to recur than its
   * count suggests.
   */
  private static final double DISCOUNT = 0.75;

  private final PointShape shape;
  private final long points;
  private final double pointMass;
  private final RangeSetPlan intervals;

  // The words of box i start at i * shape.indexWords().
  private final long[] lower;
  private final long[] upper;
  private final double[] mass;

  QueryMass(PointShape shape, PointTraffic traffic, long points, RangeSetPlan intervals) {
    this.intervals = intervals;
    this.shape = shape;
    this.points = points;
    int[] kept =
        traffic.fits(shape.numIndexDims(), shape.bytesPerDim())
            ? significantBoxes(traffic, points)
            : new int[0];
    int words = shape.indexWords();
    this.mass = new double[kept.length];
    this.lower = new long[kept.length * words];
    this.upper = new long[lower.length];
    double claimed = 0;
    for (int box = 0; box < kept.length; box++) {
      mass[box] = massOf(traffic, kept[box]);
      claimed += mass[box];
      byte[] from = traffic.lower(kept[box]);
      byte[] to = traffic.upper(kept[box]);
      for (int word = 0; word < words; word++) {
        lower[box * words + word] = shape.word(from, word);
        upper[box * words + word] = shape.word(to, word);
      }
    }
    this.pointMass = (1 - claimed) / points;
  }

  /**
   * Returns the boxes with a mass of at least 1/n. The paper's Algorithm 3 only drops those below
   * 1/n², but a balanced tree already meets the paper's bound for a box below 1/n. A small flush
   * has few significant boxes, and each of the others costs it at most one comparison.
   */
  static int[] significantBoxes(PointTraffic traffic, long points) {
    double minWeight = discount(traffic) + traffic.totalWeight() / (MAX_PROFILE_MASS * points);
    int[] boxes = new int[0];
    int count = 0;
    int candidates = traffic.maxWeight() < minWeight ? 0 : traffic.size();
    for (int box = 0; box < candidates; box++) {
      if (traffic.weight(box) >= minWeight) {
        boxes = ArrayUtil.grow(boxes, count + 1);
        boxes[count++] = box;
      }
    }
    return Arrays.copyOf(boxes, count);
  }

  /** The mass of a box of {@code traffic}. */
  static double massOf(PointTraffic traffic, int box) {
    return MAX_PROFILE_MASS * (traffic.weight(box) - discount(traffic)) / traffic.totalWeight();
  }

  /**
   * Returns the discount. If the weights have decayed below 1, the lightest box is taken to
   * represent one request.
   */
  private static double discount(PointTraffic traffic) {
    return DISCOUNT * Math.min(1, traffic.minWeight());
  }

  /** The number of points in the field, or a bound on it. */
  long points() {
    return points;
  }

  /**
   * Returns the intervals that get range sets. No split may divide one until it is a cell of its
   * own.
   */
  RangeSetPlan intervals() {
    return intervals;
  }

  /** Returns the uniform mass of {@code size} points. */
  double uniformMass(long size) {
    return size * pointMass;
  }

  int boxes() {
    return mass.length;
  }

  double mass(int box) {
    return mass[box];
  }

  /**
   * Returns the lower bound of {@code box} on a word, within a cell whose minimums are {@code min}.
   * The second word of a dimension is unbounded if the first word is already below the cell.
   */
  long lower(int box, int word, long[] min) {
    int index = box * shape.indexWords() + word;
    return shape.isLowWord(word) && lower[index - 1] < min[word - 1]
        ? Long.MIN_VALUE
        : lower[index];
  }

  /** The counterpart of {@link #lower}, within a cell whose maximums are {@code max}. */
  long upper(int box, int word, long[] max) {
    int index = box * shape.indexWords() + word;
    return shape.isLowWord(word) && upper[index - 1] > max[word - 1]
        ? Long.MAX_VALUE
        : upper[index];
  }

  /**
   * Returns the number of faces of {@code box} that pass through a cell. If it is 0, the cell is
   * entirely inside or outside the box, and the query does not descend further.
   */
  int faces(int box, long[] min, long[] max) {
    int faces = 0;
    for (int dim = 0; dim < shape.numIndexDims(); dim++) {
      int word = shape.axisWord(dim, min, max);
      if (shape.isLowWord(word) && misses(box, word - 1, min, max)) {
        return 0;
      }
      long from = lower(box, word, min);
      long to = upper(box, word, max);
      if (from > max[word] || to < min[word] || from > to) {
        return 0;
      }
      faces += (from > min[word] ? 1 : 0) + (to < max[word] ? 1 : 0);
    }
    return faces;
  }

  private boolean misses(int box, int word, long[] min, long[] max) {
    return lower(box, word, min) > max[word] || upper(box, word, max) < min[word];
  }
}

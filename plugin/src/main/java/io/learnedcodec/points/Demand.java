// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.points.sets.Zones;
import io.learnedcodec.profile.PointTraffic;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * The predicted mass that shapes one field's tree: the profile's boxes, blended with an even share
 * for every point. That share keeps the tree balanced wherever nothing was asked, and keeps every
 * point within a few levels of where a balanced tree has it, however wrong the profile is.
 */
final class Demand {
  /** The most mass that the profile can claim. */
  private static final double TRUST = 0.8;

  /**
   * The part of one request taken from every box, as in the absolute discounting of language
   * models: a box that was seen once is far less likely to recur than its count says.
   */
  private static final double DISCOUNT = 0.75;

  private final PointShape shape;
  private final long points;
  private final double pointMass;
  private final Zones zones;

  // The words of box i start at i * shape.indexWords().
  private final long[] lower;
  private final long[] upper;
  private final double[] mass;

  Demand(PointShape shape, PointTraffic traffic, long points, Zones zones) {
    this.zones = zones;
    this.shape = shape;
    this.points = points;
    int[] kept =
        traffic.fits(shape.numIndexDims(), shape.bytesPerDim())
            ? boxesThatMatter(traffic, points)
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
   * The boxes with a mass of at least 1/n. The paper's Algorithm 3 leaves out those below 1/n², but
   * a balanced tree already serves a box below 1/n as well as the theory asks. A small flush has
   * few such boxes, and pays at most one comparison for each of the others.
   */
  static int[] boxesThatMatter(PointTraffic traffic, long points) {
    double minWeight = discount(traffic) + traffic.totalWeight() / (TRUST * points);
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
    return TRUST * (traffic.weight(box) - discount(traffic)) / traffic.totalWeight();
  }

  /** Weights below 1 have decayed, so the lightest box then stands for one request. */
  private static double discount(PointTraffic traffic) {
    return DISCOUNT * Math.min(1, traffic.minWeight());
  }

  /** The number of points in the field, or a bound on it. */
  long points() {
    return points;
  }

  /** The stretches of the first word that no cut may divide before each is a cell of its own. */
  Zones zones() {
    return zones;
  }

  /** The even share of {@code size} points. */
  double evenMass(long size) {
    return size * pointMass;
  }

  int boxes() {
    return mass.length;
  }

  double mass(int box) {
    return mass[box];
  }

  /** The lower end of {@code box} on an axis word of a cell whose least words are {@code min}. */
  long lower(int box, int word, long[] min) {
    int index = box * shape.indexWords() + word;
    return shape.isLowWord(word) && lower[index - 1] < min[word - 1]
        ? Long.MIN_VALUE
        : lower[index];
  }

  /** The upper end of {@code box} on an axis word of a cell whose greatest are {@code max}. */
  long upper(int box, int word, long[] max) {
    int index = box * shape.indexWords() + word;
    return shape.isLowWord(word) && upper[index - 1] > max[word - 1]
        ? Long.MAX_VALUE
        : upper[index];
  }

  /**
   * How many faces of {@code box} pass through a cell. With none, the box misses or holds the whole
   * cell, and its query goes no deeper.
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

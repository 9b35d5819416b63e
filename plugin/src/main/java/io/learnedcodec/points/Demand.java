// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.profile.PointTraffic;
import java.util.Arrays;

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

  // The words of box i start at i * shape.indexWords().
  private final long[] lower;
  private final long[] upper;
  private final double[] mass;

  Demand(PointShape shape, PointTraffic traffic, long points) {
    this.shape = shape;
    this.points = points;
    double[] masses =
        traffic.fits(shape.numIndexDims(), shape.bytesPerDim())
            ? masses(traffic, points)
            : new double[0];
    this.mass = Arrays.stream(masses).filter(boxMass -> boxMass > 0).toArray();
    this.pointMass = (1 - Arrays.stream(mass).sum()) / points;
    int words = shape.indexWords();
    this.lower = new long[mass.length * words];
    this.upper = new long[lower.length];
    for (int box = 0, next = 0; box < masses.length; box++) {
      if (masses[box] > 0) {
        byte[] from = traffic.lower(box);
        byte[] to = traffic.upper(box);
        for (int word = 0; word < words; word++, next++) {
          lower[next] = shape.word(from, word);
          upper[next] = shape.word(to, word);
        }
      }
    }
  }

  /**
   * The mass of each box of {@code traffic}. Like the paper's Algorithm 3, this leaves out boxes
   * too rare to matter, whose mass is 0. Its threshold is 1/n², but a balanced tree already serves
   * a box below 1/n as well as the theory asks.
   */
  static double[] masses(PointTraffic traffic, long points) {
    double lightest = 1;
    for (int box = 0; box < traffic.size(); box++) {
      lightest = Math.min(lightest, traffic.weight(box));
    }
    double[] masses = new double[traffic.size()];
    for (int box = 0; box < masses.length; box++) {
      double mass = TRUST * (traffic.weight(box) - DISCOUNT * lightest) / traffic.totalWeight();
      masses[box] = mass * points >= 1 ? mass : 0;
    }
    return masses;
  }

  /** The number of points in the field, or a bound on it. */
  long points() {
    return points;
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

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.points.MassSplit.Split;
import java.util.Arrays;

/**
 * Chooses the dimension and value at which to split a cell. For each dimension, it gives {@link
 * MassSplit} the crossing boxes and a sample of the cell's points.
 */
final class SplitChooser {
  /** If more boxes cross a cell they are sampled, which bounds the cost of a split. */
  private static final int MAX_BOXES = 128;

  /**
   * The share of its score that a split loses if it is not on the preferred dimension. It loses
   * that share again for each halving of the dimension's width. This avoids long, thin cells, which
   * many queries would cross.
   */
  private static final double NARROW_DIM_PENALTY = 0.03;

  private final PointShape shape;
  private final QueryMass queryMass;

  SplitChooser(PointShape shape, QueryMass queryMass) {
    this.shape = shape;
    this.queryMass = queryMass;
  }

  /**
   * Returns the word to split on when the profile does not decide, or -1 if the cell is a single
   * point. It picks the widest dimension, unless some dimension has been split less than half as
   * often as another. Dimensions may have different units, and a query on only the narrow one
   * should not have to scan everything.
   */
  int preferredWord(long[] min, long[] max, SplitHistory history) {
    int mostSplits = 0;
    for (int dim = 0; dim < shape.numIndexDims(); dim++) {
      mostSplits = Math.max(mostSplits, history.splits(dim));
    }
    int best = -1;
    for (int dim = 0; dim < shape.numIndexDims(); dim++) {
      int word = shape.axisWord(dim, min, max);
      if (min[word] < max[word]) {
        if (history.splits(dim) < mostSplits / 2) {
          return word;
        }
        if (best < 0 || width(word, min, max) > width(best, min, max)) {
          best = word;
        }
      }
    }
    return best;
  }

  private double width(int word, long[] min, long[] max) {
    long span = max[word] - min[word];
    double width = span < 0 ? 0x1p64 + span : span;
    return Math.scalb(width, shape.bytesAfter(word) * Byte.SIZE);
  }

  /**
   * Returns the split that best halves the mass of a cell. Its axis is the index of a word.
   *
   * @param sample some of the cell's points, as {@code sample[word][point]}
   * @param size the number of points that the sample represents
   */
  Split choose(
      long[] min, long[] max, int preferred, CrossingBoxes boxes, long[][] sample, long size) {
    CrossingBoxes sampled = boxes.sample(MAX_BOXES);
    Split best = along(preferred, min, max, sampled, sample, size);
    double bestScore = best.score();
    for (int dim = 0; dim < shape.numIndexDims() && bestScore < 1 - NARROW_DIM_PENALTY; dim++) {
      int word = shape.axisWord(dim, min, max);
      if (word != preferred && min[word] < max[word]) {
        Split split = along(word, min, max, sampled, sample, size);
        int halvings = Math.getExponent(width(preferred, min, max) / width(word, min, max));
        double score =
            split.score()
                - Math.abs(split.score()) * NARROW_DIM_PENALTY * (1 + Math.max(0, halvings));
        if (score > bestScore) {
          best = split;
          bestScore = score;
        }
      }
    }
    return best;
  }

  /**
   * Returns the best split on {@code word}. If there are no boxes, that may be any column of the
   * sample, including the doc ids.
   */
  Split along(int word, long[] min, long[] max, CrossingBoxes boxes, long[][] sample, long size) {
    int points = sample[word].length;
    long[] lower = Arrays.copyOf(sample[word], points + boxes.count());
    long[] upper = lower.clone();
    double[] mass = new double[lower.length];
    Arrays.fill(mass, 0, points, queryMass.uniformMass(size) / points);
    for (int i = 0; i < boxes.count(); i++) {
      int box = boxes.box(i);
      long from = Math.max(min[word], queryMass.lower(box, word, min));
      long to = Math.min(max[word], queryMass.upper(box, word, max));
      // If only one face of a box passes through the cell, a split exactly at that face resolves
      // the box. Pass it as an edge, which MassSplit rewards.
      boolean oneFace = queryMass.faces(box, min, max) == 1;
      lower[points + i] = oneFace && to < max[word] ? to + 1 : from;
      upper[points + i] = oneFace && from > min[word] ? from - 1 : to;
      mass[points + i] = boxes.mass(i);
    }
    return MassSplit.along(word, lower, upper, mass, min[word], max[word]);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.points.MassSplit.Cut;
import java.util.Arrays;

/** Picks the axis of a cut, and puts a cell's demand and points before {@link MassSplit}. */
final class CutChooser {
  /** More boxes than this are thinned, which bounds the cost of a cut. */
  private static final int MAX_BOXES = 128;

  /**
   * The part of its merit that an axis other than the preferred one loses, and loses again for each
   * time that it is half as wide. Thin cells would be crossed by every box near them.
   */
  private static final double HANDICAP = 0.03;

  private final PointShape shape;
  private final Demand demand;

  CutChooser(PointShape shape, Demand demand) {
    this.shape = shape;
    this.demand = demand;
  }

  /**
   * The word to cut when mass has no say, or -1 if the cell's box is a point. It is that of the
   * widest dimension, unless one has had under half the cuts of another: units differ, and a query
   * on the narrow dimension alone should not have to scan everything.
   */
  int preferredWord(long[] min, long[] max, Lineage lineage) {
    int mostCuts = 0;
    for (int dim = 0; dim < shape.numIndexDims(); dim++) {
      mostCuts = Math.max(mostCuts, lineage.cuts(dim));
    }
    int best = -1;
    for (int dim = 0; dim < shape.numIndexDims(); dim++) {
      int word = shape.axisWord(dim, min, max);
      if (min[word] < max[word]) {
        if (lineage.cuts(dim) < mostCuts / 2) {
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
   * The cut that best halves the mass of a cell. Its axis is a word.
   *
   * @param sample some of the cell's points, as {@code sample[word][point]}
   * @param size the number of points that the sample stands for
   */
  Cut choose(long[] min, long[] max, int preferred, Crossing boxes, long[][] sample, long size) {
    Crossing thinned = boxes.thin(MAX_BOXES);
    Cut best = along(preferred, min, max, thinned, sample, size);
    double bestMerit = best.merit();
    for (int dim = 0; dim < shape.numIndexDims() && bestMerit < 1 - HANDICAP; dim++) {
      int word = shape.axisWord(dim, min, max);
      if (word != preferred && min[word] < max[word]) {
        Cut cut = along(word, min, max, thinned, sample, size);
        int halvings = Math.getExponent(width(preferred, min, max) / width(word, min, max));
        double merit = cut.merit() - Math.abs(cut.merit()) * HANDICAP * (1 + Math.max(0, halvings));
        if (merit > bestMerit) {
          best = cut;
          bestMerit = merit;
        }
      }
    }
    return best;
  }

  /** The best cut on {@code word}, which may be any column of the sample if there is no box. */
  Cut along(int word, long[] min, long[] max, Crossing boxes, long[][] sample, long size) {
    int points = sample[word].length;
    long[] lower = Arrays.copyOf(sample[word], points + boxes.count());
    long[] upper = lower.clone();
    double[] mass = new double[lower.length];
    Arrays.fill(mass, 0, points, demand.evenMass(size) / points);
    for (int i = 0; i < boxes.count(); i++) {
      int box = boxes.box(i);
      long from = Math.max(min[word], demand.lower(box, word, min));
      long to = Math.min(max[word], demand.upper(box, word, max));
      // A box with one face left in the cell is settled by a cut at that face, and by no other.
      boolean oneFace = demand.faces(box, min, max) == 1;
      lower[points + i] = oneFace && to < max[word] ? to + 1 : from;
      upper[points + i] = oneFace && from > min[word] ? from - 1 : to;
      mass[points + i] = boxes.mass(i);
    }
    return MassSplit.along(word, lower, upper, mass, min[word], max[word]);
  }
}

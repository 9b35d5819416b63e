// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points.sets;

import java.io.IOException;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.index.PointValues.PointTree;
import org.apache.lucene.index.PointValues.Relation;

/**
 * A sorted sample of a field's values. Each entry, or <em>slot</em>, represents the same number of
 * points.
 *
 * @lucene.internal
 */
public final class Quantiles {
  private static final int MAX_SLOTS = 8192;

  private final long[] values;
  private final long pointsPerSlot;

  private Quantiles(long[] values, long pointsPerSlot) {
    this.values = values;
    this.pointsPerSlot = pointsPerSlot;
  }

  int slots() {
    return values.length;
  }

  long value(int slot) {
    return values[slot];
  }

  long points(int slots) {
    return slots * pointsPerSlot;
  }

  /** The number of slots below {@code value}. */
  int below(long value) {
    int low = 0;
    for (int high = values.length; low < high; ) {
      int probe = (low + high) >>> 1;
      if (values[probe] < value) {
        low = probe + 1;
      } else {
        high = probe;
      }
    }
    return low;
  }

  /** The number of slots at or below {@code value}. */
  int upTo(long value) {
    return value == Long.MAX_VALUE ? values.length : below(value + 1);
  }

  /**
   * Takes a stratified sample of one or more trees: one random point from each consecutive group of
   * points.
   */
  public static final class Sampler {
    private final long pointsPerSlot;
    private final ToLongFunction<byte[]> number;
    private final LongStream.Builder drawn = LongStream.builder();

    /** Seeded, so that the same input always gives the same files. */
    private final SplittableRandom random = new SplittableRandom(0);

    private long passed;
    private long next;

    /**
     * Creates an empty sampler.
     *
     * @param points the number of points in all the trees, or an upper bound on it
     * @param number converts a packed value to a long with the same order
     */
    public Sampler(long points, ToLongFunction<byte[]> number) {
      this.pointsPerSlot = 1 + points / MAX_SLOTS;
      this.number = number;
    }

    /** Samples a sorted tree. It mostly reads the minimums of nodes, and so avoids most leaves. */
    public void descend(PointTree node) throws IOException {
      long end = passed + node.size();
      if (end <= next || node.size() <= pointsPerSlot) {
        while (next < end) {
          draw(node.getMinPackedValue());
        }
        passed = end;
      } else if (node.moveToChild()) {
        do {
          descend(node);
        } while (node.moveToSibling());
        node.moveToParent();
      } else {
        scan(node);
      }
    }

    /** Samples any tree, by visiting all its points. */
    public void scan(PointTree node) throws IOException {
      node.visitDocValues(
          new IntersectVisitor() {
            @Override
            public void visit(int doc) {
              throw new IllegalStateException("doc " + doc + " came without its value");
            }

            @Override
            public void visit(int doc, byte[] packed) {
              if (passed++ == next) {
                draw(packed);
              }
            }

            @Override
            public Relation compare(byte[] min, byte[] max) {
              return Relation.CELL_CROSSES_QUERY;
            }
          });
    }

    private void draw(byte[] packed) {
      drawn.add(number.applyAsLong(packed));
      next += pointsPerSlot - next % pointsPerSlot + random.nextLong(pointsPerSlot);
    }

    /** Ends the sampling. */
    public Quantiles finish() {
      return new Quantiles(drawn.build().sorted().toArray(), pointsPerSlot);
    }
  }
}

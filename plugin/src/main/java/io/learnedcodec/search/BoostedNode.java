// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.DoubleValuesSource;

/** Multiplies a clause's score by a function of the document, as {@code boostByValue} does. */
final class BoostedNode extends Node {
  private final Node inner;
  private final DoubleValuesSource product;
  private final float boost;
  private final Unit unit = new Unit();
  private final double[] factors = new double[Long.SIZE];
  private DoubleValues values = DoubleValues.EMPTY;

  /**
   * @param product the query's rewritten source, which gives the score times the factor
   */
  BoostedNode(Node inner, DoubleValuesSource product, float boost) {
    super(inner.window);
    this.inner = inner;
    this.product = product;
    this.boost = boost;
  }

  @Override
  long estimate() {
    return inner.estimate();
  }

  @Override
  boolean open(LeafReaderContext segment) throws IOException {
    if (!inner.open(segment)) {
      return false;
    }
    cost = inner.cost;
    values = product.getValues(segment, unit);
    return true;
  }

  @Override
  int nextWindow(int base) throws IOException {
    return inner.nextWindow(base);
  }

  @Override
  long[] find(long[] within) throws IOException {
    return inner.match(within);
  }

  @Override
  void matchOptional() throws IOException {
    inner.matchOptional();
  }

  @Override
  void addLeaves(List<Leaf> leaves) throws IOException {
    inner.addLeaves(leaves);
  }

  @Override
  double ceiling() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  void bound(int word, long docs, Detail detail, double[] bounds) throws IOException {
    inner.bound(word, docs, detail, bounds);
    for (long rest = docs; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      // Each document is asked for its presence first, and a function cannot go back.
      if (detail == Detail.PRESENCE) {
        factors[bit] = factor(window.base + (word << 6) + bit);
      }
      bounds[bit] = roundUp(bounds[bit] * factors[bit]);
    }
  }

  private double factor(int doc) throws IOException {
    unit.reads = 0;
    double factor = values.advanceExact(doc) ? values.doubleValue() : 0;
    // The product reads the score once. If the function does too, it need not rise with it.
    return unit.reads > 1 ? Double.NaN : Math.max(0, factor) * boost;
  }

  /** A score of 1, which makes the product the factor. */
  private static final class Unit extends DoubleValues {
    int reads;

    @Override
    public double doubleValue() {
      reads++;
      return 1;
    }

    @Override
    public boolean advanceExact(int doc) {
      return true;
    }
  }
}

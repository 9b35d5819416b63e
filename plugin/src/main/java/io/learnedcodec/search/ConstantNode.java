// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;

/** Gives every match of a clause the same score. */
final class ConstantNode extends Leaf {
  private final Node inner;
  private final float score;

  ConstantNode(Node inner, float score) {
    super(inner.window);
    this.inner = inner;
    this.score = score;
  }

  @Override
  long estimate() {
    return inner.estimate();
  }

  @Override
  boolean open(LeafReaderContext segment) throws IOException {
    boolean present = inner.open(segment);
    cost = inner.cost;
    return present;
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
  double findMaxScore() {
    return score;
  }
}

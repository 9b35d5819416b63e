// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;

/**
 * A clause that matches where another does, and gives scores of its own. For {@link
 * EssentialClauses} it is a leaf.
 */
abstract class WrapperClause extends LeafClause {
  final Clause inner;

  WrapperClause(Clause inner) {
    this.inner = inner;
    traits.addAll(inner.traits);
  }

  @Override
  boolean open(LeafReaderContext segment) throws IOException {
    boolean isPresent = inner.open(segment);
    cost = inner.cost;
    return isPresent;
  }

  @Override
  final void setLeadCost(long leadCost) {
    inner.setLeadCost(leadCost);
  }

  @Override
  final int nextWindow(int base) throws IOException {
    return inner.nextWindow(base);
  }

  @Override
  final WindowBits findMatches(int base, WindowBits candidates) throws IOException {
    return inner.match(base, candidates);
  }

  @Override
  final long work() {
    return inner.work();
  }
}

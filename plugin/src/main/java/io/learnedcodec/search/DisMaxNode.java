// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;

/** Matches where any clause does. */
final class DisMaxNode extends Branch {
  private final List<Node> clauses;
  private final long[] own = new long[Window.WORDS];

  DisMaxNode(Window window, List<Node> clauses, float tie) {
    super(window, tie);
    this.clauses = clauses;
  }

  @Override
  long estimate() {
    long estimate = 0;
    for (Node clause : clauses) {
      estimate += clause.estimate();
    }
    return estimate;
  }

  @Override
  boolean open(LeafReaderContext segment) throws IOException {
    scoring = open(clauses, segment);
    cost = 0;
    for (Node clause : scoring) {
      cost += clause.cost;
    }
    return scoring.length > 0;
  }

  @Override
  int nextWindow(int base) throws IOException {
    return nextWindow(scoring, scoring.length, base);
  }

  @Override
  long[] find(long[] within) throws IOException {
    return matchAny(scoring, within, own);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** A clause whose matches are at hand: a cached filter, or all documents. */
final class BitSetClause extends UnscoredClause {
  private final @Nullable FixedBitSet bits;
  private final double density;
  private final WindowBits slice = new WindowBits();
  private int docBase;

  private BitSetClause(@Nullable FixedBitSet bits, double density) {
    this.bits = bits;
    this.density = density;
  }

  static BitSetClause allDocs() {
    return new BitSetClause(null, 1);
  }

  /**
   * @param bits the matches by their doc id in the whole index
   */
  static BitSetClause of(FixedBitSet bits, int cardinality) {
    return new BitSetClause(bits, (double) cardinality / bits.length());
  }

  @Override
  boolean open(LeafReaderContext segment) {
    docBase = segment.docBase;
    cost = (long) Math.ceil(density * segment.reader().maxDoc());
    return true;
  }

  @Override
  int nextWindow(int base) {
    return base;
  }

  @Override
  WindowBits findMatches(int base, WindowBits candidates) {
    return bits == null
        ? slice.intersect(candidates, candidates)
        : slice.intersect(candidates, bits, docBase + base);
  }

  /** Bits cost next to nothing, so they go first and spare the other clauses some candidates. */
  @Override
  long work() {
    return 0;
  }
}

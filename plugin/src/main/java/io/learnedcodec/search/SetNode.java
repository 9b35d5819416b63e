// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** A clause that does not score, and whose matches are at hand: a cached filter, or everything. */
final class SetNode extends Leaf {
  private final @Nullable FixedBitSet set;
  private final int size;
  private final int indexSize;
  private final long[] own = new long[Window.WORDS];
  private int docBase;

  /**
   * @param set null for all documents
   */
  SetNode(Window window, @Nullable FixedBitSet set, int size, int indexSize) {
    super(window);
    this.set = set;
    this.size = size;
    this.indexSize = indexSize;
  }

  @Override
  long estimate() {
    return size;
  }

  @Override
  boolean open(LeafReaderContext segment) {
    docBase = segment.docBase;
    cost = estimate() * segment.reader().maxDoc() / indexSize;
    return true;
  }

  @Override
  int nextWindow(int base) {
    return base;
  }

  @Override
  long[] find(long[] within) {
    if (set == null) {
      System.arraycopy(within, 0, own, 0, Window.WORDS);
      return own;
    }
    return Window.slice(set, docBase + window.base, own);
  }

  @Override
  double findMaxScore() {
    return 0;
  }
}

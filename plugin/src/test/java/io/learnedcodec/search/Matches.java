// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.FixedBitSet;

/** Keeps all matches of a search by their doc id in the whole index. */
final class Matches implements MatchConsumer {
  final FixedBitSet bits;
  private int docBase;

  Matches(int maxDoc) {
    bits = new FixedBitSet(maxDoc);
  }

  @Override
  public void startSegment(LeafReaderContext segment) {
    docBase = segment.docBase;
  }

  @Override
  public void accept(int base, WindowBits matches) {
    matches.addTo(bits, docBase + base);
  }
}

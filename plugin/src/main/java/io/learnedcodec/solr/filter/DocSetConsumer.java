// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.filter;

import io.learnedcodec.search.MatchConsumer;
import io.learnedcodec.search.WindowBits;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;
import org.apache.solr.search.BitDocSet;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.DocSetUtil;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.SortedIntDocSet;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a search's matches as the kind of {@link DocSet} that Solr would make of that many: a
 * sorted list of a few, or else a bit set.
 *
 * @lucene.internal
 */
public final class DocSetConsumer implements MatchConsumer {
  private final SolrIndexSearcher searcher;
  private final int maxListSize;
  private int[] list = new int[0];
  private @Nullable FixedBitSet bits;
  private int size;
  private int docBase;

  public DocSetConsumer(SolrIndexSearcher searcher) {
    this.searcher = searcher;
    this.maxListSize = DocSetUtil.smallSetSize(searcher.maxDoc());
  }

  @Override
  public void startSegment(LeafReaderContext segment) {
    docBase = segment.docBase;
  }

  @Override
  public void accept(int base, WindowBits matches) {
    int count = matches.cardinality();
    if (bits == null && size + count > maxListSize) {
      bits = new FixedBitSet(searcher.maxDoc());
      for (int i = 0; i < size; i++) {
        bits.set(list[i]);
      }
    }
    if (bits != null) {
      matches.addTo(bits, docBase + base);
    } else {
      if (list.length < size + count) {
        list = ArrayUtil.growExact(list, Math.min(maxListSize, 2 * (size + count)));
      }
      int slot = -1;
      for (int i = size; i < size + count; i++) {
        slot = matches.nextSetBit(slot + 1);
        list[i] = docBase + base + slot;
      }
    }
    size += count;
  }

  /** Returns the matches so far. Nothing may be added after this. */
  public DocSet toDocSet() {
    DocSet set = bits == null ? new SortedIntDocSet(list, size) : new BitDocSet(bits, size);
    return DocSetUtil.getDocSet(set, searcher);
  }
}

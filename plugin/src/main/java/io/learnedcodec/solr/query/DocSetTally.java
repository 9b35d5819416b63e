// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import io.learnedcodec.search.Tally;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;
import org.apache.solr.search.BitDocSet;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.DocSetUtil;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.SortedIntDocSet;
import org.jspecify.annotations.Nullable;

/** Keeps the matches as the kind of {@link DocSet} that Solr would make of that many. */
final class DocSetTally extends Tally {
  private final SolrIndexSearcher searcher;
  private final int smallSetSize;
  private int[] few = new int[0];
  private @Nullable FixedBitSet many;

  DocSetTally(SolrIndexSearcher searcher) {
    this.searcher = searcher;
    this.smallSetSize = DocSetUtil.smallSetSize(searcher.maxDoc());
  }

  @Override
  protected void keep(int first, long[] words, int size) {
    FixedBitSet bits = makeRoom(size);
    if (bits == null) {
      int at = count();
      for (int i = 0; i < words.length; i++) {
        for (long rest = words[i]; rest != 0; rest &= rest - 1) {
          few[at++] = first + (i << 6) + Long.numberOfTrailingZeros(rest);
        }
      }
      return;
    }
    long[] into = bits.getBits();
    int start = first >> 6;
    int shift = first & 63;
    long carry = 0;
    for (int i = 0; i <= words.length && start + i < into.length; i++) {
      long word = i < words.length ? words[i] : 0;
      into[start + i] |= word << shift | carry;
      // Two steps, because a shift by 64 does nothing.
      carry = word >>> 1 >>> (63 - shift);
    }
  }

  @Override
  protected void keep(int doc) {
    FixedBitSet bits = makeRoom(1);
    if (bits == null) {
      few[count()] = doc;
    } else {
      bits.set(doc);
    }
  }

  /** The bits, or null while a list will do. */
  private @Nullable FixedBitSet makeRoom(int more) {
    if (many == null && count() + more > smallSetSize) {
      many = new FixedBitSet(searcher.maxDoc());
      for (int i = 0; i < count(); i++) {
        many.set(few[i]);
      }
    } else if (many == null) {
      few = ArrayUtil.grow(few, count() + more);
    }
    return many;
  }

  DocSet toDocSet() {
    DocSet set = many == null ? new SortedIntDocSet(few, count()) : new BitDocSet(many, count());
    return DocSetUtil.getDocSet(set, searcher);
  }
}

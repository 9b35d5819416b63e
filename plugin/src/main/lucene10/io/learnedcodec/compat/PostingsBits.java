// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocAndFloatFeatureBuffer;
import org.apache.lucene.util.FixedBitSet;

/**
 * Turns a stretch of postings into bits. Lucene 10 gives them a block at a time, and a dense block
 * as the bits that it is stored in.
 *
 * @lucene.internal
 */
public final class PostingsBits {
  /** The frequency that stands for itself and all higher ones. */
  public static final int SATURATED = 255;

  private final FixedBitSet bits;
  private final DocAndFloatFeatureBuffer block = new DocAndFloatFeatureBuffer();

  /** Sets bits in {@code bits}, whose length is that of a stretch. */
  public PostingsBits(FixedBitSet bits) {
    this.bits = bits;
  }

  /** Reads from the current document, which is not below {@code base}, to the stretch's end. */
  public void read(PostingsEnum docs, int base) throws IOException {
    docs.intoBitSet(base + bits.length(), bits, base);
  }

  /** Also puts each document's frequency at the index of its bit. */
  public void read(PostingsEnum docs, int base, byte[] freqs) throws IOException {
    int end = base + bits.length();
    while (docs.docID() < end) {
      docs.nextPostings(end, block);
      for (int i = 0; i < block.size; i++) {
        int slot = block.docs[i] - base;
        bits.set(slot);
        freqs[slot] = (byte) Math.min((int) block.features[i], SATURATED);
      }
    }
  }
}

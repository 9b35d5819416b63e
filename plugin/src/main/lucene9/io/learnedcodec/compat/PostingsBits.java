// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.FixedBitSet;

/**
 * Turns a stretch of postings into bits. Lucene 9 gives them one at a time.
 *
 * @lucene.internal
 */
public final class PostingsBits {
  /** The frequency that stands for itself and all higher ones. */
  public static final int SATURATED = 255;

  private final FixedBitSet bits;

  /** Sets bits in {@code bits}, whose length is that of a stretch. */
  public PostingsBits(FixedBitSet bits) {
    this.bits = bits;
  }

  /** Reads from the current document, which is not below {@code base}, to the stretch's end. */
  public void read(PostingsEnum docs, int base) throws IOException {
    for (int slot = docs.docID() - base; slot < bits.length(); slot = docs.nextDoc() - base) {
      bits.set(slot);
    }
  }

  /** Also puts each document's frequency at the index of its bit. */
  public void read(PostingsEnum docs, int base, byte[] freqs) throws IOException {
    for (int slot = docs.docID() - base; slot < bits.length(); slot = docs.nextDoc() - base) {
      bits.set(slot);
      freqs[slot] = (byte) Math.min(docs.freq(), SATURATED);
    }
  }
}

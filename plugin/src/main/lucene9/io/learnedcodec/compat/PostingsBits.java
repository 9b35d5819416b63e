// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Turns a run of postings into bits. Lucene 9 gives postings one at a time.
 *
 * @lucene.internal
 */
public final class PostingsBits {
  /** The frequency that stands for itself and all higher ones. */
  public static final int MAX_FREQ = 255;

  /** One instance serves one thread. */
  public PostingsBits() {}

  /**
   * Sets a bit for each document from the current one on, as far as the words reach.
   *
   * @param base the document that the first bit stands for
   */
  public static void read(DocIdSetIterator docs, int base, long[] words) throws IOException {
    int end = words.length * Long.SIZE;
    for (int slot = docs.docID() - base; slot < end; slot = docs.nextDoc() - base) {
      words[slot >> 6] |= 1L << slot;
    }
  }

  /** Does the same, and appends each document's frequency as one byte. */
  public void read(PostingsEnum docs, int base, long[] words, BytesRefBuilder freqs)
      throws IOException {
    int end = words.length * Long.SIZE;
    for (int slot = docs.docID() - base; slot < end; slot = docs.nextDoc() - base) {
      words[slot >> 6] |= 1L << slot;
      freqs.append((byte) Math.min(docs.freq(), MAX_FREQ));
    }
  }
}

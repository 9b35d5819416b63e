// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;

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

  /**
   * Does the same, and lists each document's frequency as one byte. The words must be zero.
   *
   * @return the number of documents
   */
  public int read(PostingsEnum docs, int base, long[] words, byte[] freqs) throws IOException {
    int end = words.length * Long.SIZE;
    int count = 0;
    int word = 0;
    long bits = 0;
    for (int slot = docs.docID() - base; slot < end; slot = docs.nextDoc() - base) {
      // Keeping the current word in a register spares each document a wait for the store before.
      bits = (slot >> 6 == word ? bits : 0) | (1L << slot);
      word = slot >> 6;
      words[word] = bits;
      freqs[count++] = (byte) Math.min(docs.freq(), MAX_FREQ);
    }
    return count;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocAndFloatFeatureBuffer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;

/**
 * Turns a run of postings into bits. Lucene 10 gives postings a block at a time, and a dense block
 * as the bits that it is stored in.
 *
 * @lucene.internal
 */
public final class PostingsBits {
  /** The frequency that stands for itself and all higher ones. */
  public static final int MAX_FREQ = 255;

  private final DocAndFloatFeatureBuffer block = new DocAndFloatFeatureBuffer();

  /** One instance serves one thread. */
  public PostingsBits() {}

  /**
   * Sets a bit for each document from the current one on, as far as the words reach.
   *
   * @param base the document that the first bit stands for
   */
  public static void read(DocIdSetIterator docs, int base, long[] words) throws IOException {
    int length = words.length * Long.SIZE;
    docs.intoBitSet(base + length, new FixedBitSet(words, length), base);
  }

  /**
   * Does the same, and lists each document's frequency as one byte. The words must be zero.
   *
   * @return the number of documents
   */
  public int read(PostingsEnum docs, int base, long[] words, byte[] freqs) throws IOException {
    int end = base + words.length * Long.SIZE;
    int count = 0;
    while (docs.docID() < end) {
      docs.nextPostings(end, block);
      for (int i = 0; i < block.size; i++) {
        int slot = block.docs[i] - base;
        words[slot >> 6] |= 1L << slot;
        freqs[count + i] = (byte) Math.min((int) block.features[i], MAX_FREQ);
      }
      count += block.size;
    }
    return count;
  }
}

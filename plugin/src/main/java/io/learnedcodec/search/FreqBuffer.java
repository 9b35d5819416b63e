// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.compat.PostingsBits;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;

/**
 * The frequencies of the documents that were last read from some postings, in order. One buffer
 * serves all terms of a search, and each {@link TermCursor} copies out as much as it needs.
 */
final class FreqBuffer {
  private final PostingsBits bulk = new PostingsBits();
  private byte[] freqs = new byte[0];
  private int size;

  /**
   * Empties the buffer, and makes room for as many documents as these postings have in a window.
   */
  void reset(long docFreq) {
    size = 0;
    if (freqs.length < Math.min(docFreq, WindowBits.SIZE)) {
      freqs = new byte[(int) Math.min(2 * docFreq, WindowBits.SIZE)];
    }
  }

  /** Adds the frequency of the current document. */
  void add(PostingsEnum postings) throws IOException {
    freqs[size++] = (byte) Math.min(postings.freq(), PostingsBits.MAX_FREQ);
  }

  /**
   * Reads all of a window's documents into an empty set, and their frequencies into this buffer.
   */
  void readWindow(PostingsEnum postings, int base, WindowBits into) throws IOException {
    size = bulk.read(postings, base, into.words, freqs);
  }

  /** Returns the frequencies in the given array, or in a new one if that is too short. */
  byte[] copyTo(byte[] reuse) {
    byte[] copy = reuse.length < size ? new byte[Math.min(2 * size, WindowBits.SIZE)] : reuse;
    System.arraycopy(freqs, 0, copy, 0, size);
    return copy;
  }
}

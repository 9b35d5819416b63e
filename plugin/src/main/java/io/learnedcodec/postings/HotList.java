// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import java.io.IOException;
import java.util.List;

/**
 * One thread's cursor over the documents of a term, deleted ones included, a window at a time.
 * Windows must be visited in non-decreasing order; within one, documents in any order.
 *
 * @lucene.internal
 */
public abstract class HotList {
  /** The documents in a window. Every window's base is a multiple of it. */
  public static final int WINDOW = 4096;

  /** The words that hold a bit for each document of a window. */
  public static final int WORDS = WINDOW / Long.SIZE;

  /** The highest value of {@link #maxFreq} that is known to be the frequency itself. */
  public static final int MAX_EXACT_FREQ = 8;

  /** For subclasses. */
  protected HotList() {}

  /** The number of documents in the list. */
  public abstract int docFreq();

  /**
   * The base of the first window at or after {@code base} that may hold a document, or {@link
   * org.apache.lucene.search.DocIdSetIterator#NO_MORE_DOCS}.
   */
  public abstract int nextWindow(int base) throws IOException;

  /**
   * Overwrites the first {@link #WORDS} words with the documents of the window at {@code base},
   * unless it has none. {@link #maxFreq} reads the words, so the caller must not change them.
   *
   * @return whether there are any
   */
  public abstract boolean fill(int base, long[] words) throws IOException;

  /**
   * At most how often the term occurs in a document of the window last filled, which must have the
   * term. It is exact up to 8, and 1 if the field omits frequencies.
   */
  public abstract int maxFreq(int doc) throws IOException;

  /**
   * The pairs of frequency and norm that can score highest, by rising frequency. Frequencies are
   * exact here, however large, and the norm is 1 if the field omits norms.
   */
  public abstract List<Impact> impacts() throws IOException;
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import java.io.IOException;
import java.util.List;

/**
 * A cursor over the documents of one term, including deleted ones. It reads one window of {@link
 * #WINDOW} documents at a time. Windows must be visited in non-decreasing order, and the documents
 * within a window in any order. A cursor is not thread-safe.
 *
 * @lucene.internal
 */
public abstract class HotList {
  /**
   * The number of documents in a window. A window's first document, its base, is a multiple of
   * this.
   */
  public static final int WINDOW = 4096;

  /** The number of longs in a window's bitset. */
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
   * Writes the bitset of the window at {@code base} to the first {@link #WORDS} words. If the
   * window is empty, the words are left unchanged. {@link #maxFreq} reads them, so the caller must
   * not modify them.
   *
   * @return true if the window has any document
   */
  public abstract boolean fill(int base, long[] words) throws IOException;

  /**
   * Returns an upper bound on the term's frequency in a document, which must be set in the window
   * that was last filled. The bound is exact up to 8, and is 1 if the field omits frequencies.
   */
  public abstract int maxFreq(int doc) throws IOException;

  /**
   * Returns the term's competitive impacts in order of increasing frequency. These frequencies are
   * not rounded. The norm is 1 if the field omits norms.
   */
  public abstract List<Impact> impacts() throws IOException;
}

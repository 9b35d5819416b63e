// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.IntsRef;

/**
 * Iterates over the doc ids of one run, and is reset for each following run. Ids are decoded
 * lazily, so a run whose value the visitor rejects costs nothing, however long it is.
 */
final class RunDocs extends DocIdSetIterator {
  /** Short runs are decoded several at a time. */
  private static final int MIN_WINDOW = 32;

  private final DocColumn docs;
  private final long limit;

  private int[] window = IntsRef.EMPTY_INTS;
  private long windowStart;
  private long windowEnd;

  private long next;
  private long end;
  private int length;
  private int doc;

  /** The runs come in ascending order, and end at or before ordinal {@code limit}. */
  RunDocs(DocColumn docs, long limit) {
    this.docs = docs;
    this.limit = limit;
  }

  RunDocs reset(long firstOrdinal, int length) {
    this.next = firstOrdinal;
    this.end = firstOrdinal + length;
    this.length = length;
    this.doc = -1;
    return this;
  }

  int docAt(long ordinal) throws IOException {
    if (ordinal >= windowEnd) {
      long wanted = Math.min(DocBlock.SIZE, Math.max(MIN_WINDOW, end - ordinal));
      windowStart = ordinal;
      windowEnd = Math.min(limit, ordinal + wanted);
      window = docs.read(windowStart, (int) (windowEnd - windowStart));
    }
    return window[(int) (ordinal - windowStart)];
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    doc = next == end ? NO_MORE_DOCS : docAt(next++);
    return doc;
  }

  @Override
  public int advance(int target) throws IOException {
    return slowAdvance(target);
  }

  @Override
  public long cost() {
    return length;
  }
}

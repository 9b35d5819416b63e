// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.postings.HotList;
import java.util.Arrays;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;

/** The documents that are being matched, and the arithmetic on their bits. */
final class Window {
  static final int SIZE = HotList.WINDOW;
  static final int WORDS = HotList.WORDS;

  /** Stands for no documents. It is compared by identity and never written to. */
  static final long[] NONE = new long[WORDS];

  /**
   * The documents that can still match the whole query. It only shrinks within a window, so what
   * was read for it once holds for every later clause.
   */
  final long[] alive = new long[WORDS];

  /** The first document, within its segment. */
  int base;

  /** The document that Lucene is scoring, within its segment. */
  int hit;

  /** About how many documents of the segment match, which tells a scorer how it will be used. */
  long leadCost;

  /** Starts at {@code base} with every document below {@code maxDoc} alive. */
  void moveTo(int base, int maxDoc) {
    this.base = base;
    Arrays.fill(alive, -1L);
    int size = maxDoc - base;
    if (size < SIZE) {
      Arrays.fill(alive, size >> 6, WORDS, 0L);
      alive[size >> 6] = (1L << size) - 1;
    }
  }

  /** The base of the window that holds the document, which may be the end of an iterator. */
  static int baseOf(int doc) {
    return doc == DocIdSetIterator.NO_MORE_DOCS ? doc : doc & -SIZE;
  }

  /** The first bit at or after {@code slot}, or {@link #SIZE}. */
  static int next(long[] bits, int slot) {
    int word = slot >> 6;
    if (word >= WORDS) {
      return SIZE;
    }
    long rest = bits[word] & (-1L << slot);
    while (rest == 0) {
      if (++word == WORDS) {
        return SIZE;
      }
      rest = bits[word];
    }
    return (word << 6) + Long.numberOfTrailingZeros(rest);
  }

  static int count(long[] bits) {
    int count = 0;
    for (int i = 0; i < WORDS; i++) {
      count += Long.bitCount(bits[i]);
    }
    return count;
  }

  /** Writes the intersection, and returns it or {@link #NONE}. */
  static long[] and(long[] a, long[] b, long[] into) {
    if (a == NONE || b == NONE) {
      return NONE;
    }
    for (int i = 0; i < WORDS; i++) {
      into[i] = a[i] & b[i];
    }
    return orNone(into);
  }

  /** Writes the difference, and returns it or {@link #NONE}. */
  static long[] andNot(long[] a, long[] b, long[] into) {
    for (int i = 0; i < WORDS; i++) {
      into[i] = a[i] & ~b[i];
    }
    return orNone(into);
  }

  /** The union. It is only written if both sides have documents. */
  static long[] or(long[] a, long[] b, long[] into) {
    if (a == NONE || b == NONE) {
      return a == NONE ? b : a;
    }
    for (int i = 0; i < WORDS; i++) {
      into[i] = a[i] | b[i];
    }
    return into;
  }

  /** Writes a window's worth of bits that start anywhere, and returns them or {@link #NONE}. */
  static long[] slice(FixedBitSet set, int from, long[] into) {
    long[] words = set.getBits();
    int first = from >> 6;
    int shift = from & 63;
    for (int i = 0; i < WORDS; i++) {
      int at = first + i;
      long low = at < words.length ? words[at] : 0;
      long high = at + 1 < words.length ? words[at + 1] : 0;
      // Two steps, because a shift by 64 does nothing.
      into[i] = (low >>> shift) | (high << 1 << (63 - shift));
    }
    return orNone(into);
  }

  private static long[] orNone(long[] bits) {
    return next(bits, 0) == SIZE ? NONE : bits;
  }
}

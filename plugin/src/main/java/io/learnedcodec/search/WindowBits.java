// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.postings.HotList;
import java.util.Arrays;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;

/**
 * A set of documents within one window. A window is a run of {@value #SIZE} doc ids of a segment,
 * and its first doc id, the base, is a multiple of that size. A document's slot is its doc id minus
 * the base.
 *
 * <p>A window has 64 words, so one more word can record which of them are not zero. Operations
 * visit only those words, which keeps a window with few documents cheap.
 *
 * @lucene.internal
 */
public final class WindowBits {
  /** The number of documents in a window. */
  public static final int SIZE = HotList.WINDOW;

  static final int WORDS = HotList.WORDS;

  /** The empty set, which must never be written to. */
  static final WindowBits EMPTY = new WindowBits();

  /** Above this many words, a plain loop over all of them is faster than picking them out. */
  static final int DENSE_WORDS = 16;

  final long[] words = new long[WORDS];

  /** Bit {@code i} is set exactly if {@code words[i]} is not zero. */
  long usedWords;

  WindowBits() {}

  /** Returns the base of the window that holds a document, or passes on the end of an iterator. */
  static int baseOf(int doc) {
    return doc == DocIdSetIterator.NO_MORE_DOCS ? doc : doc & -SIZE;
  }

  boolean isEmpty() {
    return usedWords == 0;
  }

  /** Returns the number of documents. */
  public int cardinality() {
    int count = 0;
    if (Long.bitCount(usedWords) > DENSE_WORDS) {
      for (int word = 0; word < WORDS; word++) {
        count += Long.bitCount(words[word]);
      }
      return count;
    }
    for (long rest = usedWords; rest != 0; rest &= rest - 1) {
      count += Long.bitCount(words[Long.numberOfTrailingZeros(rest)]);
    }
    return count;
  }

  /** Returns the first slot at or after {@code slot} that is set, or {@link #SIZE} if none is. */
  public int nextSetBit(int slot) {
    if (slot >= SIZE) {
      return SIZE;
    }
    int word = slot >> 6;
    long rest = words[word] >>> slot;
    if (rest != 0) {
      return slot + Long.numberOfTrailingZeros(rest);
    }
    long later = usedWords & (-2L << word);
    if (later == 0) {
      return SIZE;
    }
    word = Long.numberOfTrailingZeros(later);
    return (word << 6) + Long.numberOfTrailingZeros(words[word]);
  }

  /** Adds the documents to a larger set, in which slot 0 is the bit at {@code offset}. */
  public void addTo(FixedBitSet target, int offset) {
    long[] into = target.getBits();
    int first = offset >> 6;
    if (Long.bitCount(usedWords) > DENSE_WORDS && first + WORDS < into.length) {
      long overflow = 0;
      for (int word = 0; word < WORDS; word++) {
        into[first + word] |= (words[word] << offset) | overflow;
        overflow = overflow(words[word], offset);
      }
      into[first + WORDS] |= overflow;
      return;
    }
    for (long rest = usedWords; rest != 0; rest &= rest - 1) {
      int word = Long.numberOfTrailingZeros(rest);
      into[first + word] |= words[word] << offset;
      if (overflow(words[word], offset) != 0) {
        into[first + word + 1] |= overflow(words[word], offset);
      }
    }
  }

  /**
   * Returns the bits that a left shift drops. It takes two steps, as Java ignores a shift by 64.
   */
  private static long overflow(long bits, int shift) {
    return bits >>> 1 >>> ~shift;
  }

  boolean get(int slot) {
    return (words[slot >> 6] >>> slot & 1) != 0;
  }

  void set(int slot) {
    words[slot >> 6] |= 1L << slot;
    usedWords |= 1L << (slot >> 6);
  }

  void clear(int slot) {
    setWord(slot >> 6, words[slot >> 6] & ~(1L << slot));
  }

  void setWord(int word, long bits) {
    words[word] = bits;
    usedWords = (usedWords & ~(1L << word)) | (isNonZero(bits) << word);
  }

  void clear() {
    clearWords(usedWords);
  }

  /** Becomes the set of the first {@code count} slots. */
  void setFirst(int count) {
    if (count < SIZE) {
      Arrays.fill(words, 0L);
      Arrays.fill(words, 0, count >> 6, -1L);
      words[count >> 6] = (1L << count) - 1;
      findUsedWords();
    } else {
      Arrays.fill(words, -1L);
      usedWords = -1L;
    }
  }

  /** Restores {@link #usedWords} after {@link #words} was written directly. */
  void findUsedWords() {
    long used = 0;
    for (int word = 0; word < WORDS; word++) {
      used |= isNonZero(words[word]) << word;
    }
    usedWords = used;
  }

  /** Becomes a copy of those words of {@code source} that are set in {@code wordMask}. */
  void copyWords(WindowBits source, long wordMask) {
    long copied = source.usedWords & wordMask;
    clearWords(usedWords & ~copied);
    for (long rest = copied; rest != 0; rest &= rest - 1) {
      int word = Long.numberOfTrailingZeros(rest);
      words[word] = source.words[word];
    }
    usedWords = copied;
  }

  /** Adds the documents of another set. */
  void or(WindowBits other) {
    if (Long.bitCount(other.usedWords) > DENSE_WORDS) {
      for (int word = 0; word < WORDS; word++) {
        words[word] |= other.words[word];
      }
    } else {
      for (long rest = other.usedWords; rest != 0; rest &= rest - 1) {
        int word = Long.numberOfTrailingZeros(rest);
        words[word] |= other.words[word];
      }
    }
    usedWords |= other.usedWords;
  }

  /** Becomes the union of two sets, of which the first may be this one, and returns itself. */
  WindowBits union(WindowBits a, WindowBits b) {
    if (a != this && Long.bitCount(a.usedWords | b.usedWords) > DENSE_WORDS) {
      for (int word = 0; word < WORDS; word++) {
        words[word] = a.words[word] | b.words[word];
      }
      usedWords = a.usedWords | b.usedWords;
      return this;
    } else if (a != this) {
      copyWords(a, -1L);
    }
    or(b);
    return this;
  }

  /** Becomes the intersection of two sets, either of which may be this one, and returns itself. */
  WindowBits intersect(WindowBits a, WindowBits b) {
    long common = a.usedWords & b.usedWords;
    if (Long.bitCount(common) > DENSE_WORDS) {
      for (int word = 0; word < WORDS; word++) {
        words[word] = a.words[word] & b.words[word];
      }
      findUsedWords();
    } else {
      combine(a, b, 0, common);
    }
    return this;
  }

  /** Becomes the documents of {@code a} that {@code b} lacks, and returns itself. */
  WindowBits subtract(WindowBits a, WindowBits b) {
    combine(a, b, -1L, a.usedWords);
    return this;
  }

  /** Computes {@code a & (b ^ flip)} for the words in the mask, and clears the others. */
  private void combine(WindowBits a, WindowBits b, long flip, long wordMask) {
    clearWords(usedWords & ~wordMask);
    long used = 0;
    for (long rest = wordMask; rest != 0; rest &= rest - 1) {
      int word = Long.numberOfTrailingZeros(rest);
      words[word] = a.words[word] & (b.words[word] ^ flip);
      used |= isNonZero(words[word]) << word;
    }
    usedWords = used;
  }

  /**
   * Becomes the documents of {@code within} that a larger set has too, and returns itself.
   *
   * @param offset the bit of the larger set that stands for slot 0
   */
  WindowBits intersect(WindowBits within, FixedBitSet set, int offset) {
    long[] source = set.getBits();
    int first = offset >> 6;
    long wordMask = within.usedWords;
    if (Long.bitCount(wordMask) > DENSE_WORDS && first + WORDS < source.length) {
      for (int word = 0; word < WORDS; word++) {
        words[word] =
            within.words[word] & shifted(source[first + word], source[first + word + 1], offset);
      }
      findUsedWords();
      return this;
    }
    clearWords(usedWords & ~wordMask);
    long used = 0;
    for (long rest = wordMask; rest != 0; rest &= rest - 1) {
      int word = Long.numberOfTrailingZeros(rest);
      int at = first + word;
      long low = at < source.length ? source[at] : 0;
      long high = at + 1 < source.length ? source[at + 1] : 0;
      words[word] = within.words[word] & shifted(low, high, offset);
      used |= isNonZero(words[word]) << word;
    }
    usedWords = used;
    return this;
  }

  /** Returns the 64 bits of two adjacent words that start at an offset into the first. */
  private static long shifted(long low, long high, int offset) {
    return (low >>> offset) | (high << 1 << ~offset);
  }

  private void clearWords(long wordMask) {
    if (wordMask == usedWords && Long.bitCount(wordMask) > DENSE_WORDS) {
      System.arraycopy(EMPTY.words, 0, words, 0, WORDS);
    } else {
      for (long rest = wordMask; rest != 0; rest &= rest - 1) {
        words[Long.numberOfTrailingZeros(rest)] = 0;
      }
    }
    usedWords &= ~wordMask;
  }

  /** Returns 1 or 0, without a branch. */
  static long isNonZero(long bits) {
    return (bits | -bits) >>> 63;
  }
}

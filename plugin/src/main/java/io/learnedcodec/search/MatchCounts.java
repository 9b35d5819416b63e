// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.util.Arrays;

/**
 * Counts how many clauses each document of a window matches. The counts are bit-sliced: for each 64
 * documents, word {@code i} holds binary digit {@code i} of their counts.
 */
final class MatchCounts {
  private final int digitCount;
  private final long[] digits;

  /** The words of the window in which some count is not zero. */
  private long usedWords;

  MatchCounts(int maxCount) {
    digitCount = Integer.SIZE - Integer.numberOfLeadingZeros(maxCount);
    digits = new long[digitCount * WindowBits.WORDS];
  }

  void clear() {
    if (Long.bitCount(usedWords) > WindowBits.DENSE_WORDS) {
      Arrays.fill(digits, 0L);
      usedWords = 0;
    }
    for (; usedWords != 0; usedWords &= usedWords - 1) {
      int first = Long.numberOfTrailingZeros(usedWords) * digitCount;
      for (int i = first; i < first + digitCount; i++) {
        digits[i] = 0;
      }
    }
  }

  /** Counts one more match for those documents of a set that are in the given words. */
  void increment(WindowBits docs, long wordMask) {
    usedWords |= docs.usedWords & wordMask;
    for (long rest = docs.usedWords & wordMask; rest != 0; rest &= rest - 1) {
      int word = Long.numberOfTrailingZeros(rest);
      // Two digits are always updated, since a branch on the first carry would be unpredictable.
      int at = word * digitCount;
      long carry = add(at++, docs.words[word]);
      do {
        carry = add(at++, carry);
      } while (carry != 0);
    }
  }

  /** Adds one to a digit of some counts, and returns the carry. */
  private long add(int at, long ones) {
    long before = digits[at];
    digits[at] = before ^ ones;
    return before & ones;
  }

  /**
   * Finds the documents whose count is at least {@code min}, which must be positive.
   *
   * @param into is overwritten and returned. It may be the same set as {@code docs}.
   */
  WindowBits selectAtLeast(int min, WindowBits docs, WindowBits into) {
    into.copyWords(docs, usedWords);
    long used = 0;
    for (long rest = into.usedWords; rest != 0; rest &= rest - 1) {
      int word = Long.numberOfTrailingZeros(rest);
      // Compares from the lowest digit up. A higher digit overrules the lower ones if it differs.
      long atLeast = -1L;
      for (int i = 0; i < digitCount; i++) {
        long digit = digits[word * digitCount + i];
        atLeast = ((min >> i) & 1) == 1 ? digit & atLeast : digit | atLeast;
      }
      into.words[word] &= atLeast;
      used |= WindowBits.isNonZero(into.words[word]) << word;
    }
    into.usedWords = used;
    return into;
  }
}

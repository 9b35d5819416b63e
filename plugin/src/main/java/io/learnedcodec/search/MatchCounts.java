// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.util.Arrays;

/**
 * Counts how many clauses each document of a window matches. The counts are bit-sliced: set {@code
 * i} holds binary digit {@code i} of every count, so one operation updates 64 documents.
 */
final class MatchCounts {
  private final WindowBits[] digits;

  MatchCounts(int maxCount) {
    digits = new WindowBits[Integer.SIZE - Integer.numberOfLeadingZeros(maxCount)];
    Arrays.setAll(digits, i -> new WindowBits());
  }

  void clear() {
    for (WindowBits digit : digits) {
      digit.clear();
    }
  }

  void increment(WindowBits docs) {
    for (long rest = docs.usedWords; rest != 0; rest &= rest - 1) {
      int word = Long.numberOfTrailingZeros(rest);
      long carry = docs.words[word];
      for (int i = 0; carry != 0; i++) {
        long before = digits[i].words[word];
        digits[i].setWord(word, before ^ carry);
        carry &= before;
      }
    }
  }

  /**
   * Finds the documents whose count is at least {@code min}, which must be positive.
   *
   * @param into is overwritten and returned. It may be the same set as {@code docs}.
   */
  WindowBits selectAtLeast(int min, WindowBits docs, WindowBits into) {
    long counted = 0;
    for (WindowBits digit : digits) {
      counted |= digit.usedWords;
    }
    into.copyWords(docs, counted);
    for (long rest = into.usedWords; rest != 0; rest &= rest - 1) {
      int word = Long.numberOfTrailingZeros(rest);
      // Compares from the lowest digit up. A higher digit overrules the lower ones if it differs.
      long atLeast = -1L;
      for (int i = 0; i < digits.length; i++) {
        long digit = digits[i].words[word];
        atLeast = (min >> i & 1) == 1 ? digit & atLeast : digit | atLeast;
      }
      into.setWord(word, into.words[word] & atLeast);
    }
    return into;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

/** Tells how many documents of a set come before a slot, so that values can be kept in a list. */
final class BitRanks {
  private final WindowBits bits;

  /** For each used word, the number of documents in the words before it. */
  private short[] before = new short[0];

  private boolean isValid;

  BitRanks(WindowBits bits) {
    this.bits = bits;
  }

  /** Must be called when the set has changed. */
  void invalidate() {
    isValid = false;
  }

  /** The slot must be in the set. */
  int rank(int slot) {
    if (!isValid) {
      countWords();
    }
    return before[slot >> 6] + Long.bitCount(bits.words[slot >> 6] & ((1L << slot) - 1));
  }

  private void countWords() {
    if (before.length == 0) {
      before = new short[WindowBits.WORDS];
    }
    int count = 0;
    for (long rest = bits.usedWords; rest != 0; rest &= rest - 1) {
      int word = Long.numberOfTrailingZeros(rest);
      before[word] = (short) count;
      count += Long.bitCount(bits.words[word]);
    }
    isValid = true;
  }
}

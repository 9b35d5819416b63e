// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The state of scoring one batch of a window's matches. A batch lies within an aligned run of
 * {@value #SIZE} documents, so that the arrays here stay small.
 *
 * <p>Clauses are scored one at a time for the whole batch. Each leaves a list of slots and scores
 * here, which its parent reads before it scores its next clause.
 */
final class ScoreBatch {
  static final int SIZE = 1024;

  /** How closely scores are computed. Each level costs more than the one before. */
  enum Precision {
    /** A matching term counts with its maximum score in the segment. */
    MAX_SCORES,
    /** A term is scored by its frequency and norm. A high frequency may be rounded up. */
    FREQUENCIES,
    /** The scores are Lucene's, to the last bit. */
    EXACT
  }

  /** The base of the window. */
  int base;

  /**
   * Identifies the batch. A batch is scored at most once at each precision, in rising order, and
   * each time for a subset of the documents before.
   */
  long id;

  Precision precision = Precision.EXACT;

  /** Cleared by a clause that gave an upper bound in place of a score. */
  boolean isExact;

  /** The slots that the last clause scored, in ascending order. */
  int[] slots = new int[0];

  float[] scores = new float[0];
  int size;

  private final List<ScoreSums> sums = new ArrayList<>();
  private int depth;

  /** Returns where an array of {@link #SIZE} values keeps the one for a slot. */
  static int index(int slot) {
    return slot & (SIZE - 1);
  }

  /** Starts a batch of the given number of documents. */
  void start(int base, int docs) {
    this.base = base;
    id++;
    if (slots.length < docs) {
      slots = new int[Math.min(SIZE, 4 * docs)];
      scores = new float[slots.length];
    }
  }

  /** Lists the documents that are in both sets. The caller then sets their scores. */
  void select(WindowBits docs, WindowBits matches) {
    int count = 0;
    for (long words = docs.usedWords & matches.usedWords; words != 0; words &= words - 1) {
      int word = Long.numberOfTrailingZeros(words);
      for (long rest = docs.words[word] & matches.words[word]; rest != 0; rest &= rest - 1) {
        slots[count++] = (word << 6) + Long.numberOfTrailingZeros(rest);
      }
    }
    size = count;
  }

  /** Gives every listed document the same score. */
  void fill(float score) {
    Arrays.fill(scores, 0, size, score);
  }

  /**
   * Returns empty sums for the documents that are in both sets. They are reused by all clauses at
   * one depth of the tree, so the caller must give them back with {@link #releaseSums}.
   */
  ScoreSums acquireSums(WindowBits docs, WindowBits matches) {
    if (depth == sums.size()) {
      sums.add(new ScoreSums());
    }
    ScoreSums free = sums.get(depth++);
    free.docs.intersect(docs, matches);
    return free;
  }

  void releaseSums() {
    depth--;
  }
}

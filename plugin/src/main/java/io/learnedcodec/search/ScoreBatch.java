// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The state of scoring one batch of a window's matches.
 *
 * <p>Clauses are scored one at a time for the whole batch. Each leaves a list of slots and scores
 * here, which its parent reads before it scores its next clause.
 */
final class ScoreBatch {
  /** A batch is dense if it has one in this many of the documents that it spans. */
  private static final int DENSE_RATIO = 4;

  /**
   * After this many batches, all are treated as dense. The search has then run for long enough to
   * repay arrays of a window's length.
   */
  private static final int SPARSE_BATCHES = 16;

  /** How closely scores are computed. Each level costs more than the one before. */
  enum Precision {
    /** A matching term counts with its maximum score in the segment. */
    MAX_SCORES,
    /** An essential term is scored by its frequency and norm, and any other by its maximum. */
    ESSENTIAL_FREQUENCIES,
    /** Every term is scored by its frequency and norm. A high frequency may be rounded up. */
    FREQUENCIES,
    /** The scores are Lucene's, to the last bit. */
    EXACT;

    boolean readsFrequencies(boolean isEssential) {
      return this != MAX_SCORES && (this != ESSENTIAL_FREQUENCIES || isEssential);
    }
  }

  /** The base of the window. */
  int base;

  /**
   * Identifies the batch. A batch is scored at most once at each precision, in rising order, and
   * each time for a subset of the documents before.
   */
  long id;

  Precision precision = Precision.EXACT;

  /** The lowest score of the whole query that is still wanted. A clause may take it as a hint. */
  float minCompetitiveScore;

  /** Cleared by a clause that gave an upper bound in place of a score. */
  boolean isExact;

  /** The slots that the last clause scored. They are in ascending order if the scores are exact. */
  int[] slots = new int[0];

  float[] scores = new float[0];
  int size;

  /** All documents of the batch. */
  final WindowBits docs = new WindowBits();

  private final BitRanks ranks = new BitRanks(docs);
  private final List<ScoreSums> sums = new ArrayList<>();
  private int depth;
  private int firstSlot;
  private boolean isDense;
  private int capacity;

  /**
   * Starts a batch with the first words of a set that is not empty.
   *
   * @param words those of the set's words that have not been in a batch yet
   * @param wanted the batch ends with the word that brings it to this many documents
   * @return the number of documents in the batch
   */
  int start(int base, WindowBits candidates, long words, int wanted) {
    this.base = base;
    id++;
    int count = 0;
    long rest = words;
    for (; rest != 0 && count < wanted; rest &= rest - 1) {
      count += Long.bitCount(candidates.words[Long.numberOfTrailingZeros(rest)]);
    }
    docs.copyWords(candidates, words ^ rest);
    ranks.invalidate();
    if (slots.length < count) {
      slots = new int[Math.min(4 * count, wanted + Long.SIZE)];
      scores = new float[slots.length];
    }
    int span = (Long.SIZE - Long.numberOfLeadingZeros(docs.usedWords)) * Long.SIZE;
    firstSlot = Long.numberOfTrailingZeros(docs.usedWords) * Long.SIZE;
    span -= firstSlot;
    isDense = span <= DENSE_RATIO * count || id > SPARSE_BATCHES;
    int needed = isDense ? span : count;
    if (capacity < needed) {
      capacity = Math.min(2 * needed, WindowBits.SIZE);
    }
    return count;
  }

  /** Returns how long an array must be to hold a value for each document, at its {@link #index}. */
  int capacity() {
    return capacity;
  }

  /**
   * Returns where an array keeps a document's value. That is its distance from the batch's start if
   * the batch is dense, which is the faster way, and otherwise its rank among the batch's
   * documents.
   */
  int index(int slot) {
    return isDense ? slot - firstSlot : ranks.rank(slot);
  }

  /** Lists the documents that are in both sets. The caller then sets their scores. */
  void select(WindowBits wanted, WindowBits matches) {
    size = 0;
    selectMore(wanted, matches);
  }

  /** Does the same, after the documents that are already listed. */
  void selectMore(WindowBits wanted, WindowBits matches) {
    int count = size;
    for (long words = wanted.usedWords & matches.usedWords; words != 0; words &= words - 1) {
      int word = Long.numberOfTrailingZeros(words);
      for (long rest = wanted.words[word] & matches.words[word]; rest != 0; rest &= rest - 1) {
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
  ScoreSums acquireSums(WindowBits wanted, WindowBits matches) {
    if (depth == sums.size()) {
      sums.add(new ScoreSums());
    }
    ScoreSums free = sums.get(depth++);
    free.docs.intersect(wanted, matches);
    return free;
  }

  void releaseSums() {
    depth--;
  }
}

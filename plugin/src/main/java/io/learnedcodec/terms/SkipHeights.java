// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

/**
 * Assigns the heights of a learning-augmented skip list. This is Algorithm 1 of Fu, Nguyen, Seo,
 * Zesch and Zhou, <i>Learning-Augmented Search Data Structures</i>.
 *
 * <p>An item is promoted to level {@code l} if its predicted frequency is at least {@code
 * 2^(l-1)/n}. Otherwise, the paper promotes it from level {@code l-1} on a coin flip. A segment
 * never changes, so this class promotes it exactly when its predecessor in level {@code l-1} was
 * not promoted. At least one of any two neighbors is therefore promoted, and the paper's expected
 * O(log n) search time holds in the worst case.
 *
 * @lucene.internal
 */
public final class SkipHeights {
  /** Bit {@code l} is set if the latest item of level {@code l} was not promoted further. */
  private long notPromoted;

  /** Starts an empty list. */
  public SkipHeights() {}

  /**
   * Returns the level that a predicted frequency guarantees: the greatest {@code l} with {@code p
   * >= 2^(l-1)/n}, or 0.
   */
  public static int predicted(double p, long n) {
    if (!(p >= 0 && p <= 1)) {
      throw new IllegalArgumentException("p must be between 0 and 1, got " + p);
    }
    if (n < 1) {
      throw new IllegalArgumentException("n must be positive, got " + n);
    }
    return Math.max(0, 1 + Math.getExponent(p * n));
  }

  /**
   * Returns the height of the next item in key order, whose prediction guarantees it level {@code
   * atLeast}.
   */
  public int next(int atLeast) {
    if (atLeast < 0 || atLeast >= Long.SIZE) {
      throw new IllegalArgumentException("no such level: " + atLeast);
    }
    // The item rises through every level whose bit is set and stops at the first clear one. That
    // is how a carry propagates when 1 is added.
    notPromoted = (notPromoted | ((1L << atLeast) - 1)) + 1;
    return Long.numberOfTrailingZeros(notPromoted);
  }
}

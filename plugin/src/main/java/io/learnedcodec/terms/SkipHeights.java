// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

/**
 * The heights of a learning-augmented skip list: Algorithm 1 of Fu, Nguyen, Seo, Zesch and Zhou,
 * <i>Learning-Augmented Search Data Structures</i>.
 *
 * <p>An item enters level {@code l} if its predicted frequency is at least {@code 2^(l-1)/n}.
 * Otherwise the paper lets it rise from level {@code l-1} on a coin flip. A segment never changes,
 * so here it rises exactly when its predecessor in level {@code l-1} did not. No two neighbours
 * stay behind, and the paper's expected O(log n) search becomes a worst case.
 *
 * @lucene.internal
 */
public final class SkipHeights {
  /** Bit {@code l} is set if the latest item of level {@code l} did not rise above it. */
  private long stayedBehind;

  /** Starts an empty list. */
  public SkipHeights() {}

  /**
   * The level that a prediction earns: the greatest {@code l} with {@code p >= 2^(l-1)/n}, or 0.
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

  /** The height of the next item in key order, whose prediction earns it level {@code atLeast}. */
  public int next(int atLeast) {
    if (atLeast < 0 || atLeast >= Long.SIZE) {
      throw new IllegalArgumentException("no such level: " + atLeast);
    }
    // Rising through every level whose last item stayed behind is the carry of an increment.
    stayedBehind = (stayedBehind | ((1L << atLeast) - 1)) + 1;
    return Long.numberOfTrailingZeros(stayedBehind);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;

/**
 * One clause of a query. It tells which documents of a window match, and bounds their scores from
 * above. One thread takes it through the segments, and through each segment's windows, in order.
 */
abstract class Node {
  /** What a bound may read. Each is tighter and dearer than the one before. */
  enum Detail {
    /** Which clauses a document matches. */
    PRESENCE,
    /** Also its frequencies and norms. Asked at most once for a document. */
    FREQUENCIES
  }

  /** Lucene rounds to a float at most twice in one clause, each time by at most 2^-24. */
  private static final double ROUNDING = 1 + 0x1p-22;

  final Window window;

  /** What {@link #match} last returned. */
  long[] bits = Window.NONE;

  /** About how many documents of the open segment match. */
  long cost;

  Node(Window window) {
    this.window = window;
  }

  /** At most about how many documents of the index match, or all of them if that is unknown. */
  abstract long estimate();

  /** Moves to a segment and sets {@link #cost}. After false, nothing else is asked about it. */
  abstract boolean open(LeafReaderContext segment) throws IOException;

  /**
   * A base at or after the given one before which nothing matches. Terms are shared between
   * clauses, so this must not move any of them beyond {@code base}.
   */
  abstract int nextWindow(int base) throws IOException;

  /**
   * The matches among {@code within}, which is part of {@link Window#alive}. Other bits mean
   * nothing, and the caller changes none. Asked at most once for a window.
   */
  final long[] match(long[] within) throws IOException {
    bits = find(within);
    return bits;
  }

  abstract long[] find(long[] within) throws IOException;

  /** Matches the clauses below that only add to the score, once the query's matches are known. */
  void matchOptional() throws IOException {}

  /** Adds the leaves that score in this segment. */
  abstract void addLeaves(List<Leaf> leaves) throws IOException;

  /**
   * The highest score of a document that matches none but {@linkplain Leaf#counted counted} leaves.
   */
  abstract double ceiling();

  /**
   * Bounds the scores of some matches. NaN, like infinity, means that there is no bound.
   *
   * @param docs bits of the window's given word, all of which match this clause
   * @param bounds takes a value for each of those bits, at its position in the word
   */
  abstract void bound(int word, long docs, Detail detail, double[] bounds) throws IOException;

  /** Makes a result computed in doubles a bound for the same computation in floats. */
  static double roundUp(double value) {
    if (value > Float.MAX_VALUE) {
      return Double.POSITIVE_INFINITY;
    }
    return value == 0 ? 0 : value * ROUNDING + Float.MIN_VALUE;
  }
}

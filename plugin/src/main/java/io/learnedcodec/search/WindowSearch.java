// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Takes a tree of nodes through a segment's windows, and hands out what matches. */
final class WindowSearch {
  private final Node root;
  private final Window window;
  private final @Nullable FixedBitSet liveDocs;
  private final Runnable checkLimits;
  private final long[] scratch = new long[Window.WORDS];

  /**
   * @param liveDocs of the whole index, or null to ask each segment
   */
  WindowSearch(Node root, @Nullable FixedBitSet liveDocs, Runnable checkLimits) {
    this.root = root;
    this.window = root.window;
    this.liveDocs = liveDocs;
    this.checkLimits = checkLimits;
  }

  /** Moves to a segment, and tells whether anything can match there. */
  boolean open(LeafReaderContext segment) throws IOException {
    boolean present = root.open(segment);
    window.leadCost = root.cost;
    return present;
  }

  /**
   * @param everyMatch gets every match, without a score
   */
  void search(
      LeafReaderContext segment,
      Tally tally,
      @Nullable LeafCollector everyMatch,
      @Nullable Ranking ranking)
      throws IOException {
    int maxDoc = segment.reader().maxDoc();
    int base = 0;
    while (base < maxDoc) {
      int next = root.nextWindow(base);
      if (next != base) {
        base = next;
        continue;
      }
      checkLimits.run();
      window.moveTo(base, maxDoc);
      long[] matches = withoutDeleted(match(), segment);
      if (matches != Window.NONE) {
        tally.add(segment.docBase + base, matches);
        if (everyMatch != null) {
          collect(matches, everyMatch);
        }
        if (ranking != null) {
          ranking.collect(matches);
        }
      }
      base = (int) Math.min(maxDoc, (long) base + Window.SIZE);
    }
  }

  private long[] match() throws IOException {
    long[] found = root.match(window.alive);
    return found == window.alive ? found : Window.and(window.alive, found, window.alive);
  }

  private long[] withoutDeleted(long[] matches, LeafReaderContext segment) {
    Bits live = segment.reader().getLiveDocs();
    if (live == null || matches == Window.NONE) {
      return matches;
    }
    if (liveDocs != null) {
      long[] slice = Window.slice(liveDocs, segment.docBase + window.base, scratch);
      return Window.and(matches, slice, matches);
    }
    for (int i = Window.next(matches, 0); i < Window.SIZE; i = Window.next(matches, i + 1)) {
      if (!live.get(window.base + i)) {
        matches[i >> 6] ^= 1L << i;
      }
    }
    return matches;
  }

  private void collect(long[] matches, LeafCollector collector) throws IOException {
    for (int word = 0; word < Window.WORDS; word++) {
      int first = window.base + (word << 6);
      for (long rest = matches[word]; rest != 0; rest &= rest - 1) {
        collector.collect(first + Long.numberOfTrailingZeros(rest));
      }
    }
  }
}

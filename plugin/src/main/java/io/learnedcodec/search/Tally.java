// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;
import org.apache.lucene.util.FixedBitSet;

/**
 * Counts every match. A subclass can keep them too.
 *
 * @lucene.internal
 */
public class Tally {
  private int count;

  /** Starts at none. */
  public Tally() {}

  /** The matches so far. */
  public final int count() {
    return count;
  }

  /**
   * Takes a run of documents, later than any before.
   *
   * @param first the id, in the whole index, of the document that the first bit stands for
   * @param words a bit for each document. The array is used again.
   * @param size how many bits are set
   */
  protected void keep(int first, long[] words, int size) {}

  /** Takes one document of the whole index, later than any before. */
  protected void keep(int doc) {}

  /** Takes the matches of a whole segment, later than any before. */
  public final void add(int docBase, FixedBitSet segment) {
    int size = segment.cardinality();
    keep(docBase, segment.getBits(), size);
    count += size;
  }

  final void add(int first, long[] words) {
    int size = Window.count(words);
    keep(first, words, size);
    count += size;
  }

  /** For a search that goes one document at a time. */
  final Collector asCollector() {
    return new SimpleCollector() {
      private int docBase;

      @Override
      protected void doSetNextReader(LeafReaderContext segment) {
        docBase = segment.docBase;
      }

      @Override
      public void collect(int doc) {
        keep(docBase + doc);
        count++;
      }

      @Override
      public ScoreMode scoreMode() {
        return ScoreMode.COMPLETE_NO_SCORES;
      }
    };
  }
}

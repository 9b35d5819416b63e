// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.compat.LuceneApi;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.CollectionTerminatedException;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.LeafCollector;
import org.jspecify.annotations.Nullable;

/**
 * Hands matches to a Lucene collector that needs no scores, such as one that sorts by a field. If
 * the collector has a {@linkplain LeafCollector#competitiveIterator competitive iterator}, it gets
 * only the matches on that. Its own count of hits then means nothing.
 *
 * @lucene.internal
 */
public final class UnscoredCollection implements MatchConsumer {
  private final Collector collector;
  private int maxDoc;

  /** Null once the collector wants no more of the segment. */
  private @Nullable LeafCollector leaf;

  private boolean isStarted;
  private @Nullable DocIdSetIterator competitive;

  /** The collector's score mode must be one that needs no scores. */
  public UnscoredCollection(Collector collector) {
    this.collector = collector;
  }

  @Override
  public void startSegment(LeafReaderContext segment) throws IOException {
    maxDoc = segment.reader().maxDoc();
    leaf = collector.getLeafCollector(segment);
    isStarted = false;
  }

  @Override
  public void accept(int base, WindowBits matches) throws IOException {
    if (leaf == null) {
      return;
    } else if (!isStarted) {
      // A numeric sort looks up the competitive documents in the field's points only if they are
      // far fewer than the scorer's cost. The first window tells about what that cost is.
      long windows = (maxDoc - base - 1) / WindowBits.SIZE + 1L;
      leaf.setScorer(
          LuceneApi.scorerOfCost((int) Math.min(maxDoc, windows * matches.cardinality())));
      competitive = leaf.competitiveIterator();
      isStarted = true;
    }
    try {
      if (competitive == null) {
        collectAll(leaf, base, matches);
      } else {
        collectCompetitive(leaf, competitive, base, matches);
      }
    } catch (CollectionTerminatedException e) {
      finishSegment();
    }
  }

  private static void collectAll(LeafCollector target, int base, WindowBits matches)
      throws IOException {
    for (long words = matches.usedWords; words != 0; words &= words - 1) {
      int word = Long.numberOfTrailingZeros(words);
      for (long rest = matches.words[word]; rest != 0; rest &= rest - 1) {
        target.collect(base + (word << 6) + Long.numberOfTrailingZeros(rest));
      }
    }
  }

  private static void collectCompetitive(
      LeafCollector target, DocIdSetIterator competitive, int base, WindowBits matches)
      throws IOException {
    int slot = matches.nextSetBit(Math.max(0, competitive.docID() - base));
    while (slot < WindowBits.SIZE) {
      int doc = base + slot;
      int wanted = competitive.docID() < doc ? competitive.advance(doc) : competitive.docID();
      if (wanted == doc) {
        target.collect(wanted++);
      }
      slot = matches.nextSetBit(wanted - base);
    }
  }

  @Override
  public void finishSegment() throws IOException {
    if (leaf != null) {
      leaf.finish();
      leaf = null;
    }
  }
}

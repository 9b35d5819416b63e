// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.compat.PostingsBits;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Reads a {@link DocIdSetIterator} one window at a time, in the cheapest way that it allows. */
final class IteratorReader {
  /** An iterator is advanced from candidate to candidate if it has this many documents for each. */
  private static final int SKIP_RATIO = 5;

  /** Reading a frequency for each document makes skipping pay sooner. */
  private static final int SKIP_RATIO_WITH_FREQS = 3;

  /** From this many documents in a window, Lucene's bulk methods beat setting single bits. */
  private static final int BULK_DOCS = 24;

  /** Lucene does not export the class. */
  private static final Class<?> ALL_DOCS = DocIdSetIterator.all(1).getClass();

  private final DocIdSetIterator iterator;
  private final @Nullable FixedBitSet bitSet;
  private final boolean hasAllDocs;
  private final long docsPerWindow;

  IteratorReader(DocIdSetIterator iterator, int maxDoc) {
    this.iterator = iterator;
    this.bitSet = BitSetIterator.getFixedBitSetOrNull(iterator);
    this.hasAllDocs = iterator.getClass() == ALL_DOCS && iterator.cost() == maxDoc;
    this.docsPerWindow = Math.min(iterator.cost(), maxDoc) * WindowBits.SIZE / maxDoc;
  }

  /** See {@link Clause#nextWindow}. It never moves the iterator. */
  int nextWindow(int base) {
    return Math.max(base, WindowBits.baseOf(iterator.docID()));
  }

  /**
   * Reads the window's documents. Those outside {@code candidates} may be left out.
   *
   * @param into is overwritten and returned, unless the result is empty
   * @param freqs if not null, is set to the frequencies of the documents that were read. The
   *     iterator must then be postings.
   */
  WindowBits read(int base, WindowBits candidates, WindowBits into, @Nullable FreqBuffer freqs)
      throws IOException {
    if (bitSet != null) {
      return into.intersect(candidates, bitSet, base);
    } else if (hasAllDocs) {
      return into.intersect(candidates, candidates);
    } else if (iterator.docID() - base >= WindowBits.SIZE) {
      return WindowBits.EMPTY;
    }
    into.clear();
    if (freqs != null) {
      freqs.reset(iterator.cost());
    }
    if (shouldSkip(candidates, freqs == null ? SKIP_RATIO : SKIP_RATIO_WITH_FREQS)) {
      readCandidates(base, candidates, into, freqs);
      return into;
    }
    int slot = advanceTo(base) - base;
    if (docsPerWindow < BULK_DOCS) {
      long used = 0;
      for (; slot < WindowBits.SIZE; slot = iterator.nextDoc() - base) {
        into.words[slot >> 6] |= 1L << slot;
        used |= 1L << (slot >> 6);
        if (freqs != null) {
          freqs.add((PostingsEnum) iterator);
        }
      }
      into.usedWords = used;
    } else if (slot < WindowBits.SIZE) {
      if (freqs == null) {
        PostingsBits.read(iterator, base, into.words);
      } else {
        freqs.readWindow((PostingsEnum) iterator, base, into);
      }
      into.findUsedWords();
    }
    return into;
  }

  private boolean shouldSkip(WindowBits candidates, int ratio) {
    // A window that is full of candidates is the commonest case, and its first word mostly shows
    // it.
    return docsPerWindow > ratio
        && candidates.words[0] != -1L
        && (long) candidates.cardinality() * ratio < docsPerWindow;
  }

  private void readCandidates(
      int base, WindowBits candidates, WindowBits into, @Nullable FreqBuffer freqs)
      throws IOException {
    int wanted = candidates.nextSetBit(0);
    while (wanted < WindowBits.SIZE) {
      int slot = advanceTo(base + wanted) - base;
      if (slot == wanted) {
        add(slot++, into, freqs);
      }
      wanted = candidates.nextSetBit(slot);
    }
  }

  private int advanceTo(int target) throws IOException {
    return iterator.docID() < target ? iterator.advance(target) : iterator.docID();
  }

  private void add(int slot, WindowBits into, @Nullable FreqBuffer freqs) throws IOException {
    into.set(slot);
    if (freqs != null) {
      freqs.add((PostingsEnum) iterator);
    }
  }
}

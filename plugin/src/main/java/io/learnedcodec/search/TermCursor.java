// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.compat.PostingsBits;
import io.learnedcodec.postings.HotList;
import io.learnedcodec.postings.Impact;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Reads the documents of one term a window at a time, from its hot list or else from its postings.
 *
 * <p>Several clauses can share a cursor, as a term and a phrase that holds it do. A window is then
 * read once, for the candidates of the clause that asks first. So the planner shares a cursor only
 * between clauses whose candidates include every document that can still match the whole query.
 */
final class TermCursor {
  private final FreqBuffer buffer;
  private final WindowBits bits = new WindowBits();
  private final BitRanks ranks = new BitRanks(bits);

  private boolean needsFreqs;

  /** The frequencies of the documents in {@link #bits}, in order. */
  private byte[] freqs = BytesRef.EMPTY_BYTES;

  /** How many clauses read this cursor. */
  int users;

  private TermLookup.@Nullable SegmentTerm term;
  private int maxDoc;
  private @Nullable HotList hotList;
  private @Nullable IteratorReader postings;
  private int loadedBase;
  private WindowBits loaded = WindowBits.EMPTY;

  TermCursor(FreqBuffer buffer) {
    this.buffer = buffer;
  }

  /** Must be called before the first segment if {@link #addFreqs} will be. */
  void keepFreqs() {
    needsFreqs = true;
  }

  /** Moves to the term in another segment. A further call for the same one changes nothing. */
  @SuppressWarnings("ReferenceEquality")
  void open(TermLookup.SegmentTerm next, int maxDoc) throws IOException {
    if (next != term) {
      this.term = next;
      this.maxDoc = maxDoc;
      hotList = next.hotList();
      postings = null;
      loadedBase = -1;
    }
  }

  TermLookup.SegmentTerm term() {
    return Objects.requireNonNull(term);
  }

  /** See {@link Clause#nextWindow}. */
  int nextWindow(int base) throws IOException {
    if (hotList != null) {
      return hotList.nextWindow(base);
    }
    // Another clause may have read this window, which leaves the postings beyond it.
    return postings == null || loadedBase == base ? base : postings.nextWindow(base);
  }

  /** Returns the term's documents in a window. Those that are not candidates may be left out. */
  WindowBits load(int base, WindowBits candidates) throws IOException {
    if (loadedBase != base) {
      loadedBase = base;
      loaded = hotList == null ? readPostings(base, candidates) : readHotList(hotList, base);
    }
    return loaded;
  }

  /** Returns whether the window that was last loaded has the term in a slot. */
  boolean has(int slot) {
    return loaded.get(slot);
  }

  private WindowBits readHotList(HotList list, int base) throws IOException {
    if (!list.fill(base, bits.words)) {
      return WindowBits.EMPTY;
    }
    bits.findUsedWords();
    return bits;
  }

  private WindowBits readPostings(int base, WindowBits candidates) throws IOException {
    if (postings == null) {
      int flags = needsFreqs ? PostingsEnum.FREQS : PostingsEnum.NONE;
      postings = new IteratorReader(term().postings(null, flags), maxDoc);
    }
    WindowBits docs = postings.read(base, candidates, bits, needsFreqs ? buffer : null);
    if (needsFreqs && !docs.isEmpty()) {
      freqs = buffer.copyTo(freqs);
      ranks.invalidate();
    }
    return docs;
  }

  /**
   * Adds the term's frequency to the score of each document that the batch lists. A frequency above
   * {@link #exactFreqLimit} is rounded up.
   */
  void addFreqs(ScoreBatch batch) throws IOException {
    int[] slots = batch.slots;
    float[] sums = batch.scores;
    if (hotList != null) {
      for (int i = 0; i < batch.size; i++) {
        if (loaded.get(slots[i])) {
          sums[i] += hotList.maxFreq(loadedBase + slots[i]);
        }
      }
      return;
    }
    for (int i = 0; i < batch.size; i++) {
      if (loaded.get(slots[i])) {
        int freq = freqs[ranks.rank(slots[i])] & 0xFF;
        sums[i] += freq == PostingsBits.MAX_FREQ ? Integer.MAX_VALUE : freq;
      }
    }
  }

  int exactFreqLimit() {
    return hotList == null ? PostingsBits.MAX_FREQ - 1 : HotList.MAX_EXACT_FREQ;
  }

  /** Returns the pairs of frequency and norm that can score highest, if they are known. */
  @Nullable List<Impact> impacts() throws IOException {
    return hotList == null ? null : hotList.impacts();
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.compat.PostingsBits;
import io.learnedcodec.postings.HotList;
import io.learnedcodec.postings.Impact;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The documents of one term, a window at a time, from its hot list or else from its postings. All
 * clauses with that term share one cursor.
 */
final class TermCursor {
  /** Postings are skipped through if they are this many times the documents that are alive. */
  private static final int SKIP_RATIO = 8;

  private final TermLookup.Found term;
  private final Window window;
  private final long[] words = new long[Window.WORDS];
  private final PostingsBits bulk = new PostingsBits(new FixedBitSet(words, Window.SIZE));

  private boolean needsFreqs;
  private byte[] freqs = new byte[0];

  private @Nullable LeafReaderContext segment;
  private @Nullable HotList hot;
  private @Nullable PostingsEnum postings;
  private int docFreq;
  private int docsPerWindow;
  private int loadedBase;
  private long[] loaded = Window.NONE;

  TermCursor(TermLookup.Found term, Window window) {
    this.term = term;
    this.window = window;
  }

  TermLookup.Found term() {
    return term;
  }

  /** Must be called before the first segment if {@link #maxFreq} will be. */
  void keepFreqs() {
    needsFreqs = true;
  }

  /** Moves to a segment, and returns the term's document frequency there. */
  int open(LeafReaderContext next) throws IOException {
    if (next != segment) {
      segment = next;
      docFreq = term.docFreq(next);
      docsPerWindow = (int) ((long) docFreq * Window.SIZE / next.reader().maxDoc());
      hot = docFreq == 0 ? null : term.hotList(next);
      postings = null;
      loadedBase = -1;
    }
    return docFreq;
  }

  /** Moves each to a segment, and returns those that have documents there. */
  static TermCursor[] openAll(List<TermCursor> terms, LeafReaderContext segment)
      throws IOException {
    TermCursor[] present = new TermCursor[terms.size()];
    int count = 0;
    for (TermCursor term : terms) {
      if (term.open(segment) > 0) {
        present[count++] = term;
      }
    }
    return count == present.length ? present : Arrays.copyOf(present, count);
  }

  int nextWindow(int base) throws IOException {
    if (hot != null) {
      return hot.nextWindow(base);
    }
    PostingsEnum docs = postings();
    return Window.baseOf(docs.docID() < base ? docs.advance(base) : docs.docID());
  }

  /** The term's documents in the window. Those that are not alive may be missing. */
  long[] load() throws IOException {
    if (loadedBase != window.base) {
      loadedBase = window.base;
      boolean any = hot != null ? hot.fill(loadedBase, words) : decode(loadedBase);
      loaded = any ? words : Window.NONE;
    }
    return loaded;
  }

  /** A bound on the frequency in a loaded document, which is exact unless it is high. */
  int maxFreq(int slot) throws IOException {
    if (hot != null) {
      return hot.maxFreq(loadedBase + slot);
    }
    int freq = freqs[slot] & 0xFF;
    return freq == PostingsBits.SATURATED ? Integer.MAX_VALUE : freq;
  }

  /** The pairs of frequency and norm that score highest in the segment, if they are known. */
  @Nullable List<Impact> impacts() throws IOException {
    return hot == null ? null : hot.impacts();
  }

  private PostingsEnum postings() throws IOException {
    if (postings == null) {
      int flags = needsFreqs ? PostingsEnum.FREQS : PostingsEnum.NONE;
      postings = term.postings(Objects.requireNonNull(segment), flags);
      if (needsFreqs && freqs.length == 0) {
        freqs = new byte[Window.SIZE];
      }
    }
    return postings;
  }

  private boolean decode(int base) throws IOException {
    PostingsEnum docs = postings();
    if (docs.docID() - base >= Window.SIZE) {
      return false;
    }
    Arrays.fill(words, 0L);
    boolean skip =
        docsPerWindow > SKIP_RATIO && Window.count(window.alive) * SKIP_RATIO < docsPerWindow;
    return skip ? skipToAlive(docs, base) : scan(docs, base);
  }

  private boolean scan(PostingsEnum docs, int base) throws IOException {
    int slot = (docs.docID() < base ? docs.advance(base) : docs.docID()) - base;
    if (slot >= Window.SIZE) {
      return false;
    } else if (needsFreqs) {
      bulk.read(docs, base, freqs);
    } else {
      bulk.read(docs, base);
    }
    return true;
  }

  private boolean skipToAlive(PostingsEnum docs, int base) throws IOException {
    boolean any = false;
    int wanted = Window.next(window.alive, 0);
    while (wanted < Window.SIZE) {
      int slot = (docs.docID() < base + wanted ? docs.advance(base + wanted) : docs.docID()) - base;
      if (slot == wanted) {
        keep(docs, slot++);
        any = true;
      }
      wanted = Window.next(window.alive, slot);
    }
    return any;
  }

  private void keep(PostingsEnum docs, int slot) throws IOException {
    words[slot >> 6] |= 1L << slot;
    if (needsFreqs) {
      freqs[slot] = (byte) Math.min(docs.freq(), PostingsBits.SATURATED);
    }
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BitUtil;

/** Reads a list that {@link ListWriter} wrote, in place. */
final class ListCursor extends HotList {
  private static final long IN_SHORTS = -1;

  private final IndexInput bulk;
  private final RegionInput in;
  private final boolean hasFreqs;

  private final int windows;
  private final long entry;
  private final long offsets;
  private final long start;
  private final int docFreq;

  private final byte[] shorts = new byte[ListLayout.MIN_DOCS_FOR_BITS * Short.BYTES];

  /**
   * The number of documents before each word. It is computed lazily, because many windows need no
   * frequencies.
   */
  private final short[] ranks = new short[WORDS];

  private boolean ranked;
  private long[] bits = new long[0];

  /** Where the window's frequencies are in the file, or {@link #IN_SHORTS}. */
  private long freqs;

  /** Both inputs must cover the whole file and be safe for the calling thread to use. */
  ListCursor(IndexInput bulk, RegionInput in, ListLayout layout, long entry) throws IOException {
    this.bulk = bulk;
    this.in = in;
    this.entry = entry;
    hasFreqs = layout.hasFreqs();

    windows = layout.windows();
    offsets = entry - layout.offsetsBytes();
    start = offsets - offset(windows);
    docFreq = in.readInt(entry);
  }

  private long offset(int window) throws IOException {
    return Integer.toUnsignedLong(in.readInt(offsets + (long) window * Integer.BYTES));
  }

  @Override
  public int docFreq() {
    return docFreq;
  }

  @Override
  public int nextWindow(int base) throws IOException {
    for (int window = base / WINDOW; window < windows; window++) {
      if (offset(window) != offset(window + 1)) {
        return window * WINDOW;
      }
    }
    return DocIdSetIterator.NO_MORE_DOCS;
  }

  @Override
  public boolean fill(int base, long[] words) throws IOException {
    int window = base / WINDOW;
    long from = window < windows ? offset(window) : 0;
    int length = window < windows ? (int) (offset(window + 1) - from) : 0;
    if (length == 0) {
      return false;
    }
    bits = words;
    ranked = false;
    bulk.seek(start + from);
    if (length >= ListLayout.BITS_BYTES) {
      bulk.readLongs(words, 0, WORDS);
      freqs = start + from + ListLayout.BITS_BYTES;
      return true;
    }
    bulk.readBytes(shorts, 0, length);
    freqs = IN_SHORTS;
    Arrays.fill(words, 0, WORDS, 0);
    for (int i = 0; i < length; i += Short.BYTES) {
      int doc = (short) BitUtil.VH_LE_SHORT.get(shorts, i);
      words[(doc >>> 6) & (WORDS - 1)] |= 1L << doc;
    }
    return true;
  }

  @Override
  public int maxFreq(int doc) throws IOException {
    if (!hasFreqs) {
      return 1;
    }
    int word = (doc >>> 6) & (WORDS - 1);
    assert (bits[word] & 1L << doc) != 0 : "the window last filled lacks document " + doc;
    if (!ranked) {
      rankWords();
    }
    int rank = ranks[word] + Long.bitCount(bits[word] & ((1L << doc) - 1));
    return FreqCode.bound(
        freqs == IN_SHORTS
            ? (short) BitUtil.VH_LE_SHORT.get(shorts, rank * Short.BYTES) >>> ListLayout.DOC_BITS
            : in.readByte(freqs + rank / 2) >>> (rank % 2 * FreqCode.BITS));
  }

  private void rankWords() {
    int rank = 0;
    for (int word = 0; word < WORDS; word++) {
      ranks[word] = (short) rank;
      rank += Long.bitCount(bits[word]);
    }
    ranked = true;
  }

  @Override
  public List<Impact> impacts() throws IOException {
    bulk.seek(entry + ListLayout.TERM_OFFSET);
    bulk.skipBytes(Byte.toUnsignedInt(bulk.readByte()));
    int count = bulk.readVInt();
    List<Impact> impacts = new ArrayList<>(Math.min(count, ListLayout.MAX_IMPACTS));
    for (int i = 0; i < count; i++) {
      impacts.add(new Impact(bulk.readVInt(), bulk.readZLong()));
    }
    return impacts;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.ScratchFiles;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.IOUtils;

/**
 * Builds a {@link MissFilter} in bounded heap, one window of words at a time. The first window is
 * filled as terms arrive. Hashes for each later window are kept in a {@link SpillBuffer} until the
 * end, so each hash is handled at most twice.
 */
final class MissFilterWriter implements Closeable {
  /** 8 MB, which covers 6 to 8 million terms. */
  static final int WINDOW_WORDS = 1 << 20;

  private static final int SPILL_PAGE_BYTES = 1 << 15;

  private final int words;
  private final long[] window;
  private final List<SpillBuffer> laterWindows = new ArrayList<>();

  MissFilterWriter(ScratchFiles files, int words, int windowWords) {
    this.words = words;
    window = new long[Math.min(words, windowWords)];
    for (long start = window.length; start < words; start += window.length) {
      laterWindows.add(new SpillBuffer(files, SPILL_PAGE_BYTES));
    }
  }

  int words() {
    return words;
  }

  /** Adds the term of a {@link MissFilter#hash}. */
  void add(long hash) throws IOException {
    int word = MissFilter.word(hash, words);
    if (word < window.length) {
      window[word] |= MissFilter.bits(hash);
    } else {
      laterWindows.get(word / window.length - 1).append(Long.BYTES).writeLong(hash);
    }
  }

  void finish(DataOutput out) throws IOException {
    writeWindow(out, window.length);
    int start = 0;
    for (SpillBuffer hashes : laterWindows) {
      start += window.length;
      Arrays.fill(window, 0);
      hashes.startReading();
      for (DataInput in = hashes.next(); in != null; in = hashes.next()) {
        long hash = in.readLong();
        window[MissFilter.word(hash, words) - start] |= MissFilter.bits(hash);
      }
      writeWindow(out, Math.min(window.length, words - start));
    }
  }

  private void writeWindow(DataOutput out, int length) throws IOException {
    for (int i = 0; i < length; i++) {
      out.writeLong(window[i]);
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(laterWindows);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.util.Arrays;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.RamUsageEstimator;

/**
 * The matches of a query in one segment, deleted documents included, kept so that they can be
 * {@linkplain Evaluator#replay replayed}. Only the words that are not zero are stored, so the size
 * is at most that of a bit set, and far less for few or clustered matches.
 *
 * @lucene.internal
 */
public final class RecordedMatches implements Accountable {
  /** For each window with a match: its base, its used words, and then those words. */
  private final long[] data;

  private RecordedMatches(long[] data) {
    this.data = data;
  }

  @Override
  public long ramBytesUsed() {
    return RamUsageEstimator.sizeOf(data);
  }

  /** Returns a clause that matches these documents in the segment that they were recorded in. */
  Clause asClause() {
    return new Replay();
  }

  /** Records one segment. */
  static final class Recorder implements MatchConsumer {
    private long[] data = new long[0];
    private int size;

    @Override
    public void startSegment(LeafReaderContext segment) {}

    @Override
    public void accept(int base, WindowBits matches) {
      if (data.length < size + 2 + WindowBits.WORDS) {
        data = ArrayUtil.growExact(data, 2 * size + 2 + WindowBits.WORDS);
      }
      data[size++] = base;
      data[size++] = matches.usedWords;
      for (long rest = matches.usedWords; rest != 0; rest &= rest - 1) {
        data[size++] = matches.words[Long.numberOfTrailingZeros(rest)];
      }
    }

    RecordedMatches finish() {
      return new RecordedMatches(Arrays.copyOf(data, size));
    }
  }

  /** It expects to be asked about every window that it names. */
  private final class Replay extends UnscoredClause {
    private final WindowBits window = new WindowBits();
    private int position;

    @Override
    boolean open(LeafReaderContext segment) {
      return true;
    }

    @Override
    int nextWindow(int base) {
      return position < data.length ? (int) data[position] : DocIdSetIterator.NO_MORE_DOCS;
    }

    @Override
    WindowBits findMatches(int base, WindowBits candidates) {
      long usedWords = data[position + 1];
      position += 2;
      if (usedWords == -1L) {
        System.arraycopy(data, position, window.words, 0, WindowBits.WORDS);
        position += WindowBits.WORDS;
        window.usedWords = usedWords;
        return window;
      }
      window.clear();
      window.usedWords = usedWords;
      for (long rest = window.usedWords; rest != 0; rest &= rest - 1) {
        window.words[Long.numberOfTrailingZeros(rest)] = data[position++];
      }
      return window;
    }
  }
}

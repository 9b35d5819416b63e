// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns.layout;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The documents of each of a field's commonest values, and those without a value, in a form that is
 * fast to intersect with a bitset. Values are ranked by their number of documents, including
 * deleted ones. The few commonest have a bitset, and the others a list of gaps of a fixed width.
 *
 * <pre>
 * header  int size, words in a bitset, the most documents of any value that is left out
 * ranks   for each value, and then for no value: int start of its set, ordinal, documents, bytes in
 *         a gap (0 for a bitset); then int end of the last set
 * sets    for each rank: the gaps between its documents, or its words and then its value's bytes
 * </pre>
 *
 * @lucene.internal
 */
public final class CommonValues {
  static final int MAX_SIZE = 1024;
  static final int BITSET = 0;

  private static final int HEADER_BYTES = 3 * Integer.BYTES;
  private static final int RANK_BYTES = 4 * Integer.BYTES;

  // The ints of a rank. The last rank is followed by a start alone.
  private static final int START = 0;
  private static final int ORD = 1;
  private static final int FREQUENCY = 2;
  private static final int GAP_BYTES = 3;

  // Rough nanoseconds to intersect a set. Most of it is waiting for memory.
  private static final double BYTE_COST = 0.4;
  private static final double SET_COST = 25;

  private final ByteBuffer data;
  private final int size;
  private final int wordCount;
  private final int restFrequency;

  CommonValues(ByteBuffer data) {
    this.data = data;
    size = data.getInt(0);
    wordCount = data.getInt(Integer.BYTES);
    restFrequency = data.getInt(2 * Integer.BYTES);
  }

  /** Where the first set begins in a column of this many values. */
  static int setsStart(int size) {
    return HEADER_BYTES + (size + 1) * RANK_BYTES + Integer.BYTES;
  }

  /** The number of values that have a set. */
  public int size() {
    return size;
  }

  /** The ordinal of the value at this rank. */
  public int ord(int rank) {
    return intOf(rank, ORD);
  }

  /** Returns an ordinal's rank, or -1 if it has no set. */
  public int rank(int ord) {
    for (int rank = 0; rank < size; rank++) {
      if (ord(rank) == ord) {
        return rank;
      }
    }
    return -1;
  }

  /** The most documents that a value at this rank or a later one has. The rank may be any. */
  public int maxFrequency(int rank) {
    return rank < size ? intOf(rank, FREQUENCY) : restFrequency;
  }

  /** About how long it takes to count the values before this rank. */
  public double countNanos(int endRank) {
    return BYTE_COST * (intOf(endRank, START) - intOf(0, START)) + SET_COST * endRank;
  }

  /**
   * Returns the words of a value's bitset, or null if it has none. The bits include deleted
   * documents. If the field has doc values they come from those, and not from its terms.
   */
  public @Nullable LongBuffer bitsOf(BytesRef value) {
    int wordBytes = wordCount * Long.BYTES;
    for (int rank = 0; rank < size && intOf(rank, GAP_BYTES) == BITSET; rank++) {
      int start = intOf(rank, START);
      if (data.slice(start + wordBytes, intOf(rank + 1, START) - start - wordBytes)
          .equals(ByteBuffer.wrap(value.bytes, value.offset, value.length))) {
        return data.slice(start, wordBytes).order(data.order()).asLongBuffer();
      }
    }
    return null;
  }

  /** Counts the documents in {@code docs} that have no value. */
  public int countMissing(long[] docs) {
    return count(size, docs);
  }

  /** Counts the documents in {@code docs}, a bitset's words, that have the value at this rank. */
  public int count(int rank, long[] docs) {
    int start = intOf(rank, START);
    return switch (intOf(rank, GAP_BYTES)) {
      case BITSET -> countWords(start, docs);
      case Character.BYTES -> countShortGaps(start, intOf(rank, FREQUENCY), docs);
      default -> countLongGaps(start, intOf(rank, FREQUENCY), docs);
    };
  }

  private int countWords(int start, long[] docs) {
    ByteBuffer data = this.data;
    int count = 0;
    for (int i = 0; i < wordCount; i++) {
      count += Long.bitCount(docs[i] & data.getLong(start + i * Long.BYTES));
    }
    return count;
  }

  /** Reads four gaps at a time, because each read from a buffer is checked. */
  private int countShortGaps(int start, int length, long[] docs) {
    ByteBuffer data = this.data;
    long count = 0;
    int doc = 0;
    for (int i = 0; i < length / 4; i++) {
      long gaps = data.getLong(start + i * Long.BYTES);
      int first = doc + (char) gaps;
      int second = first + (char) (gaps >>> 16);
      int third = second + (char) (gaps >>> 32);
      doc = third + (char) (gaps >>> 48);
      count += bit(docs, first) + bit(docs, second) + bit(docs, third) + bit(docs, doc);
    }
    for (int i = length & ~3; i < length; i++) {
      doc += data.getChar(start + i * Character.BYTES);
      count += bit(docs, doc);
    }
    return (int) count;
  }

  private int countLongGaps(int start, int length, long[] docs) {
    long count = 0;
    int doc = 0;
    for (int i = 0; i < length; i++) {
      doc += data.getInt(start + i * Integer.BYTES);
      count += bit(docs, doc);
    }
    return (int) count;
  }

  private static long bit(long[] words, int index) {
    return (words[index >> 6] >>> index) & 1;
  }

  private int intOf(int rank, int index) {
    return data.getInt(HEADER_BYTES + rank * RANK_BYTES + index * Integer.BYTES);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns.layout;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A bitset for each of a field's commonest values, and one of the documents without a value. Values
 * are ranked by their number of documents, including deleted ones.
 *
 * <pre>
 * header   int size, words in a bitset, the most documents of any value without a bitset, 0
 * ranks    for each value: int ordinal, documents, hash, end of its bytes
 * bitsets  for each value, and then for no value: the words
 * values   the bytes of each value
 * </pre>
 *
 * @lucene.internal
 */
public final class CommonValues {
  static final int MAX_SIZE = 64;

  private static final int HEADER_BYTES = 4 * Integer.BYTES;
  private static final int RANK_BYTES = 4 * Integer.BYTES;

  // The ints of a rank.
  private static final int ORD = 0;
  private static final int FREQUENCY = 1;
  private static final int HASH = 2;
  private static final int VALUE_END = 3;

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

  /** The number of values that have a bitset. */
  public int size() {
    return size;
  }

  /** The ordinal of the value at this rank. */
  public int ord(int rank) {
    return intOf(rank, ORD);
  }

  /** Returns an ordinal's rank, or -1 if it has no bitset. */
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

  /**
   * Returns the words of a value's bitset, or null if it has none. The bits include deleted
   * documents. If the field has doc values they come from those, and not from its terms.
   */
  public @Nullable LongBuffer bitsOf(BytesRef value) {
    int hash = FieldValues.hash(value);
    for (int rank = 0; rank < size; rank++) {
      if (intOf(rank, HASH) == hash) {
        int start = rank == 0 ? 0 : intOf(rank - 1, VALUE_END);
        ByteBuffer bytes =
            data.slice(bitsetStart(size + 1) + start, intOf(rank, VALUE_END) - start);
        if (bytes.equals(ByteBuffer.wrap(value.bytes, value.offset, value.length))) {
          return data.slice(bitsetStart(rank), wordCount * Long.BYTES)
              .order(data.order())
              .asLongBuffer();
        }
      }
    }
    return null;
  }

  private int intOf(int rank, int index) {
    return data.getInt(HEADER_BYTES + rank * RANK_BYTES + index * Integer.BYTES);
  }

  private int bitsetStart(int rank) {
    return HEADER_BYTES + size * RANK_BYTES + rank * wordCount * Long.BYTES;
  }

  /** Counts the documents in {@code docs} that have no value. */
  public int countMissing(long[] docs) {
    return count(size, docs);
  }

  /** Counts the documents in {@code docs}, a bitset's words, that have the value at this rank. */
  public int count(int rank, long[] docs) {
    ByteBuffer data = this.data;
    int start = bitsetStart(rank);
    int count = 0;
    for (int i = 0; i < wordCount; i++) {
      count += Long.bitCount(docs[i] & data.getLong(start + i * Long.BYTES));
    }
    return count;
  }
}

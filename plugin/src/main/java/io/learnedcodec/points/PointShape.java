// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.PointValues;

/**
 * The dimensions of a field, and the view of a packed point as <em>words</em>. A word is up to
 * eight bytes of one dimension, held in a long whose signed order is the bytes' unsigned order. A
 * dimension of more than eight bytes is two words, the more significant one first.
 */
record PointShape(int numDims, int numIndexDims, int bytesPerDim) {
  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  static PointShape of(FieldInfo field) {
    return new PointShape(
        field.getPointDimensionCount(),
        field.getPointIndexDimensionCount(),
        field.getPointNumBytes());
  }

  static PointShape of(PointValues values) throws IOException {
    return new PointShape(
        values.getNumDimensions(), values.getNumIndexDimensions(), values.getBytesPerDimension());
  }

  int packedBytes() {
    return numDims * bytesPerDim;
  }

  /** The length of one corner of a box. */
  int cornerBytes() {
    return numIndexDims * bytesPerDim;
  }

  int wordsPerDim() {
    return bytesPerDim > Long.BYTES ? 2 : 1;
  }

  int words() {
    return numDims * wordsPerDim();
  }

  int indexWords() {
    return numIndexDims * wordsPerDim();
  }

  /** Whether {@code word} is the second of its dimension. */
  boolean isLowWord(int word) {
    return bytesPerDim > Long.BYTES && (word & 1) == 1;
  }

  /**
   * Returns true if a node's lower corner holds the minimum of {@code word}, so that a leaf need
   * not store it.
   */
  boolean isBoundedByBox(int word) {
    return word < indexWords() && !isLowWord(word);
  }

  int wordOffset(int word) {
    return bytesPerDim > Long.BYTES
        ? (word >> 1) * bytesPerDim + (word & 1) * Long.BYTES
        : word * bytesPerDim;
  }

  int wordBytes(int word) {
    return isLowWord(word) ? bytesPerDim - Long.BYTES : Math.min(bytesPerDim, Long.BYTES);
  }

  /** The bytes of the same dimension that follow {@code word}. */
  int bytesAfter(int word) {
    return isLowWord(word) ? 0 : bytesPerDim - wordBytes(word);
  }

  long word(byte[] packed, int word) {
    return readWord(packed, wordOffset(word), wordBytes(word));
  }

  void setWord(byte[] packed, int word, long value) {
    writeWord(packed, wordOffset(word), wordBytes(word), value);
  }

  /**
   * Returns the word on which to split {@code dim}, given the bounds of each word. That is the
   * dimension's first word, unless it is constant.
   */
  int axisWord(int dim, long[] min, long[] max) {
    int first = dim * wordsPerDim();
    return min[first] == max[first] ? first + wordsPerDim() - 1 : first;
  }

  /**
   * Extends {@code corner} to include {@code point}: downwards if {@code direction} is negative,
   * and otherwise upwards.
   */
  void extend(byte[] corner, byte[] point, int direction) {
    for (int from = 0; from < corner.length; from += bytesPerDim) {
      int to = from + bytesPerDim;
      if (Arrays.compareUnsigned(point, from, to, corner, from, to) * direction > 0) {
        System.arraycopy(point, from, corner, from, bytesPerDim);
      }
    }
  }

  /**
   * Decodes a word from the first {@code length} of eight bytes that were read as a little-endian
   * long.
   */
  static long leadingWord(long bytes, int length) {
    return (Long.reverseBytes(bytes) >>> (Long.SIZE - length * Byte.SIZE)) ^ Long.MIN_VALUE;
  }

  static long readWord(byte[] packed, int offset, int length) {
    long unsigned = 0;
    if (length == Integer.BYTES) {
      unsigned = Integer.toUnsignedLong((int) INT.get(packed, offset));
    } else if (length == Long.BYTES) {
      unsigned = (long) LONG.get(packed, offset);
    } else {
      for (int i = 0; i < length; i++) {
        unsigned = (unsigned << Byte.SIZE) | Byte.toUnsignedLong(packed[offset + i]);
      }
    }
    return unsigned ^ Long.MIN_VALUE;
  }

  static void writeWord(byte[] packed, int offset, int length, long value) {
    if (length == Integer.BYTES) {
      INT.set(packed, offset, (int) value);
    } else if (length == Long.BYTES) {
      LONG.set(packed, offset, value ^ Long.MIN_VALUE);
    } else {
      for (int i = 0; i < length; i++) {
        packed[offset + i] = (byte) (value >>> (Byte.SIZE * (length - 1 - i)));
      }
    }
  }
}

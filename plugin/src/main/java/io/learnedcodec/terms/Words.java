// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/**
 * Reads and compares terms one <em>word</em> of eight bytes at a time, because reading a long costs
 * the same as reading a byte.
 */
final class Words {
  /** A {@link #head} holds this many bytes of its key. */
  static final int HEAD_BYTES = 7;

  /** What {@link #compareWord} returns if the next word must decide. */
  static final int UNDECIDED = Integer.MIN_VALUE;

  private Words() {}

  /** The little-endian word at {@code at}. Bytes beyond the end of the array are arbitrary. */
  static long read(byte[] bytes, int at) {
    int length = bytes.length;
    if (length >= Long.BYTES) {
      int start = Math.min(at, length - Long.BYTES);
      return (long) BitUtil.VH_LE_LONG.get(bytes, start) >>> ((at - start) << 3);
    }
    return readShortArray(bytes) >>> (at << 3);
  }

  /** Reads an array of under eight bytes without a loop, by combining reads that may overlap. */
  private static long readShortArray(byte[] bytes) {
    int length = bytes.length;
    if (length >= Integer.BYTES) {
      int rest = length - Integer.BYTES;
      long low = Integer.toUnsignedLong((int) BitUtil.VH_LE_INT.get(bytes, 0));
      long high = Integer.toUnsignedLong((int) BitUtil.VH_LE_INT.get(bytes, rest));
      return low | high << (rest << 3);
    }
    if (length == 0) {
      return 0;
    }
    int middle = length >>> 1;
    return (bytes[0] & 0xFFL)
        | (bytes[middle] & 0xFFL) << (middle << 3)
        | (bytes[length - 1] & 0xFFL) << ((length - 1) << 3);
  }

  /**
   * The head of a key after its first {@code prefix} bytes: the next seven, big-endian and padded
   * with zeros, then four bits that count the remaining bytes up to eight. Heads are not negative
   * and sort as their keys do. Equal heads mean equal keys unless they are {@link #isPartial}.
   */
  static long head(BytesRef key, int prefix) {
    int remaining = Math.min(key.length - prefix, Long.BYTES);
    long kept = ~(-1L >>> (Math.min(remaining, HEAD_BYTES) << 3));
    return (Long.reverseBytes(read(key.bytes, key.offset + prefix)) & kept) >>> 4 | remaining;
  }

  /** Whether the key goes on beyond the bytes in its head. */
  static boolean isPartial(long head) {
    return (head & Long.BYTES) != 0;
  }

  /**
   * Compares {@code length} stored bytes with what follows the first {@code from} of a target.
   *
   * @return zero if they are equal, a positive number if the stored bytes sort later, and otherwise
   *     the complement ({@code ~}) of the number of bytes that match
   */
  static int compare(RegionInput in, long position, int length, BytesRef target, int from)
      throws IOException {
    for (int i = 0; ; i += Long.BYTES) {
      int order = compareWord(in.readLong(position + i), i, length, target, from);
      if (order != UNDECIDED) {
        return order;
      }
    }
  }

  /** One round of {@link #compare}, for the word at byte {@code i} of the stored ones. */
  static int compareWord(long stored, int i, int length, BytesRef target, int from) {
    int remaining = target.length - from;
    int limit = Math.min(length, remaining);
    long wanted = read(target.bytes, target.offset + from + i);
    int bit = Long.numberOfTrailingZeros(stored ^ wanted) & ~7;
    int matched = i + (bit >>> 3);
    if (matched >= limit) {
      return length >= remaining ? length - remaining : ~limit;
    }
    if (bit == Long.SIZE) {
      return UNDECIDED;
    }
    return (stored >>> bit & 0xFF) > (wanted >>> bit & 0xFF) ? 1 : ~matched;
  }

  /**
   * Completes a {@link #compare} of bytes that are stored in two parts.
   *
   * @param order the result for the first part, which has {@code firstLength} bytes
   * @param length the length of the second part, which is at least 1
   */
  static int compareSecondPart(
      int order,
      int firstLength,
      RegionInput in,
      long position,
      int length,
      BytesRef target,
      int from)
      throws IOException {
    if (order != ~firstLength) {
      return order == 0 ? 1 : order;
    }
    int rest = compare(in, position, length, target, from + firstLength);
    return rest < 0 ? rest - firstLength : rest;
  }

  /** Copies stored bytes in whole words, so up to a word beyond them is read and overwritten. */
  static void copy(RegionInput in, long position, byte[] bytes, int offset, int length)
      throws IOException {
    BitUtil.VH_LE_LONG.set(bytes, offset, in.readLong(position));
    // Most terms fit in one word, so avoid the cost of entering the loop.
    if (length > Long.BYTES) {
      for (int copied = Long.BYTES; copied < length; copied += Long.BYTES) {
        BitUtil.VH_LE_LONG.set(bytes, offset + copied, in.readLong(position + copied));
      }
    }
  }

  /** Like {@link #copy}, but also returns the number of leading bytes that did not change. */
  static int overwrite(RegionInput in, long position, byte[] bytes, int offset, int length)
      throws IOException {
    int same = overwriteWord(in.readLong(position), bytes, offset);
    if (length > Long.BYTES) {
      int second = overwriteWord(in.readLong(position + Long.BYTES), bytes, offset + Long.BYTES);
      same += same == Long.BYTES ? second : 0;
      for (int copied = 2 * Long.BYTES; copied < length; copied += Long.BYTES) {
        int more = overwriteWord(in.readLong(position + copied), bytes, offset + copied);
        same += same == copied ? more : 0;
      }
    }
    return Math.min(same, length);
  }

  private static int overwriteWord(long word, byte[] bytes, int offset) {
    long old = (long) BitUtil.VH_LE_LONG.get(bytes, offset);
    BitUtil.VH_LE_LONG.set(bytes, offset, word);
    return Long.numberOfTrailingZeros(word ^ old) >>> 3;
  }

  /** Returns the length of the common prefix of two keys, which may be equal. */
  static int sharedPrefix(BytesRef a, BytesRef b) {
    int limit = Math.min(a.length, b.length);
    int shared = 0;
    int equalBits;
    do {
      long difference = read(a.bytes, a.offset + shared) ^ read(b.bytes, b.offset + shared);
      equalBits = Long.numberOfTrailingZeros(difference);
      shared += equalBits >>> 3;
    } while (equalBits == Long.SIZE && shared < limit);
    return Math.min(shared, limit);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/**
 * Packs the tails of a {@link Block} with frame-of-reference coding. Each byte is stored as a
 * <em>symbol</em>: its difference from the block's smallest byte, the <em>base</em>, in as few bits
 * as the largest difference needs. That is four bits for digits, five for lowercase letters and six
 * for a UUID. Eight symbols are packed or unpacked at once within a long, without tables or
 * branches.
 *
 * <p>The methods take the block's header, which holds the base and the width. Positions are in
 * bits.
 */
final class Alphabet {
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long EVEN_BYTES = 0x00FF00FF00FF00FFL;
  private static final long EVEN_SHORTS = 0x0000FFFF0000FFFFL;
  private static final long LOW_INT = 0xFFFFFFFFL;

  private Alphabet() {}

  /** Packs the first {@code count} bytes of a word, from 1 to 8, into adjacent symbols. */
  static long pack(long header, long word, int count) {
    int bits = Block.symbolBits(header);
    long bytes = (word - Block.base(header) * EACH_BYTE) & (-1L >>> (Long.SIZE - (count << 3)));
    long twos = (bytes & EVEN_BYTES) | (bytes >>> 8 & EVEN_BYTES) << bits;
    long fours = (twos & EVEN_SHORTS) | (twos >>> 16 & EVEN_SHORTS) << (2 * bits);
    return (fours & LOW_INT) | (fours >>> 32) << (4 * bits);
  }

  /**
   * Returns the factor that shifts the bits above a symbol up to the next byte boundary. On x86,
   * HotSpot 17 compiles a multiplication by a variable to a third of the operations of a variable
   * shift.
   */
  static int wideningFactor(long header) {
    return 1 << (Byte.SIZE - Block.symbolBits(header));
  }

  /**
   * Reads eight packed symbols, the first in the lowest bits. They always fit in a long, because
   * 8-bit symbols are byte-aligned.
   */
  static long readPacked(RegionInput in, long position) throws IOException {
    return in.readLong(position >>> 3) >>> (position & 7);
  }

  /**
   * Reads and unpacks eight symbols. Bytes beyond the end of the tail are garbage, but a carry from
   * them only affects later bytes.
   */
  private static long read(RegionInput in, long header, long position) throws IOException {
    int bits = Block.symbolBits(header);
    long byOne = wideningFactor(header);
    long byTwo = byOne * byOne;
    long packed = readPacked(in, position);
    long fours = (packed & LOW_INT) | ((packed * (byTwo * byTwo)) & ~LOW_INT);
    long twos = (fours & EVEN_SHORTS) | ((fours * byTwo) & ~EVEN_SHORTS);
    long bytes = (twos & EVEN_BYTES) | ((twos * byOne) & ~EVEN_BYTES);
    return (bytes & ((EACH_BYTE << bits) - EACH_BYTE)) + Block.base(header) * EACH_BYTE;
  }

  /** Returns the position that is {@code symbols} symbols after {@code position}. */
  static long skip(long header, long position, int symbols) {
    return position + (long) symbols * Block.symbolBits(header);
  }

  /** Like {@link Words#copy}, but unpacks symbols. */
  static void copy(RegionInput in, long header, long position, byte[] bytes, int offset, int length)
      throws IOException {
    BitUtil.VH_LE_LONG.set(bytes, offset, read(in, header, position));
    if (length > Long.BYTES) {
      long second = read(in, header, skip(header, position, Long.BYTES));
      BitUtil.VH_LE_LONG.set(bytes, offset + Long.BYTES, second);
      for (int copied = 2 * Long.BYTES; copied < length; copied += Long.BYTES) {
        long word = read(in, header, skip(header, position, copied));
        BitUtil.VH_LE_LONG.set(bytes, offset + copied, word);
      }
    }
  }

  /** Like {@link Words#compare}, but unpacks symbols. */
  static int compare(
      RegionInput in, long header, long position, int length, BytesRef target, int from)
      throws IOException {
    for (int i = 0; ; i += Long.BYTES) {
      long word = read(in, header, skip(header, position, i));
      int order = Words.compareWord(word, i, length, target, from);
      if (order != Words.UNDECIDED) {
        return order;
      }
    }
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/**
 * Packs the tails of a {@link Block}. Each byte is a <em>symbol</em>: its distance from the block's
 * least, in as few bits as the greatest needs. That is four for digits, five for small letters and
 * six for a UUID. Eight symbols are unpacked at once, with no table and no branch.
 *
 * <p>The methods take the block's header, which holds the base and the width, and positions in
 * bits.
 */
final class Alphabet {
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long EVEN_BYTES = 0x00FF00FF00FF00FFL;
  private static final long EVEN_SHORTS = 0x0000FFFF0000FFFFL;
  private static final long LOW_INT = 0xFFFFFFFFL;

  private Alphabet() {}

  /** The symbols of the first {@code count} bytes of a word, from 1 to 8, side by side. */
  static long pack(long header, long word, int count) {
    int bits = Block.symbolBits(header);
    long bytes = (word - Block.base(header) * EACH_BYTE) & (-1L >>> (Long.SIZE - (count << 3)));
    long twos = (bytes & EVEN_BYTES) | (bytes >>> 8 & EVEN_BYTES) << bits;
    long fours = (twos & EVEN_SHORTS) | (twos >>> 16 & EVEN_SHORTS) << (2 * bits);
    return (fours & LOW_INT) | (fours >>> 32) << (4 * bits);
  }

  /**
   * The factor that moves what follows a symbol up to the next byte. On x86, HotSpot 17 multiplies
   * by a variable in a third of the operations that it takes to shift by one.
   */
  static int widener(long header) {
    return 1 << (Byte.SIZE - Block.symbolBits(header));
  }

  /** The next eight symbols, the first lowest. They fit, since those of eight bits are aligned. */
  static long readPacked(RegionInput in, long position) throws IOException {
    return in.readLong(position >>> 3) >>> (position & 7);
  }

  /** The next eight bytes. What follows a tail may overflow, but only into later bytes. */
  private static long read(RegionInput in, long header, long position) throws IOException {
    int bits = Block.symbolBits(header);
    long byOne = widener(header);
    long byTwo = byOne * byOne;
    long packed = readPacked(in, position);
    long fours = (packed & LOW_INT) | ((packed * (byTwo * byTwo)) & ~LOW_INT);
    long twos = (fours & EVEN_SHORTS) | ((fours * byTwo) & ~EVEN_SHORTS);
    long bytes = (twos & EVEN_BYTES) | ((twos * byOne) & ~EVEN_BYTES);
    return (bytes & ((EACH_BYTE << bits) - EACH_BYTE)) + Block.base(header) * EACH_BYTE;
  }

  /** Where the symbol after so many is. */
  static long skip(long header, long position, int symbols) {
    return position + (long) symbols * Block.symbolBits(header);
  }

  /** As {@link Words#copy}. */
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

  /** As {@link Words#compare}. */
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

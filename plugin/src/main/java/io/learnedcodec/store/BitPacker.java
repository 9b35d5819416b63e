// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.store;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Packs unsigned integers starting from the lowest bit of each byte, so that any of them can be
 * read with one {@code readLong}. An instance writes, and the static methods read.
 *
 * <p>Lucene's {@code DirectWriter} rounds widths up and pads every sequence, which would add a
 * fifth to a leaf of twenty points. This class takes any width and pads only to the next byte.
 *
 * @lucene.internal
 */
public final class BitPacker {
  /** The bytes that must follow packed data, so that a long can be read at any of its bytes. */
  public static final int PADDING = Long.BYTES;

  /** The widest value that fits in one long at every bit offset. */
  private static final int MAX_UNALIGNED_BITS = Long.SIZE - (Byte.SIZE - 1);

  private final BytesRefBuilder bytes;
  private long pending;
  private int pendingBits;

  /** Creates a packer that appends to {@code bytes}. */
  public BitPacker(BytesRefBuilder bytes) {
    this.bytes = bytes;
  }

  /** Adds a value of up to 57 bits, or of up to 64 bits at the start of a byte. */
  public void add(long value, int width) {
    int at = bytes.length();
    if (bytes.bytes().length <= at + Long.BYTES) {
      bytes.grow(at + Long.BYTES + 1);
    }
    pending |= value << pendingBits;
    pendingBits += width;
    BitUtil.VH_LE_LONG.set(bytes.bytes(), at, pending);
    bytes.setLength(at + (pendingBits >>> 3));
    pending = pendingBits == Long.SIZE ? 0 : pending >>> (pendingBits & ~7);
    pendingBits &= 7;
  }

  /**
   * Adds a whole column, which starts at a byte boundary and is padded to one. This is faster than
   * calling {@link #add} for each value, because the state stays in registers.
   */
  public void addColumn(long[] values, int count, int width) {
    assert pendingBits == 0;
    int at = bytes.length();
    int end = at + byteCount(count, width);
    bytes.grow(end + PADDING);
    byte[] packed = bytes.bytes();
    long word = 0;
    int used = 0;
    for (int i = 0; i < count; i++) {
      word |= values[i] << used;
      used += width;
      if (used >= Long.SIZE) {
        BitUtil.VH_LE_LONG.set(packed, at, word);
        at += Long.BYTES;
        used -= Long.SIZE;
        word = used == 0 ? 0 : values[i] >>> (width - used);
      }
    }
    BitUtil.VH_LE_LONG.set(packed, at, word);
    bytes.setLength(end);
  }

  /** Completes the last byte. Call this before reading the builder or appending to it directly. */
  public void padToByte() {
    add(0, -pendingBits & 7);
  }

  /** Completes the last byte, writes the builder's content to {@code out}, and clears it. */
  public void flushTo(DataOutput out) throws IOException {
    padToByte();
    out.writeBytes(bytes.bytes(), bytes.length());
    bytes.clear();
  }

  /** Returns the width for values up to {@code max}, taken as unsigned: 0 to 57, or else 64. */
  public static int width(long max) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(max);
    return bits > MAX_UNALIGNED_BITS ? Long.SIZE : bits;
  }

  /** Returns a long whose lowest {@code width} bits are set. */
  public static long mask(int width) {
    return width == Long.SIZE ? -1L : (1L << width) - 1;
  }

  /** Returns the number of bytes that {@code count} values take. */
  public static int byteCount(int count, int width) {
    return (count * width + Byte.SIZE - 1) >>> 3;
  }

  /** Returns the number of whole bytes needed for values up to {@code max}, taken as unsigned. */
  public static int bytesFor(long max) {
    return byteCount(1, width(max));
  }

  /**
   * Returns value {@code index} of those that start at byte {@code start}. The width is below 64.
   */
  public static long get(RegionInput in, long start, int width, int index) throws IOException {
    return read(in, start, index * width) & ~(-1L << width);
  }

  /** Returns value {@code index} of a padded array. The width is below 64. */
  public static long get(byte[] packed, int width, int index) {
    return read(packed, index * width) & ~(-1L << width);
  }

  /**
   * Returns the bits that start {@code bit} bits after byte {@code start}, without masking them.
   */
  public static long read(RegionInput in, long start, int bit) throws IOException {
    return in.readLong(start + (bit >>> 3)) >>> (bit & 7);
  }

  private static long read(byte[] packed, int bit) {
    return (long) BitUtil.VH_LE_LONG.get(packed, bit >>> 3) >>> (bit & 7);
  }

  /**
   * Decodes the first {@code count} values of a padded array and adds {@code base} to each. The
   * count must be even, because narrow values are decoded two at a time.
   */
  public static void unpack(byte[] packed, int width, int base, int[] into, int count) {
    int mask = (int) mask(width);
    if (2 * width > MAX_UNALIGNED_BITS) {
      for (int i = 0, bit = 0; i < count; i++, bit += width) {
        into[i] = base + ((int) read(packed, bit) & mask);
      }
      return;
    }
    for (int i = 0, bit = 0; i < count; i += 2, bit += 2 * width) {
      long pair = read(packed, bit);
      into[i] = base + ((int) pair & mask);
      into[i + 1] = base + ((int) (pair >>> width) & mask);
    }
  }

  /** Fills {@code [from, to)} with {@code base} plus the values that start at bit {@code bit}. */
  public static void unpack(
      RegionInput in, long start, int bit, int width, int base, int[] into, int from, int to)
      throws IOException {
    int mask = (int) mask(width);
    int i = from;
    if (2 * width <= MAX_UNALIGNED_BITS) {
      for (; i < to - 1; i += 2, bit += 2 * width) {
        long pair = read(in, start, bit);
        into[i] = base + ((int) pair & mask);
        into[i + 1] = base + ((int) (pair >>> width) & mask);
      }
    }
    for (; i < to; i++, bit += width) {
      into[i] = base + ((int) read(in, start, bit) & mask);
    }
  }
}

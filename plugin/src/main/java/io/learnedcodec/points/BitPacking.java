// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BitUtil;

/**
 * Unsigned integers of a fixed width, packed from the lowest bit up and each read with one {@code
 * readLong}. Lucene's {@code DirectWriter} rounds widths up and pads every sequence, which would
 * add a fifth to a leaf of twenty points.
 */
final class BitPacking {
  /** The bytes that must follow a file region, so that a long can be read at any of its bytes. */
  static final int PADDING = Long.BYTES;

  /** The widest value that fits in one long at every bit offset. */
  static final int MAX_UNALIGNED_BITS = Long.SIZE - (Byte.SIZE - 1);

  private BitPacking() {}

  /** The width that holds every value up to {@code max}, taken as unsigned. */
  static int width(long max) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(max);
    return bits > MAX_UNALIGNED_BITS ? Long.SIZE : bits;
  }

  static long mask(int width) {
    return width == Long.SIZE ? -1L : (1L << width) - 1;
  }

  /** The bytes that {@code count} values take. */
  static int byteCount(int count, int width) {
    return (count * width + Byte.SIZE - 1) >>> 3;
  }

  /** The whole bytes that hold every value up to {@code max}, taken as unsigned. */
  static int bytesFor(long max) {
    return byteCount(1, width(max));
  }

  static void write(DataOutput out, long[] values, int count, int width) throws IOException {
    long pending = 0;
    int used = 0;
    for (int i = 0; i < count; i++) {
      pending |= values[i] << used;
      used += width;
      if (used >= Long.SIZE) {
        out.writeLong(pending);
        used -= Long.SIZE;
        pending = used == 0 ? 0 : values[i] >>> (width - used);
      }
    }
    writeBytes(out, pending, byteCount(1, used));
  }

  /** Writes the lowest {@code length} bytes of {@code value}, least significant first. */
  static void writeBytes(DataOutput out, long value, int length) throws IOException {
    for (int i = 0; i < length; i++) {
      out.writeByte((byte) (value >>> (i * Byte.SIZE)));
    }
  }

  /** Adds {@code base} to the first {@code count} values of a padded array, an even number. */
  static void unpack(byte[] packed, int width, int base, int[] into, int count) {
    int mask = (int) mask(width);
    if (2 * width > MAX_UNALIGNED_BITS) {
      for (int i = 0, bit = 0; i < count; i++, bit += width) {
        into[i] =
            base + ((int) ((long) BitUtil.VH_LE_LONG.get(packed, bit >>> 3) >>> (bit & 7)) & mask);
      }
      return;
    }
    for (int i = 0, bit = 0; i < count; i += 2, bit += 2 * width) {
      long pair = (long) BitUtil.VH_LE_LONG.get(packed, bit >>> 3) >>> (bit & 7);
      into[i] = base + ((int) pair & mask);
      into[i + 1] = base + ((int) (pair >>> width) & mask);
    }
  }

  /** Fills {@code [from, to)} with {@code base} plus the values that start at bit {@code bit}. */
  static void read(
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

  /** The bits from bit {@code bit} after byte {@code start} on. The caller masks them. */
  static long read(RegionInput in, long start, int bit) throws IOException {
    return in.readLong(start + (bit >>> 3)) >>> (bit & 7);
  }
}

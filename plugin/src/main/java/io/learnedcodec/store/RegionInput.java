// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.store;

import java.io.IOException;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Absolute reads from a {@link FileRegion}, whose start is position 0.
 *
 * <p>Declare variables with this class instead of {@link RandomAccessInput}. When its compile queue
 * is busy, HotSpot 17 may compile a method that has no branches without a type profile, and never
 * recompile it, so reads through the interface would not be inlined. A call to this final class
 * needs no type profile, and each of its reads has a branch.
 *
 * @lucene.internal
 */
public final class RegionInput implements RandomAccessInput {
  /** Null if the bytes are in {@link #copy}. */
  private final @Nullable RandomAccessInput in;

  private final byte[] copy;
  private final long start;
  private final long length;

  /** Reads a part of {@code in}. The result is thread-safe only if {@code in} is. */
  public RegionInput(RandomAccessInput in, long start, long length) {
    this(in, BytesRef.EMPTY_BYTES, start, length);
  }

  RegionInput(byte[] copy, long start, long length) {
    this(null, copy, start, length);
  }

  private RegionInput(@Nullable RandomAccessInput in, byte[] copy, long start, long length) {
    this.in = in;
    this.copy = copy;
    this.start = start;
    this.length = length;
  }

  /** Returns the same region, read through a clone of the underlying input. */
  RegionInput through(RandomAccessInput clone) {
    return new RegionInput(clone, start, length);
  }

  /** Returns the region's offset in the underlying input. */
  long start() {
    return start;
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public byte readByte(long position) throws IOException {
    return in != null ? in.readByte(start + position) : copy[index(position)];
  }

  @Override
  public short readShort(long position) throws IOException {
    return in != null
        ? in.readShort(start + position)
        : (short) BitUtil.VH_LE_SHORT.get(copy, index(position));
  }

  @Override
  public int readInt(long position) throws IOException {
    return in != null
        ? in.readInt(start + position)
        : (int) BitUtil.VH_LE_INT.get(copy, index(position));
  }

  @Override
  public long readLong(long position) throws IOException {
    return in != null
        ? in.readLong(start + position)
        : (long) BitUtil.VH_LE_LONG.get(copy, index(position));
  }

  private int index(long position) {
    return Math.toIntExact(start + position);
  }
}

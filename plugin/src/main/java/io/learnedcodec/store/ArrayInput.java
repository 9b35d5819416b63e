// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.store;

import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BitUtil;

/** Absolute reads from an array. It has no state, so threads can share it. */
final class ArrayInput implements RandomAccessInput {
  private final byte[] bytes;

  ArrayInput(byte[] bytes) {
    this.bytes = bytes;
  }

  @Override
  public long length() {
    return bytes.length;
  }

  @Override
  public byte readByte(long position) {
    return bytes[Math.toIntExact(position)];
  }

  @Override
  public short readShort(long position) {
    return (short) BitUtil.VH_LE_SHORT.get(bytes, Math.toIntExact(position));
  }

  @Override
  public int readInt(long position) {
    return (int) BitUtil.VH_LE_INT.get(bytes, Math.toIntExact(position));
  }

  @Override
  public long readLong(long position) {
    return (long) BitUtil.VH_LE_LONG.get(bytes, Math.toIntExact(position));
  }
}

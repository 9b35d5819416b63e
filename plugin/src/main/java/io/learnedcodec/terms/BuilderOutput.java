// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * A {@link DataOutput} that appends to a {@link BytesRefBuilder}. Its single array is cheaper to
 * reuse for each term than a {@code ByteBuffersDataOutput}.
 */
final class BuilderOutput extends DataOutput {
  private final BytesRefBuilder bytes;

  BuilderOutput(BytesRefBuilder bytes) {
    this.bytes = bytes;
  }

  @Override
  public void writeByte(byte b) {
    // BytesRefBuilder.append reassigns its array for every byte, which costs a GC write barrier.
    int length = bytes.length();
    if (length == bytes.bytes().length) {
      bytes.grow(length + 1);
    }
    bytes.setByteAt(length, b);
    bytes.setLength(length + 1);
  }

  @Override
  public void writeBytes(byte[] b, int offset, int length) {
    bytes.append(b, offset, length);
  }
}

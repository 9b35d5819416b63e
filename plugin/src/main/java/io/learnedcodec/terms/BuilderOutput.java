// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Appends to a builder, whose one array is cheaper to reuse for each term than a list of buffers.
 */
final class BuilderOutput extends DataOutput {
  private final BytesRefBuilder bytes;

  BuilderOutput(BytesRefBuilder bytes) {
    this.bytes = bytes;
  }

  @Override
  public void writeByte(byte b) {
    // The builder's own append stores its array anew for each byte, through a write barrier.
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

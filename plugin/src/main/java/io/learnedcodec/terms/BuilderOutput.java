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
    bytes.append(b);
  }

  @Override
  public void writeBytes(byte[] b, int offset, int length) {
    bytes.append(b, offset, length);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.store;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.ByteBuffersIndexOutput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOFunction;

/**
 * Wraps a byte array in Lucene's codec header and checksum footer. It is for small content that is
 * held in memory, such as a profile. See {@link SegmentFile} for segment files.
 *
 * @param name the codec name in the header
 * @param oldestVersion the oldest version that can be read
 * @param version the version that is written
 * @lucene.internal
 */
public record Envelope(String name, int oldestVersion, int version) {
  /** Returns the header, the bytes that {@code content} writes, and the footer. */
  public byte[] seal(IOConsumer<DataOutput> content) {
    ByteBuffersDataOutput bytes = new ByteBuffersDataOutput();
    try (IndexOutput out = new ByteBuffersIndexOutput(bytes, name, name)) {
      CodecUtil.writeHeader(out, name, version);
      content.accept(out);
      CodecUtil.writeFooter(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toArrayCopy();
  }

  /**
   * Verifies the checksum and the header, and then calls {@code content}, which must read up to the
   * footer.
   *
   * @param source the name of the bytes in error messages
   * @throws CorruptIndexException if they are truncated, damaged or of another kind
   * @throws org.apache.lucene.index.IndexFormatTooNewException if a later release wrote them
   */
  public <T> T open(byte[] bytes, String source, IOFunction<IndexInput, T> content)
      throws IOException {
    ByteBuffersDataInput data = new ByteBuffersDataInput(List.of(ByteBuffer.wrap(bytes)));
    try (IndexInput in = new ByteBuffersIndexInput(data, source)) {
      CodecUtil.checksumEntireFile(in);
      CodecUtil.checkHeader(in, name, oldestVersion, version);
      T value = content.apply(in);
      if (in.length() - in.getFilePointer() != CodecUtil.footerLength()) {
        throw new CorruptIndexException("wrong length", in);
      }
      return value;
    } catch (EOFException | IllegalArgumentException e) {
      throw new CorruptIndexException("not a whole " + name + ": " + e.getMessage(), source, e);
    }
  }

  /**
   * Reads a count, and checks that the rest of the input could hold that many items, so that a
   * damaged count cannot cause a huge allocation.
   */
  public static int readCount(IndexInput in, int minBytesEach) throws IOException {
    int count = in.readVInt();
    if (count < 0 || (long) count * minBytesEach > in.length() - in.getFilePointer()) {
      throw new CorruptIndexException("a count exceeds the file", in);
    }
    return count;
  }

  /** Reads a length, and that many bytes. */
  public static byte[] readBytes(IndexInput in) throws IOException {
    byte[] bytes = new byte[readCount(in, 1)];
    in.readBytes(bytes, 0, bytes.length);
    return bytes;
  }
}

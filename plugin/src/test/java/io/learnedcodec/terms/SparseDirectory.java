// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.OutputStreamIndexOutput;

/** Real, memory-mapped files, in which long runs of zeros are holes that take no disk. */
final class SparseDirectory extends MMapDirectory {
  private static final int PAGE = 4096;
  private static final byte[] ZEROS = new byte[PAGE];

  SparseDirectory(Path path) throws IOException {
    super(path);
  }

  @Override
  public IndexOutput createOutput(String name, IOContext context) throws IOException {
    FileChannel channel =
        FileChannel.open(
            getDirectory().resolve(name),
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            StandardOpenOption.SPARSE);
    return new OutputStreamIndexOutput(name, name, new HolePunchingStream(channel), 1 << 16);
  }

  /** A write that ends in a hole does not set the length, so closing does. */
  private static final class HolePunchingStream extends OutputStream {
    private final FileChannel channel;
    private long position;

    HolePunchingStream(FileChannel channel) {
      this.channel = channel;
    }

    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      for (int at = offset, end = offset + length; at < end; ) {
        int piece = Math.min(end - at, PAGE - (int) (position % PAGE));
        if (piece < PAGE || !Arrays.equals(bytes, at, at + piece, ZEROS, 0, piece)) {
          ByteBuffer buffer = ByteBuffer.wrap(bytes, at, piece);
          while (buffer.hasRemaining()) {
            channel.write(buffer, position + buffer.position() - at);
          }
        }
        at += piece;
        position += piece;
      }
    }

    @Override
    public void close() throws IOException {
      if (channel.isOpen() && channel.size() < position) {
        channel.write(ByteBuffer.allocate(1), position - 1);
      }
      channel.close();
    }
  }
}

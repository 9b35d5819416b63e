// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.LongConsumer;
import java.util.zip.CRC32;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.InputStreamDataInput;
import org.apache.lucene.store.OutputStreamIndexOutput;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOUtils;

/**
 * The file of one column.
 *
 * <pre>
 * File = Data, Header, ColumnId, DataLength (long), Footer
 * </pre>
 *
 * <p>Header and Footer are those of {@link CodecUtil}. The data comes first, so that it starts on a
 * page and a kind's offsets are the file's. A file is renamed into place but never synced: it is
 * verified whenever it is opened, and built again if a crash has damaged it.
 *
 * @lucene.internal
 */
public final class ColumnFile {
  static final int MAX_TRAILER_BYTES = 1 << 16;

  /** A {@link ByteBuffer} can address no more. */
  static final long MAX_BYTES = Integer.MAX_VALUE;

  private static final String CODEC = "LearnedColumn";
  private static final int VERSION = 1;
  private static final int BUFFER_BYTES = 1 << 16;

  private ColumnFile() {}

  /** An upper bound of what a file holds beside the data, if the field's name is not exotic. */
  static long overhead(ColumnId id) {
    return 160L + id.kind().length() + id.field().length();
  }

  /**
   * Writes a file, or leaves nothing behind.
   *
   * @param data writes the data, and returns false if there is to be no file
   * @param progress is told the file's size as it grows, and throws to cancel
   * @return whether the file was written
   */
  static boolean write(
      Path file, ColumnId id, IOFunction<IndexOutput, Boolean> data, LongConsumer progress)
      throws IOException {
    Path scratch = file.resolveSibling(file.getFileName() + ".tmp");
    try {
      try (OutputStream stream = Files.newOutputStream(scratch)) {
        // Closing this output would flush it, and so report progress after a cancellation.
        IndexOutput out =
            new OutputStreamIndexOutput(
                scratch.toString(), id.fileName(), new Watched(stream, progress), BUFFER_BYTES);
        if (!data.apply(out)) {
          return false;
        }
        long dataLength = out.getFilePointer();
        CodecUtil.writeHeader(out, CODEC, VERSION);
        id.write(out);
        out.writeLong(dataLength);
        CodecUtil.writeFooter(out);
        out.close();
      }
      Files.move(scratch, file, StandardCopyOption.ATOMIC_MOVE);
      return true;
    } finally {
      IOUtils.deleteFilesIgnoringExceptions(scratch);
    }
  }

  /** Reads which column a file claims to hold, without verifying its checksum. */
  public static ColumnId readId(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      return readId(channel, readDataLength(channel, file));
    }
  }

  /**
   * Maps and verifies a file, and returns its data.
   *
   * @throws IOException if the file is missing or damaged, or holds another column
   */
  static ByteBuffer map(Path file, ColumnId id, ColumnLimits limits) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      int dataLength = readDataLength(channel, file);
      if (!readId(channel, dataLength).equals(id)) {
        throw new CorruptIndexException("The file holds another column", file.toString());
      }
      ByteBuffer all = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
      limits.countUntilCollected(all);
      int checksumAt = all.limit() - Long.BYTES;
      CRC32 checksum = new CRC32();
      checksum.update(all.slice(0, checksumAt));
      if (checksum.getValue() != all.getLong(checksumAt)) {
        throw new CorruptIndexException("The checksum is wrong", file.toString());
      }
      return all.slice(0, dataLength).order(ByteOrder.LITTLE_ENDIAN);
    }
  }

  private static int readDataLength(FileChannel channel, Path file) throws IOException {
    long position = channel.size() - CodecUtil.footerLength() - Long.BYTES;
    long length = position < 0 ? -1 : inputAt(channel, position).readLong();
    if (length < 0 || length > position || channel.size() > MAX_BYTES) {
      throw new CorruptIndexException("The file is truncated or no column", file.toString());
    }
    return (int) length;
  }

  private static ColumnId readId(FileChannel channel, int dataLength) throws IOException {
    DataInput in = inputAt(channel, dataLength);
    if (CodecUtil.readBEInt(in) != CodecUtil.CODEC_MAGIC
        || !ColumnId.readString(in).equals(CODEC)
        || CodecUtil.readBEInt(in) != VERSION) {
      throw new CorruptIndexException("The header is damaged or of another version", in);
    }
    return ColumnId.read(in);
  }

  private static DataInput inputAt(FileChannel channel, long position) throws IOException {
    return new InputStreamDataInput(Channels.newInputStream(channel.position(position)));
  }

  /** Reports the size before each write, so that a file never outgrows what was allowed. */
  private static final class Watched extends FilterOutputStream {
    private final LongConsumer progress;
    private long size;

    Watched(OutputStream out, LongConsumer progress) {
      super(out);
      this.progress = progress;
    }

    @Override
    public void write(int oneByte) throws IOException {
      write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      size += length;
      progress.accept(size);
      out.write(bytes, offset, length);
    }
  }
}

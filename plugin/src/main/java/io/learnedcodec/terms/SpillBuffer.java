// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.ScratchFiles;
import java.io.Closeable;
import java.io.IOException;
import java.util.zip.CRC32;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Buffers records that are written once and then read once, in order. One page is kept on the heap,
 * so small fields never touch the disk. Full pages spill to a temporary file, which {@link #close}
 * deletes.
 *
 * <p>Each page has its own checksum. Verifying one checksum for the whole file would need a pass
 * that writes nothing, and a merge notices that it was aborted only when it writes.
 */
final class SpillBuffer implements Closeable {
  private final ScratchFiles files;
  private final int pageBytes;
  private byte[] page = BytesRef.EMPTY_BYTES;
  private final ByteArrayDataOutput pageOut = new ByteArrayDataOutput();
  private final ByteArrayDataInput pageIn = new ByteArrayDataInput();
  private long pagesInFile;
  private @Nullable IndexOutput fileOut;
  private @Nullable IndexInput fileIn;

  SpillBuffer(ScratchFiles files, int pageBytes) {
    this.files = files;
    this.pageBytes = pageBytes;
  }

  /** Returns the output for one record of at most {@code maxBytes}. */
  DataOutput append(int maxBytes) throws IOException {
    if (pageOut.getPosition() + maxBytes > page.length) {
      if (pageOut.getPosition() >= pageBytes) {
        flushPage();
      }
      int used = pageOut.getPosition();
      page = ArrayUtil.grow(page, used + maxBytes);
      pageOut.reset(page, used, page.length - used);
    }
    return pageOut;
  }

  private void flushPage() throws IOException {
    if (fileOut == null) {
      fileOut = files.create();
    }
    fileOut.writeInt(pageOut.getPosition());
    fileOut.writeInt(checksum(pageOut.getPosition()));
    fileOut.writeBytes(page, pageOut.getPosition());
    pagesInFile++;
    pageOut.reset(page);
  }

  private int checksum(int length) {
    CRC32 crc = new CRC32();
    crc.update(page, 0, length);
    return (int) crc.getValue();
  }

  /** Ends writing. */
  void startReading() throws IOException {
    IndexOutput out = fileOut;
    if (out == null) {
      pageIn.reset(page, 0, pageOut.getPosition());
      return;
    }
    flushPage();
    out.close();
    fileIn = files.directory().openInput(out.getName(), IOContext.READONCE);
  }

  /**
   * Returns the input positioned at the next record, or null after the last. The caller must read
   * the whole record.
   */
  @Nullable DataInput next() throws IOException {
    while (pageIn.eof()) {
      if (fileIn == null || pagesInFile == 0) {
        return null;
      }
      readPage(fileIn);
    }
    return pageIn;
  }

  /**
   * Reads and verifies a page before any of its records is used, so that corruption is not copied
   * into a segment.
   */
  private void readPage(IndexInput in) throws IOException {
    int length = in.readInt();
    int expected = in.readInt();
    if (length < 0 || length > page.length) {
      throw new CorruptIndexException("a page of " + length + " bytes", in);
    }
    in.readBytes(page, 0, length);
    if (checksum(length) != expected) {
      throw new CorruptIndexException("checksum failed (hardware problem?)", in);
    }
    pagesInFile--;
    pageIn.reset(page, 0, length);
  }

  @Override
  public void close() throws IOException {
    IndexOutput out = fileOut;
    if (out != null) {
      fileOut = null;
      IOUtils.close(fileIn, out, () -> files.directory().deleteFile(out.getName()));
    }
  }
}

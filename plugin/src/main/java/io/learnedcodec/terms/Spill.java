// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.apache.lucene.store.ChecksumIndexInput;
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
 * Records that are written once and then read once, in order. One page of them stays on the heap.
 * More go to a temporary file, which {@link #close} deletes, so small fields never touch the disk.
 */
final class Spill implements Closeable {
  private final SegmentWriteState state;
  private final int pageBytes;
  private byte[] page = BytesRef.EMPTY_BYTES;
  private final ByteArrayDataOutput pageOut = new ByteArrayDataOutput();
  private final ByteArrayDataInput pageIn = new ByteArrayDataInput();
  private long pagesInFile;
  private @Nullable IndexOutput fileOut;
  private @Nullable IndexInput fileIn;

  Spill(SegmentWriteState state, int pageBytes) {
    this.state = state;
    this.pageBytes = pageBytes;
  }

  /** Where to write one record of at most {@code maxBytes}. */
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
      fileOut = state.directory.createTempOutput(state.segmentInfo.name, "terms", state.context);
    }
    fileOut.writeInt(pageOut.getPosition());
    fileOut.writeBytes(page, pageOut.getPosition());
    pagesInFile++;
    pageOut.reset(page);
  }

  /** Ends writing. */
  void startReading() throws IOException {
    IndexOutput out = fileOut;
    if (out == null) {
      pageIn.reset(page, 0, pageOut.getPosition());
      return;
    }
    flushPage();
    CodecUtil.writeFooter(out);
    out.close();
    // Verified before any record is believed: damage must not be copied into a segment.
    try (ChecksumIndexInput in =
        state.directory.openChecksumInput(out.getName(), IOContext.READONCE)) {
      in.seek(Math.max(0, in.length() - CodecUtil.footerLength()));
      CodecUtil.checkFooter(in);
    }
    fileIn = state.directory.openInput(out.getName(), IOContext.READONCE);
  }

  /** Where to read the next record, which must be read whole, or null after the last. */
  @Nullable DataInput next() throws IOException {
    while (pageIn.eof()) {
      if (fileIn == null || pagesInFile == 0) {
        return null;
      }
      pagesInFile--;
      int length = fileIn.readInt();
      fileIn.readBytes(page, 0, length);
      pageIn.reset(page, 0, length);
    }
    return pageIn;
  }

  @Override
  public void close() throws IOException {
    IndexOutput out = fileOut;
    if (out != null) {
      fileOut = null;
      IOUtils.close(fileIn, out, () -> state.directory.deleteFile(out.getName()));
    }
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;

/** A file in heap whose pages of zeros are all one array, so that it can be gigabytes long. */
final class PagedOutput extends IndexOutput {
  private static final int PAGE = 1 << 22;

  private final byte[] zeros = new byte[PAGE];
  private final List<ByteBuffer> pages = new ArrayList<>();
  private byte[] page = new byte[PAGE];
  private int used;

  PagedOutput() {
    super("paged", "paged");
  }

  /** Fills the current page with zeros, if it is begun, and adds pages of {@code length} more. */
  void leaveGap(long length) {
    if (used > 0) {
      turnPage();
    }
    for (long left = length; left > 0; left -= PAGE) {
      pages.add(ByteBuffer.wrap(zeros));
    }
  }

  /** Exactly the bytes written so far. */
  IndexInput open() {
    List<ByteBuffer> all = new ArrayList<>(pages);
    all.add(ByteBuffer.wrap(page, 0, used));
    return new ByteBuffersIndexInput(new ByteBuffersDataInput(all), getName());
  }

  @Override
  public void writeByte(byte value) {
    page[used++] = value;
    if (used == PAGE) {
      turnPage();
    }
  }

  @Override
  public void writeBytes(byte[] bytes, int offset, int length) {
    for (int done = 0; done < length; ) {
      int piece = Math.min(length - done, PAGE - used);
      System.arraycopy(bytes, offset + done, page, used, piece);
      done += piece;
      used += piece;
      if (used == PAGE) {
        turnPage();
      }
    }
  }

  private void turnPage() {
    if (Arrays.equals(page, zeros)) {
      pages.add(ByteBuffer.wrap(zeros));
    } else {
      pages.add(ByteBuffer.wrap(page));
      page = new byte[PAGE];
    }
    used = 0;
  }

  @Override
  public long getFilePointer() {
    return (long) pages.size() * PAGE + used;
  }

  @Override
  public long getChecksum() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;

/**
 * Notes which 4 kB pages of its files are read, by one thread. They are what a disk would fetch.
 */
final class PageTracker extends FilterDirectory {
  private static final int PAGE_SHIFT = 12;

  private final List<BitSet> files = new ArrayList<>();

  PageTracker(Directory in) {
    super(in);
  }

  /** How many distinct pages were read since the last call. */
  int takeCount() {
    int pages = files.stream().mapToInt(BitSet::cardinality).sum();
    files.forEach(BitSet::clear);
    return pages;
  }

  @Override
  public IndexInput openInput(String name, IOContext context) throws IOException {
    BitSet pages = new BitSet();
    files.add(pages);
    return new TrackedInput(in.openInput(name, context), 0, pages);
  }

  /** Lucene builds wider and absolute reads from these two, with no buffer that reads ahead. */
  private static final class TrackedInput extends IndexInput {
    private final IndexInput in;

    /** Where in the file this slice starts. */
    private final long start;

    private final BitSet pages;

    TrackedInput(IndexInput in, long start, BitSet pages) {
      super(in.toString());
      this.in = in;
      this.start = start;
      this.pages = pages;
    }

    private int page(int bytesOn) {
      return (int) ((start + in.getFilePointer() + bytesOn) >>> PAGE_SHIFT);
    }

    @Override
    public byte readByte() throws IOException {
      pages.set(page(0));
      return in.readByte();
    }

    @Override
    public void readBytes(byte[] bytes, int offset, int length) throws IOException {
      if (length > 0) {
        pages.set(page(0), page(length - 1) + 1);
      }
      in.readBytes(bytes, offset, length);
    }

    @Override
    public long getFilePointer() {
      return in.getFilePointer();
    }

    @Override
    public void seek(long position) throws IOException {
      in.seek(position);
    }

    @Override
    public long length() {
      return in.length();
    }

    @Override
    public IndexInput slice(String description, long offset, long length) throws IOException {
      return new TrackedInput(in.slice(description, offset, length), start + offset, pages);
    }

    @Override
    public IndexInput clone() {
      return new TrackedInput(in.clone(), start, pages);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}

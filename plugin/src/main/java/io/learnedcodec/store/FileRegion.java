// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.store;

import java.io.IOException;
import java.util.Set;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.jspecify.annotations.Nullable;

/**
 * Part of an open file, handed to each of its users as an input that their thread may read.
 *
 * <p>That is a clone, in general. But cloning costs about as much as a whole lookup, and a slice
 * within a single memory mapping keeps no state between absolute reads, so all threads share it.
 * Lucene promises no such thing of its inputs, hence the list of exact classes: any other, a
 * wrapper or a slice that spans two mappings included, is cloned.
 *
 * <p>A small file that {@code NRTCachingDirectory} holds is a chain of buffers of a few kilobytes.
 * There Lucene throws and catches two exceptions for each absolute read that spans two buffers,
 * which costs as much as a hundred lookups. So a region of such a file is copied into one array.
 *
 * @lucene.internal
 */
public final class FileRegion {
  private static final Set<String> STATELESS_INPUTS =
      Set.of(
          "org.apache.lucene.store.ByteBufferIndexInput$SingleBufferImpl",
          "org.apache.lucene.store.MemorySegmentIndexInput$SingleSegmentImpl");

  private static final String BUFFER_CHAIN =
      "org.apache.lucene.store.ByteBufferIndexInput$MultiBufferImpl";

  /** Larger files have larger buffers, which few reads span. */
  private static final long MAX_COPIED_FILE_BYTES = 1 << 20;

  private final IndexInput slice;
  private final @Nullable RandomAccessInput shared;

  /** The region lasts as long as the file stays open. */
  public FileRegion(IndexInput file, long start, long length) throws IOException {
    slice = file.slice("region", start, length);
    if (file.getClass().getName().equals(BUFFER_CHAIN) && file.length() <= MAX_COPIED_FILE_BYTES) {
      byte[] copy = new byte[(int) length];
      slice.readBytes(copy, 0, copy.length);
      shared = new ArrayInput(copy);
    } else if (STATELESS_INPUTS.contains(slice.getClass().getName())) {
      shared = (RandomAccessInput) slice;
    } else {
      shared = null;
    }
  }

  /** An input for the calling thread, whose position 0 is the start of the region. */
  public RandomAccessInput input() throws IOException {
    return shared != null ? shared : openClone();
  }

  /**
   * The same as {@code in.readLong}, for methods that have no branch. While its compiler is busy,
   * HotSpot 17 compiles such a method for good without learning the class of its input, and then
   * inlines no read. This one has a branch, so the class is always learned here.
   */
  public static long readLong(RandomAccessInput in, long position) throws IOException {
    return in instanceof ArrayInput array ? array.readLong(position) : in.readLong(position);
  }

  private RandomAccessInput openClone() throws IOException {
    IndexInput clone = slice.clone();
    return clone instanceof RandomAccessInput in ? in : clone.randomAccessSlice(0, clone.length());
  }
}

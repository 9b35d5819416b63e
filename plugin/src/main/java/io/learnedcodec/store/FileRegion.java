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
 * @lucene.internal
 */
public final class FileRegion {
  private static final Set<String> STATELESS_INPUTS =
      Set.of(
          "org.apache.lucene.store.ByteBufferIndexInput$SingleBufferImpl",
          "org.apache.lucene.store.MemorySegmentIndexInput$SingleSegmentImpl");

  private final IndexInput slice;
  private final @Nullable RandomAccessInput shared;

  /** The region lasts as long as the file stays open. */
  public FileRegion(IndexInput file, long start, long length) throws IOException {
    slice = file.slice("region", start, length);
    shared =
        STATELESS_INPUTS.contains(slice.getClass().getName()) ? (RandomAccessInput) slice : null;
  }

  /** An input for the calling thread, whose position 0 is the start of the region. */
  public RandomAccessInput input() throws IOException {
    return shared != null ? shared : openClone();
  }

  private RandomAccessInput openClone() throws IOException {
    IndexInput clone = slice.clone();
    return clone instanceof RandomAccessInput in ? in : clone.randomAccessSlice(0, clone.length());
  }
}

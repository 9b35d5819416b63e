// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.io.IOException;
import java.util.Set;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.jspecify.annotations.Nullable;

/**
 * One field's part of one file, handed to each enum as an input that its thread may read.
 *
 * <p>That is a clone, in general. But cloning costs about as much as a whole lookup, and a slice
 * within a single memory mapping keeps no state between absolute reads, so all threads share it.
 * Lucene promises no such thing of its inputs, hence the list of exact classes: any other, a
 * wrapper or a slice that spans two mappings included, is cloned.
 */
final class Region {
  private static final Set<String> STATELESS_INPUTS =
      Set.of(
          "org.apache.lucene.store.ByteBufferIndexInput$SingleBufferImpl",
          "org.apache.lucene.store.MemorySegmentIndexInput$SingleSegmentImpl");

  private final IndexInput slice;
  private final @Nullable RandomAccessInput shared;

  Region(IndexInput file, String field, long start, long length) throws IOException {
    slice = file.slice(field, start, length);
    shared =
        STATELESS_INPUTS.contains(slice.getClass().getName()) ? (RandomAccessInput) slice : null;
  }

  RandomAccessInput open() throws IOException {
    return shared != null ? shared : openClone();
  }

  private RandomAccessInput openClone() throws IOException {
    IndexInput clone = slice.clone();
    return clone instanceof RandomAccessInput in ? in : clone.randomAccessSlice(0, clone.length());
  }
}

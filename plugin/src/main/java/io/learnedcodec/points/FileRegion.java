// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.io.IOException;
import java.util.Set;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.jspecify.annotations.Nullable;

/** Part of an open file, which any number of threads read at random. */
final class FileRegion {
  /**
   * Inputs over a single memory mapping keep no state between absolute reads, so one serves every
   * thread. Lucene has no way to ask for that, and making a slice takes a tenth of a lookup. An
   * input that is not named here is merely sliced for each user.
   */
  private static final Set<String> STATELESS_INPUTS =
      Set.of(
          "org.apache.lucene.store.ByteBufferIndexInput$SingleBufferImpl",
          "org.apache.lucene.store.MemorySegmentIndexInput$SingleSegmentImpl");

  private final IndexInput file;
  private final long offset;
  private final long length;
  private final @Nullable RandomAccessInput shared;

  FileRegion(IndexInput file, long offset, long length) throws IOException {
    this.file = file;
    this.offset = offset;
    this.length = length;
    RandomAccessInput slice = file.randomAccessSlice(offset, length);
    this.shared = STATELESS_INPUTS.contains(slice.getClass().getName()) ? slice : null;
  }

  /** An input that the calling thread may use for as long as the file is open. */
  RandomAccessInput input() throws IOException {
    return shared != null ? shared : file.randomAccessSlice(offset, length);
  }
}

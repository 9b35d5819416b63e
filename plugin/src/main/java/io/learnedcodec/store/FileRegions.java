// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.store;

import io.learnedcodec.compat.LuceneApi;
import java.io.IOException;
import java.util.Set;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;

/**
 * Cuts an open file into {@link FileRegion}s, on the thread that opens it.
 *
 * <p>Each user of a region gets a clone, in general. But cloning costs about as much as a whole
 * lookup, and a slice within a single memory mapping keeps no state between absolute reads, so all
 * threads share it. Lucene promises no such thing of its inputs, hence the list of exact classes:
 * any other, a wrapper or a slice that spans two mappings included, is cloned.
 *
 * <p>A slice takes more heap than all else that a small field keeps, so neighbouring regions share
 * one: a <em>window</em>, which is small enough that few span two mappings.
 *
 * <p>A small file that {@code NRTCachingDirectory} holds is a chain of buffers of a few kilobytes.
 * There Lucene 9 throws and catches two exceptions for each absolute read that spans two buffers,
 * which costs as much as a hundred lookups. So such a file is copied into one array.
 *
 * @lucene.internal
 */
public final class FileRegions {
  private static final Set<String> STATELESS_INPUTS =
      Set.of(
          "org.apache.lucene.store.ByteBufferIndexInput$SingleBufferImpl",
          "org.apache.lucene.store.MemorySegmentIndexInput$SingleSegmentImpl");

  /** Larger files have larger buffers, which few reads span. */
  private static final long MAX_COPIED_FILE_BYTES = 1 << 20;

  private static final long WINDOW_BYTES = 1 << 20;

  private final IndexInput file;
  private final byte @Nullable [] copy;
  private final Prefetcher prefetcher = new Prefetcher();
  private @Nullable IndexInput window;
  private long windowStart;

  /** The caller still closes the file. */
  public FileRegions(IndexInput file) throws IOException {
    this.file = file;
    if (file.getClass().getName().equals(LuceneApi.BUFFER_CHAIN)
        && file.length() <= MAX_COPIED_FILE_BYTES) {
      copy = new byte[(int) file.length()];
      file.slice("copy", 0, copy.length).readBytes(copy, 0, copy.length);
    } else {
      copy = null;
    }
  }

  /** A region of the file. Regions take the least heap when they are cut in ascending order. */
  public FileRegion cut(long start, long length) throws IOException {
    if (start < 0 || length < 0 || length > file.length() - start) {
      throw new CorruptIndexException(length + " bytes at " + start + " exceed the file", file);
    }
    if (copy != null) {
      return new FileRegion(new RegionInput(copy, start, length), null, null);
    }
    if (window == null || start < windowStart || start + length > windowStart + window.length()) {
      long room = Math.min(WINDOW_BYTES, file.length() - start);
      window = file.slice("region", start, Math.max(length, room));
      windowStart = start;
    }
    return new FileRegion(
        new RegionInput(FileRegion.randomAccess(window), start - windowStart, length),
        window,
        STATELESS_INPUTS.contains(window.getClass().getName()) ? prefetcher : null);
  }
}

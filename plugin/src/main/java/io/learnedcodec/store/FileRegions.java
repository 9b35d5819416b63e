// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.store;

import io.learnedcodec.compat.LuceneApi;
import java.io.IOException;
import java.util.Set;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;

/**
 * Divides an open file into {@link FileRegion}s. It is used only by the thread that opens the file.
 *
 * <p>In general each reader of a region needs its own clone of the input, but a clone costs about
 * as much as a whole term lookup. A slice that lies within a single memory mapping keeps no state
 * between absolute reads, so all threads can share it. Lucene does not guarantee that, so only the
 * exact classes in {@code STATELESS_INPUTS} are shared. Any other input is cloned, including
 * wrappers and slices that span two mappings.
 *
 * <p>A slice takes more heap than everything else that a small field needs, so neighboring regions
 * share one slice, called a <em>window</em>. Windows are small enough that few of them span two
 * mappings.
 *
 * <p>{@code NRTCachingDirectory} holds a small file as a chain of buffers of a few kilobytes each.
 * Lucene 9 throws and catches two exceptions for every absolute read that spans two buffers, which
 * costs as much as a hundred lookups. Such a file is therefore copied into one array.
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

  /**
   * Returns a region of the file. Regions share the most windows if they are requested in ascending
   * order.
   */
  public FileRegion slice(long start, long length) throws IOException {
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

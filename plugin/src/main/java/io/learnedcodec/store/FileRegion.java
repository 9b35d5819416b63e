// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.store;

import io.learnedcodec.compat.LuceneApi;
import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.jspecify.annotations.Nullable;

/**
 * A part of an open file that any thread can get a random access input for. It is created by {@link
 * FileRegions}, and is valid while the file is open.
 *
 * @lucene.internal
 */
public final class FileRegion {
  private final RegionInput input;

  /** The slice that {@link #input} reads from, or null if the bytes were copied to the heap. */
  private final @Nullable IndexInput window;

  /**
   * Non-null only if threads can share the window. Otherwise the window is cloned for each caller.
   */
  private final @Nullable Prefetcher prefetcher;

  FileRegion(RegionInput input, @Nullable IndexInput window, @Nullable Prefetcher prefetcher) {
    this.input = input;
    this.window = window;
    this.prefetcher = prefetcher;
  }

  /** An input for the calling thread. */
  public RegionInput input() throws IOException {
    return prefetcher != null || window == null
        ? input
        : input.through(randomAccess(window.clone()));
  }

  /** Prefetches the page that holds a position. Any thread may call this. */
  public void prefetch(long position) throws IOException {
    if (window == null) {
      return;
    }
    if (prefetcher == null) {
      LuceneApi.prefetch(window.clone(), input.start() + position);
    } else {
      prefetcher.prefetch(window, input.start() + position);
    }
  }

  static RandomAccessInput randomAccess(IndexInput in) throws IOException {
    return in instanceof RandomAccessInput random ? random : in.randomAccessSlice(0, in.length());
  }
}

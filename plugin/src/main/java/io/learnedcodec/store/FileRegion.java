// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.store;

import io.learnedcodec.compat.LuceneApi;
import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.jspecify.annotations.Nullable;

/**
 * Part of an open file, handed to each of its users as an input that their thread may read. It is
 * cut by {@link FileRegions}, and lasts as long as the file stays open.
 *
 * @lucene.internal
 */
public final class FileRegion {
  private final RegionInput input;

  /** What the input reads. Null if the bytes are on the heap. */
  private final @Nullable IndexInput window;

  /** Null unless the window is shared. Any other has state, and is cloned for each user. */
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

  /** Says that the page of a position will soon be read. Any thread may call it. */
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

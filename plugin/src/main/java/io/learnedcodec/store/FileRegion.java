// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.store;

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

  /** What the input reads, if that has state and so must be cloned for each user. */
  private final @Nullable IndexInput stateful;

  FileRegion(RegionInput input, @Nullable IndexInput stateful) {
    this.input = input;
    this.stateful = stateful;
  }

  /** A region that shares nothing with the file's others. */
  public FileRegion(IndexInput file, long start, long length) throws IOException {
    FileRegion region = new FileRegions(file.slice("region", start, length)).cut(0, length);
    input = region.input;
    stateful = region.stateful;
  }

  /** The same as {@code in.readLong}. */
  public static long readLong(RandomAccessInput in, long position) throws IOException {
    return in instanceof RegionInput region ? region.readLong(position) : in.readLong(position);
  }

  /** An input for the calling thread. */
  public RegionInput input() throws IOException {
    return stateful == null ? input : input.through(randomAccess(stateful.clone()));
  }

  static RandomAccessInput randomAccess(IndexInput in) throws IOException {
    return in instanceof RandomAccessInput random ? random : in.randomAccessSlice(0, in.length());
  }
}

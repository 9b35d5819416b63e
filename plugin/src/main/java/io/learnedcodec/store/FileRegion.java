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

  /** An input for the calling thread. */
  public RegionInput input() throws IOException {
    return stateful == null ? input : input.through(randomAccess(stateful.clone()));
  }

  static RandomAccessInput randomAccess(IndexInput in) throws IOException {
    return in instanceof RandomAccessInput random ? random : in.randomAccessSlice(0, in.length());
  }
}

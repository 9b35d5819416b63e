// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.harness;

import io.learnedcodec.compat.LuceneApi;
import java.nio.file.Path;

/** Lucene 10 would read the indexes that Lucene 9 left, and time the older formats as its own. */
public final class WorkFolder {
  private WorkFolder() {}

  /** The part of a {@code --work} folder in which the running generation keeps its indexes. */
  public static Path ofThisGeneration(Path work) {
    return LuceneApi.MAJOR == 9 ? work : work.resolve("lucene" + LuceneApi.MAJOR);
  }
}

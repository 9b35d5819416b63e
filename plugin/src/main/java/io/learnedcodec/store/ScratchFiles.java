// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.store;

import java.io.IOException;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IndexOutput;

/**
 * Creates temporary files for one writer of one segment.
 *
 * <p>A merge is throttled, and notices that it was aborted, only when it writes to a file from
 * {@code createOutput}. Files from {@code createTempOutput} bypass both, so this class creates
 * ordinary files with unique names. If a crash leaves any behind, the next {@code IndexWriter}
 * deletes them.
 *
 * @lucene.internal
 */
public final class ScratchFiles {
  private final SegmentWriteState state;
  private final String prefix;
  private long created;

  /**
   * Creates no file yet.
   *
   * @param owner distinguishes this writer's files from those of other writers with the same
   *     segment suffix
   */
  public ScratchFiles(SegmentWriteState state, String owner) {
    this.state = state;
    this.prefix = (state.segmentSuffix.isEmpty() ? "" : state.segmentSuffix + "_") + owner;
  }

  /** A new, empty file, which the caller closes and deletes. */
  public IndexOutput create() throws IOException {
    String suffix = prefix + "_scratch" + created++;
    return state.directory.createOutput(
        IndexFileNames.segmentFileName(state.segmentInfo.name, suffix, "tmp"), state.context);
  }

  public Directory directory() {
    return state.directory;
  }
}

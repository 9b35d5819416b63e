// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.store;

import java.io.IOException;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IndexOutput;

/**
 * Makes the temporary files of one writer of one segment.
 *
 * <p>A merge is throttled, and learns that it was aborted, only as it writes to files that come
 * from {@code createOutput}. Those from {@code createTempOutput} escape both, so these are ordinary
 * files under names of their own. What a crash leaves of them, the next {@code IndexWriter}
 * deletes.
 *
 * @lucene.internal
 */
public final class ScratchFiles {
  private final SegmentWriteState state;
  private final String stem;
  private long created;

  /**
   * Creates no file yet.
   *
   * @param owner tells this writer from the segment's others that have the same suffix
   */
  public ScratchFiles(SegmentWriteState state, String owner) {
    this.state = state;
    this.stem = (state.segmentSuffix.isEmpty() ? "" : state.segmentSuffix + "_") + owner;
  }

  /** A new, empty file, which the caller closes and deletes. */
  public IndexOutput create() throws IOException {
    String suffix = stem + "_scratch" + created++;
    return state.directory.createOutput(
        IndexFileNames.segmentFileName(state.segmentInfo.name, suffix, "tmp"), state.context);
  }

  /** Where the files are. */
  public Directory directory() {
    return state.directory;
  }
}

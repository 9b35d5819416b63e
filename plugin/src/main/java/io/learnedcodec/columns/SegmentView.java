// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/** One reader of a segment. Lucene opens a new one after each deletion or in-place update. */
final class SegmentView {
  final Segment segment;

  /** Changes whenever the segment's doc values are updated. Null for a very old segment. */
  final @Nullable String commitId;

  /** The reader to build columns from. Null until it is the newest, and once it is closed. */
  volatile @Nullable LeafReader reader;

  SegmentView(Segment segment, @Nullable String commitId) {
    this.segment = segment;
    this.commitId = commitId;
  }

  boolean isOpen() {
    return segment.openViews.contains(this);
  }
}

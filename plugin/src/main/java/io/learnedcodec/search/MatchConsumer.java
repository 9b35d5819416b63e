// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;

/**
 * Receives all matches of a search, segment by segment and window by window, in order.
 *
 * @lucene.internal
 */
public interface MatchConsumer {
  /** Is called for every segment, even for one in which nothing matches. */
  void startSegment(LeafReaderContext segment) throws IOException;

  /**
   * Takes the matches in one window, of which there is at least one.
   *
   * @param base the doc id, within the segment, that slot 0 stands for
   * @param matches valid only during this call
   */
  void accept(int base, WindowBits matches) throws IOException;

  /** Is called after a segment's last window. */
  default void finishSegment() throws IOException {}
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import org.jspecify.annotations.Nullable;

/**
 * Receives the requests of a log.
 *
 * @lucene.internal
 */
@FunctionalInterface
public interface RequestSink {
  /** Returns null if the request was used, else the reason to count its line under. */
  @Nullable SkipReason accept(LoggedRequest request);

  /**
   * Called when the log shows that a commit opened a new searcher. Requests are buffered and
   * commits are not, so this may come before the requests of earlier lines.
   */
  default void commit(long line, long timeMillis) {}
}

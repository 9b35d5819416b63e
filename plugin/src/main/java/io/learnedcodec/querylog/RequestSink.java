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
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.control;

import org.jspecify.annotations.Nullable;

/**
 * Why some work was passed on to Solr's own code. Each stage has an enum of its reasons, and all
 * stages share the {@link CommonReason}s.
 *
 * @lucene.internal
 */
public interface Reason {
  /** The name in {@code status}, the metrics and {@code debug}. It never changes once released. */
  String key();

  /** Returns true if Solr's code is at least as fast in this case, so that no gain was lost. */
  boolean isHarmless();

  /** A sentence that tells an operator how to have such work served, or null if there is no way. */
  @Nullable String remedy();

  /** What exactly was in the way, or null. */
  default @Nullable String detail() {
    return null;
  }

  /**
   * Returns this reason with a detail, such as the name of a class or a field. {@code status} shows
   * it, so it must hold nothing that a user searched for.
   */
  default Reason withDetail(String detail) {
    return new DetailedReason(key(), isHarmless(), remedy(), detail);
  }
}

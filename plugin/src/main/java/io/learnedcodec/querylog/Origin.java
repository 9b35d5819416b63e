// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import org.jspecify.annotations.Nullable;

/**
 * What a log says about a message besides its text. Any part may be missing.
 *
 * @param trace the id that Solr 9 gives to all lines of one client request, on every node
 * @param writer a hash of the thread or client, which tells apart lines that are otherwise equal
 */
record Origin(
    long timeMillis,
    @Nullable String core,
    @Nullable String collection,
    @Nullable String shard,
    @Nullable String trace,
    boolean debug,
    long writer) {

  static final Origin UNKNOWN = new Origin(LoggedRequest.NO_TIME, null, null, null, null, false, 0);

  /** Returns the name that clients know: the collection, else the core. */
  @Nullable String name() {
    return collection != null ? collection : core;
  }

  /** Fills in the missing parts from the record that the message was wrapped in. */
  Origin or(Origin outer) {
    return new Origin(
        timeMillis != LoggedRequest.NO_TIME ? timeMillis : outer.timeMillis,
        core != null ? core : outer.core,
        collection != null ? collection : outer.collection,
        shard != null ? shard : outer.shard,
        trace != null ? trace : outer.trace,
        debug || outer.debug,
        writer + outer.writer);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import org.jspecify.annotations.Nullable;

/**
 * What a log says about a request besides its path and parameters. Any part may be missing.
 *
 * @param trace the id that Solr 9 gives to all lines of one client request, on every node
 * @param debug whether the line was logged at DEBUG level
 * @param writer a hash of the thread or client, which tells apart lines that are otherwise equal
 * @param httpStatus the status that a structured log has in a field of its own
 */
record LogContext(
    long timeMillis,
    @Nullable String core,
    @Nullable String collection,
    @Nullable String shard,
    @Nullable String trace,
    boolean debug,
    long writer,
    @Nullable String httpStatus) {

  static final LogContext UNKNOWN = of(LoggedRequest.NO_TIME, null, 0);

  static LogContext of(long timeMillis, @Nullable String core, long writer) {
    return new LogContext(timeMillis, core, null, null, null, false, writer, null);
  }

  /** Returns the name that clients know: the collection, or else the core. */
  @Nullable String name() {
    return collection != null ? collection : core;
  }

  /** Fills in the missing parts from the event that holds the message. */
  LogContext or(LogContext outer) {
    return new LogContext(
        timeMillis != LoggedRequest.NO_TIME ? timeMillis : outer.timeMillis,
        core != null ? core : outer.core,
        collection != null ? collection : outer.collection,
        shard != null ? shard : outer.shard,
        trace != null ? trace : outer.trace,
        debug || outer.debug,
        writer + outer.writer,
        httpStatus != null ? httpStatus : outer.httpStatus);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.text.QueryString;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One successful request, however many lines it left in the log.
 *
 * @param line the number, from 1, of the line that it was read from
 * @param timeMillis when it was logged, or {@link #NO_TIME}; a time without a zone is taken as UTC
 * @param core the collection that it went to, else the core, or null if the log names neither
 * @param path the handler, such as {@code /select}
 * @param params decoded, before handler defaults and macros; a shard's line has them applied
 * @param count how often it was sent: 1, except for a row of a table
 * @param qTime the milliseconds that Solr took, or -1 if the log does not say
 * @lucene.internal
 */
public record LoggedRequest(
    Kind kind,
    long line,
    long timeMillis,
    @Nullable String core,
    String path,
    Map<String, List<String>> params,
    long count,
    int qTime) {

  /** The time of a request from a list, a table or a log without timestamps. */
  public static final long NO_TIME = Long.MIN_VALUE;

  /** What a request asks of the index. */
  public enum Kind {
    /** Carries a non-empty {@code q}, {@code fq}, {@code json}, {@code id} or {@code ids}. */
    SEARCH,
    /**
     * Looks up the documents in {@code ids} for a distributed request that is counted separately.
     */
    ID_FETCH,
    /** Carries only other parameters, from which a handler's defaults may still make a query. */
    BARE
  }

  /** Returns the first value of a parameter. */
  public @Nullable String param(String name) {
    return QueryString.first(params, name);
  }
}

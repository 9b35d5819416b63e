// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.text.QueryString;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The successful request in one line. Several entries may turn out to be the same request.
 *
 * @param outcome what Solr logged after the parameters
 * @param digest a hash of the path and the parameters, whatever their order and encoding
 * @param chars the size of the parameters, to bound what is buffered
 */
record Entry(
    long line,
    LogShape shape,
    LogContext context,
    String path,
    Map<String, List<String>> params,
    Outcome outcome,
    long count,
    long digest,
    int chars) {

  /** How a request was answered. */
  enum Route {
    /** A client or a coordinator asked, and Solr ran it. */
    DIRECT,
    /** Solr told the client to use its own copy, and left no line in {@code solr.log}. */
    NOT_MODIFIED,
    /** Solr made the request itself, to answer another. */
    INNER
  }

  /**
   * @param rid the request id, which only the coordinator of a distributed request logs here
   * @param millis the {@code QTime}, or -1 if the log has none
   */
  record Outcome(@Nullable String rid, boolean hasHits, int millis, Route route) {
    static final Outcome UNKNOWN = new Outcome(null, false, -1, Route.DIRECT);
    static final Outcome NOT_MODIFIED = new Outcome(null, false, -1, Route.NOT_MODIFIED);
  }

  static Entry of(
      long line,
      LogShape shape,
      LogContext context,
      String path,
      Map<String, List<String>> params,
      Outcome outcome,
      long count) {
    long digest = Hashes.of(path);
    int chars = path.length();
    for (Map.Entry<String, List<String>> param : params.entrySet()) {
      long name = Hashes.of(param.getKey());
      for (String value : param.getValue()) {
        digest += Hashes.combine(name, Hashes.of(value));
        chars += param.getKey().length() + value.length() + 2;
      }
    }
    return new Entry(line, shape, context, path, params, outcome, count, digest, chars);
  }

  /** Whether it comes from a list or a table, and not from a log. */
  boolean isListed() {
    return shape == LogShape.LIST || shape == LogShape.TABLE;
  }

  long timeMillis() {
    return context.timeMillis();
  }

  boolean isTimed() {
    return context.timeMillis() != LoggedRequest.NO_TIME;
  }

  @Nullable String param(String name) {
    return QueryString.first(params, name);
  }

  boolean has(String name) {
    for (String value : params.getOrDefault(name, List.of())) {
      if (!value.isBlank()) {
        return true;
      }
    }
    return false;
  }

  boolean isShardRequest() {
    return "true".equals(param("isShard"));
  }
}

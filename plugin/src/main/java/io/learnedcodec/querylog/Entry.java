// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.text.QueryString;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One line's successful request, before repeats are dropped.
 *
 * @param outcome what Solr logged after the parameters
 * @param digest a hash of the path and the parameters, whatever their order and encoding
 * @param chars the size of the parameters, to bound what is buffered
 */
record Entry(
    long line,
    LogShape shape,
    Origin origin,
    String path,
    Map<String, List<String>> params,
    Outcome outcome,
    long count,
    long digest,
    int chars) {

  /** How a request came by its answer. */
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
   */
  record Outcome(@Nullable String rid, boolean hasHits, int millis, Route route) {
    static final Outcome UNKNOWN = new Outcome(null, false, 0, Route.DIRECT);
    static final Outcome NOT_MODIFIED = new Outcome(null, false, 0, Route.NOT_MODIFIED);
  }

  static Entry of(
      long line,
      LogShape shape,
      Origin origin,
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
    return new Entry(line, shape, origin, path, params, outcome, count, digest, chars);
  }

  /** A query from a list or a table, which knows nothing else about it. */
  static Entry ofQuery(long line, LogShape shape, String handler, String query, long count) {
    Map<String, List<String>> params = Map.of("q", List.of(query));
    return of(line, shape, Origin.UNKNOWN, handler, params, Outcome.UNKNOWN, count);
  }

  /** Whether it comes from a list or a table, and not from a log. */
  boolean isListed() {
    return shape == LogShape.LIST || shape == LogShape.TABLE;
  }

  /** Adds the parameters that it lacks. */
  Entry withDefaults(Map<String, List<String>> defaults) {
    if (defaults.isEmpty()) {
      return this;
    }
    Map<String, List<String>> all = new LinkedHashMap<>(params);
    defaults.forEach(all::putIfAbsent);
    return of(line, shape, origin, path, all, outcome, count);
  }

  long timeMillis() {
    return origin.timeMillis();
  }

  boolean isTimed() {
    return origin.timeMillis() != LoggedRequest.NO_TIME;
  }

  @Nullable String param(String name) {
    return QueryString.first(params, name);
  }

  boolean has(String name) {
    List<String> values = params.getOrDefault(name, List.of());
    for (int i = 0; i < values.size(); i++) {
      if (!values.get(i).isBlank()) {
        return true;
      }
    }
    return false;
  }

  boolean isShardRequest() {
    return "true".equals(param("isShard"));
  }
}

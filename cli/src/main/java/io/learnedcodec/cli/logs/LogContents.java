// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.logs;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Grid;
import io.learnedcodec.querylog.LogSummary;
import io.learnedcodec.querylog.LoggedRequest;
import io.learnedcodec.querylog.SkipReason;
import io.learnedcodec.querylog.TopCounts;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What the searches in some logs were: when, where to, and for what. */
final class LogContents {
  private static final int NAMES = 1000;
  private static final int SHOWN_NAMES = 20;
  private static final int QUERIES = 10_000;
  private static final int QUERY_WIDTH = 70;

  private final TopCounts cores = new TopCounts(NAMES);
  private final TopCounts handlers = new TopCounts(NAMES);
  private final TopCounts queries = new TopCounts(QUERIES);
  private final TreeSet<Instant> times = new TreeSet<>();

  /** Counts a search, and says why any other request is not one. */
  @Nullable SkipReason add(LoggedRequest request) {
    if (request.kind() == LoggedRequest.Kind.SEARCH) {
      if (request.core() != null) {
        cores.add(request.core(), request.count());
      }
      handlers.add(request.path(), request.count());
      queries.add(label(request), request.count());
    }
    return request.kind() == LoggedRequest.Kind.BARE ? SkipReason.NO_QUERY : null;
  }

  void addTimes(LogSummary summary) {
    if (summary.firstTime() != null && summary.lastTime() != null) {
      times.add(summary.firstTime());
      times.add(summary.lastTime());
    }
  }

  /** The first and the last request's time, or null if the logs have no times. */
  @Nullable String timeSpan() {
    return times.isEmpty() ? null : times.first() + " to " + times.last();
  }

  void print(PrintWriter out, int top) {
    print(out, "core or collection", cores.top(SHOWN_NAMES));
    print(out, "handler", handlers.top(SHOWN_NAMES));
    print(out, "query", queries.top(top));
  }

  void addTo(ObjectNode json, int top) {
    if (!times.isEmpty()) {
      json.put("from", times.first().toString()).put("to", times.last().toString());
    }
    ObjectNode coreCounts = json.putObject("cores");
    cores.top(NAMES).forEach(core -> coreCounts.put(core.key(), core.count()));
    ObjectNode handlerCounts = json.putObject("handlers");
    handlers.top(NAMES).forEach(handler -> handlerCounts.put(handler.key(), handler.count()));
    ArrayNode list = json.putArray("topQueries");
    queries.top(top).forEach(q -> list.addObject().put("query", q.key()).put("count", q.count()));
  }

  private static void print(PrintWriter out, String heading, List<TopCounts.Count> counts) {
    List<List<String>> rows = new ArrayList<>();
    for (TopCounts.Count count : counts) {
      String text = Figures.excerpt(count.key(), QUERY_WIDTH);
      rows.add(List.of(text, Figures.count((double) count.count())));
    }
    if (!rows.isEmpty()) {
      out.print("\n" + new Grid(1, List.of(heading, "searches"), rows).toText());
    }
  }

  private static String label(LoggedRequest request) {
    for (String name : List.of("q", "json", "fq", "id", "ids")) {
      for (String value : request.params().getOrDefault(name, List.of())) {
        if (!value.isBlank()) {
          return name.equals("q") ? value : name + "=" + value;
        }
      }
    }
    throw new IllegalArgumentException("not a search: line " + request.line());
  }
}

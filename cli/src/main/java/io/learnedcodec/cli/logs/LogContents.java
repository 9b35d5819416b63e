// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.logs;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Grid;
import io.learnedcodec.querylog.LoggedRequest;
import io.learnedcodec.querylog.SkipReason;
import io.learnedcodec.querylog.TopCounts;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts the searches in some logs by core, by handler and by query. */
final class LogContents {
  private static final int NAMES = 1000;
  private static final int SHOWN_NAMES = 20;
  private static final int QUERIES = 10_000;
  private static final int QUERY_WIDTH = 70;

  private final TopCounts cores = new TopCounts(NAMES);
  private final TopCounts handlers = new TopCounts(NAMES);
  private final TopCounts queries = new TopCounts(QUERIES);

  /** Counts a search. Returns the reason to skip a request that has no query. */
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

  void print(PrintWriter out, int top) {
    print(out, "core or collection", cores.top(SHOWN_NAMES));
    print(out, "handler", handlers.top(SHOWN_NAMES));
    print(out, "query", queries.top(top));
  }

  void addTo(ObjectNode json, int top) {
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

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The outcome of reading a log, checked to account for every line. */
record Reading(List<LoggedRequest> requests, LogSummary summary) {
  static Reading of(String log) throws IOException {
    return of(log.getBytes(UTF_8));
  }

  static Reading of(byte[] log) throws IOException {
    return of(log, ReadOptions.DEFAULTS, LogLedger.EMPTY);
  }

  static Reading of(String log, Map<String, String> options) throws IOException {
    return of(log.getBytes(UTF_8), ReadOptions.parse(options::get), LogLedger.EMPTY);
  }

  static Reading of(byte[] log, ReadOptions options, LogLedger seen) throws IOException {
    List<LoggedRequest> requests = new ArrayList<>();
    RequestSink sink =
        request -> {
          if (request.kind() == LoggedRequest.Kind.BARE) {
            return SkipReason.NO_QUERY;
          }
          requests.add(request);
          return null;
        };
    LogSummary summary = QueryLog.read(new ByteArrayInputStream(log), options, seen, sink);
    long skipped = summary.skipped().values().stream().mapToLong(LogSummary.Skipped::lines).sum();
    assertEquals(summary.lines(), requests.size() + skipped, "every line is used or skipped");
    assertEquals(requests.size(), summary.usedLines());
    return new Reading(requests, summary);
  }

  /** Sends another log after this one, with the ledger saved and loaded in between. */
  Reading then(String log) throws IOException {
    LogLedger saved = LogLedger.fromBytes(summary.ledger().toBytes());
    return of(log.getBytes(UTF_8), ReadOptions.DEFAULTS, saved);
  }

  /** The {@code q} of each search, in order. */
  List<String> queries() {
    return requests.stream().map(r -> r.param("q")).filter(Objects::nonNull).toList();
  }

  Map<String, Long> counts() {
    return requests.stream()
        .collect(Collectors.toMap(r -> r.param("q"), LoggedRequest::count, Long::sum));
  }

  Map<SkipReason, Long> skips() {
    return summary.skipped().keySet().stream().collect(Collectors.toMap(r -> r, summary::skipped));
  }
}

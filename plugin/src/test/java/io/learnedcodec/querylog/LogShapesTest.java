// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogShapesTest {
  private static final String PARAMS = "q=caf%C3%A9+%2Bmilk&fq=a:1&fq=b:2";
  private static final String MESSAGE =
      "path=/select params={q=café+%2Bmilk&fq=a:1&fq=b:2} hits=4 status=0 QTime=7";
  private static final String SOLR_9 =
      "2025-03-04 10:00:00.000 INFO  (qtp1-2-host-5) [c: s: r: x:shop t:host-5] o.a.s.c.S.Request"
          + " webapp=/solr "
          + MESSAGE;
  private static final String ECS =
      "{\"@timestamp\":\"2025-03-04T11:00:00.000+01:00\",\"log.level\":\"INFO\",\"message\":"
          + "\"webapp=/solr "
          + MESSAGE
          + "\",\"core\":\"shop\"}";

  static Stream<String> oneSearch() {
    return Stream.of(
        SOLR_9,
        SOLR_9.replace("webapp=/solr ", "").replace("04 10:00:00.000", "04T10:00:00.000Z"),
        "INFO  - 2025-03-04 10:00:00.000; org.apache.solr.core.SolrCore; [shop] webapp=/solr "
            + MESSAGE
            + " ",
        "2025-03-04 10:00:00,000 INFO  (qtp1-2) [   x:shop] o.a.s.c.S.Request [shop]  webapp=/solr "
            + MESSAGE,
        "2025-03-04 10:00:00.000 WARN  (qtp1-2) [   ] o.a.s.c.S.SlowRequest slow: [shop] "
            + " webapp=/solr "
            + MESSAGE,
        "192.0.2.1 - - [04/Mar/2025:10:00:00 +0000] \"GET /solr/shop/select?"
            + PARAMS
            + " HTTP/1.1\" 200 512",
        "192.0.2.1 - ann [04/Mar/2025:05:00:00 -0500] \"GET /search/solr/shop/select/?"
            + PARAMS.replace("%C3%A9", "\\xC3\\xA9")
            + " HTTP/2.0\" 200 512 \"-\" \"agent path=/x params={q=no} status=0 QTime=1\"",
        "192.0.2.1 - - [04/Mar/2025:10:00:00 +0000] \"GET /api/c/shop/select?"
            + PARAMS.replace("%C3%A9", "%E9")
            + " HTTP/1.1\" 200 -",
        "{\"instant\":{\"epochSecond\":1741082400,\"nanoOfSecond\":0},\"level\":\"INFO\","
            + "\"thrown\":{\"message\":\"other\"},\"message\":\"webapp=\\/solr "
            + MESSAGE.replace("é", "\\u00e9")
            + "\",\"contextMap\":{\"core\":\"x:shop\"}}",
        "{\"timeMillis\":1741082400000,\"message\":\"[shop]  webapp=/solr " + MESSAGE + "\"}",
        ECS,
        ", " + ECS.replace("\"shop\"}", "\"shop\",}"),
        "\033[32m" + SOLR_9 + "\033[m",
        "{\"log\":\"" + SOLR_9 + "\\n\",\"stream\":\"stdout\",\"time\":\"2025-03-04T10:00:09Z\"}",
        "{\"log\":\"" + ECS.replace("\"", "\\\"") + "\\n\",\"stream\":\"stdout\"}",
        "solr-1  | " + SOLR_9,
        "\033[36msolr_1  |\033[0m " + ECS,
        "2025-03-04T10:00:09.123456789Z " + SOLR_9,
        "[pod/solr-0/node] 2025-03-04T10:00:09.123456789Z " + ECS,
        "2025-03-04T10:00:09.12Z stdout F " + SOLR_9,
        "2025-03-04T10:00:09.1Z stdout P "
            + SOLR_9.substring(0, 130)
            + "\n2025-03-04T10:00:09.2Z stdout F "
            + SOLR_9.substring(130));
  }

  @ParameterizedTest
  @MethodSource("oneSearch")
  void everyShapeGivesTheSameRequest(String log) throws IOException {
    Map<String, List<String>> params =
        Map.of("q", List.of("café +milk"), "fq", List.of("a:1", "b:2"));
    int qTime = log.contains("QTime=7") ? 7 : -1;
    LoggedRequest expected =
        new LoggedRequest(
            LoggedRequest.Kind.SEARCH, 1, Logs.START, "shop", "/select", params, 1, qTime);

    assertEquals(List.of(expected), Reading.of(log).requests());
  }

  @Test
  void theSummaryNamesTheShapesAndTheTimeSpan() throws IOException {
    LogSummary summary =
        Reading.of("a | " + ECS + "\n" + Logs.slow(Logs.search(5000, "q=late"))).summary();

    assertEquals(
        Set.of(LogShape.JSON_LINES, LogShape.SOLR_LOG, LogShape.SLOW_LOG), summary.shapes());
    assertEquals("2025-03-04T10:00:00Z/2025-03-04T10:00:05Z", summary.times().toString());
  }

  @Test
  void aLineThatDockerSplitIsJoined() throws IOException {
    String query = "x".repeat(20_000);
    String line = Logs.search(0, "q=" + query).strip();
    String log =
        ("{\"log\":\"" + line.substring(0, 16_384) + "\",\"stream\":\"stdout\"}\n")
            + ("{\"log\":\"" + line.substring(16_384) + "\\n\",\"stream\":\"stdout\"}\n");

    assertEquals(List.of(query), Reading.of(log).queries());
  }

  @Test
  void solr4WithoutTimestampsOnItsLinesIsRead() throws IOException {
    String log = "Mar 4, 2025 10:00:00 AM org.apache.solr.core.SolrCore execute\nINFO: [shop] ";

    Reading reading = Reading.of((log + "webapp=/solr " + MESSAGE + "\n").repeat(2));

    assertEquals(List.of("café +milk", "café +milk"), reading.queries());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          WARMING         | path=null params={q=a&event=firstSearcher} hits=1 status=0 QTime=1
          ADMIN           | path=/admin/ping params={q=a} hits=1 status=0 QTime=1
          ADMIN           | path=/replication params={command=details} status=0 QTime=1
          UPDATE          | path=/update params={id=1}{add=[1 (17)]} 0 5
          FAILED          | path=/select params={q=a:} status=400 QTime=1
          FAILED          | path=/select params={q=a}+status%3D0+QTime%3D1} status=500 QTime=1
          NO_QUERY        | path=/select params={q=&fq=+&rows=1} hits=0 status=0 QTime=1
          BODY_NOT_LOGGED | path=/select params={} hits=1 status=0 QTime=1
          BODY_NOT_LOGGED | path=/select params={wt=json} hits=1 status=0 QTime=1
          BODY_NOT_LOGGED | path=/select hits=1 status=0 QTime=1
          TRUNCATED       | path=/select params={q={!terms+f%3Did}1,2,3...
          INCOMPLETE      | path=/select params={q=a} hits=1 sta
          """)
  void aLineThatDoesNotCountSaysWhyAndWhere(SkipReason reason, String message) throws IOException {
    Reading reading = Reading.of(Logs.search(0, "q=kept") + Logs.line(1, " x:shop", message));

    assertEquals(List.of("kept"), reading.queries());
    assertEquals(Map.of(reason, new LogSummary.Skipped(1, 2)), reading.summary().skipped());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          BODY_NOT_LOGGED | "POST /solr/shop/select HTTP/1.1" 200 9
          UPDATE          | "POST /solr/shop/update?commit=true HTTP/1.1" 200 9
          ADMIN           | "GET /solr/admin/cores?id=1 HTTP/1.1" 200 9
          FAILED          | "GET /solr/shop/select?q=a HTTP/1.1" 503 9
          NO_QUERY        | "GET /solr/ HTTP/1.1" 200 9
          INCOMPLETE      | "GET /solr/shop/select?q=a
          """)
  void anAccessLineThatDoesNotCountSaysWhy(SkipReason reason, String request) throws IOException {
    Reading reading = Reading.of("192.0.2.1 - - [04/Mar/2025:10:00:00 +0000] " + request);

    assertEquals(Map.of(reason, 1L), reading.skips());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2025-03-04 10:00:00.000 INFO  (main) [   ] o.e.j.s.Server Started",
        "INFO  - 2025-03-04 10:00:00.000; org.apache.solr.core.SolrCore; closing",
        "[2025-03-04T10:00:00.000+0000][0.004s] Using G1",
        "OpenJDK 64-Bit Server VM warning: large pages are off",
        "java.lang.IllegalStateException: closed\n\tat a.b.C.d(C.java:1)",
        "solr-1  | 2025-03-04 10:00:00.000 WARN  (main) low on entropy",
        "{\"level\":\"INFO\",\"message\":\"Started\"}"
      })
  void aLogWithoutRequestsIsNotTakenForAListOfQueries(String log) throws IOException {
    LogSummary summary = Reading.of(log).summary();

    assertFalse(summary.holdsSearches());
    assertTrue(summary.describeNoSearch().contains("another log message"));
  }

  @Test
  void aListKeepsItsRepeatsAndGoesToTheNamedHandler() throws IOException {
    String list = "red shoes\n\n  paris, 2024 \nred shoes\nwhen:[2025-01-01T00:00:00Z TO *]\na | b";

    Reading reading = Reading.of(list, Map.of("handler", "shop"));

    assertEquals(
        List.of(
            "red shoes", "paris, 2024", "red shoes", "when:[2025-01-01T00:00:00Z TO *]", "a | b"),
        reading.queries());
    assertEquals("/shop", reading.requests().get(0).path());
    assertEquals(Set.of(LogShape.LIST), reading.summary().shapes());
  }

  @Test
  void aListMayHoldWholeRequests() throws IOException {
    Reading reading = Reading.of("q=a+b&fq=c\nhttp://solr.example/solr/shop/browse?q=d%21\n");

    assertEquals(List.of("a b", "d!"), reading.queries());
    assertEquals("c", reading.requests().get(0).param("fq"));
    assertEquals("/browse", reading.requests().get(1).path());
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A request is found however its log was collected or exported, and other text is not learned. */
class ExportsTest {
  private static final Map<String, List<String>> PARAMS =
      Map.of("q", List.of("\"red hat\",é"), "fq", List.of("url:a\\:b/c#22"));
  private static final String SOLR_LINE =
      Logs.search(0, "q=\"red+hat\",é&fq=url:a\\:b/c#22").strip();
  private static final String QUERY = "q=%22red+hat%22%2C%C3%A9&fq=url:a%5C:b/c%2322";
  private static final String URL = "/solr/shop/select?" + QUERY;

  /**
   * In a template, LINE stands for a line as it is, JSON for it as a JSON string, and CSV for it as
   * a quoted cell.
   */
  private static final List<String> WRAPPERS =
      List.of(
          "Mar  4 10:00:09 box solr[311]: LINE",
          "<134>1 2025-03-04T10:00:09.5+00:00 box solr 311 - [meta path=\"/var/log\"] LINE",
          "logs/node.log:17:LINE",
          "solr-0 solr 2025-03-04T10:00:09.123456789Z LINE",
          "2025-03-04T10:00:09Z {\"app\":\"solr\"} LINE",
          "1741082409000\tLINE\tstream-1",
          "| 2025-03-04 10:00:09.000 | LINE |",
          "[0] kube.solr: [1741082409.5, {\"log\"=>\"LINE\", \"stream\"=>\"stdout\"}]",
          "ts=2025-03-04T10:00:09Z path=/var/log/node msg=JSON host=box",
          "{\"__REALTIME_TIMESTAMP\": \"1741082409000000\", \"MESSAGE\": JSON}",
          "{\"_index\":\"logs\",\"_source\":{\"event\":{\"original\":JSON},\"message\":JSON}}",
          "{\"fields\":{\"message\":[JSON],\"message.keyword\":[JSON]}}",
          "{\"preview\":false,\"result\":{\"_raw\":JSON,\"_time\":\"2025-03-04 10:00:09 UTC\"}}",
          "2025-03-04T10:00:09+00:00\tsolr.log\t{\"source\":\"stdout\",\"line\":JSON}",
          "[{\"timestamp\":1741082409000,\"message\":JSON}]",
          "{\n  \"events\": [\n    {\n      \"message\": JSON,\n      \"copy\": JSON\n    }\n  ]\n}",
          "    \"message\": JSON,",
          "JSON",
          "CSV",
          "\"2025-03-04 10:00:09\",\"a, b\",CSV,7",
          "2025-03-04 10:00:09; CSV; box",
          "2025-03-04 10:00:09,\"two\nlines\",CSV",
          "2025-03-04 10:00:09,JSON,box",
          "\"_time\",\"_raw\",host\n\"2025-03-04T10:00:09.000+0000\",CSV,box");

  private static String wrap(String template, String line) {
    UnaryOperator<String> csv = text -> '"' + text.replace("\"", "\"\"") + '"';
    return template.contains("LINE")
        ? template.replace("LINE", line)
        : template.contains("CSV")
            ? template.replace("CSV", csv.apply(line))
            : template.replace("JSON", new TextNode(line).toString());
  }

  static Stream<String> exportedSolrLines() {
    String docker = wrap("{\"log\":JSON,\"stream\":\"stdout\"}", SOLR_LINE + "\n");
    return Stream.of(
            WRAPPERS.stream().map(template -> wrap(template, SOLR_LINE)),
            WRAPPERS.stream().map(template -> wrap(template, docker)),
            Stream.of(
                docker.replace("&", "\\u0026").replace("=", "\\u003d").replace("/", "\\/"),
                "time,log\n" + wrap("2025-03-04 10:00:09,CSV", SOLR_LINE + "\n"),
                wrap("[ x:shop],2025-03-04 10:00:00,CSV", SOLR_LINE.replaceAll(".*path=", "path=")),
                "<Message>"
                    + SOLR_LINE.replace("&", "&amp;").replace("\"", "&quot;")
                    + "</Message>"))
        .flatMap(lines -> lines);
  }

  @ParameterizedTest
  @MethodSource("exportedSolrLines")
  void solrsLineIsFoundInAnyExport(String export) throws IOException {
    assertOneRequest(export);
  }

  /** In these, STATUS stands for the status. Sizes and times look like statuses on purpose. */
  private static final List<String> HTTP_LINES =
      List.of(
          "10.0.0.1 - - [04/Mar/2025:10:00:00 +0000] \"GET URL HTTP/1.1\" STATUS 404 \"-\" \"curl\"",
          "10.0.0.1 - - [04/Mar/2025:10:00:00 +0000] STATUS \"GET URL HTTP/1.1\" 404",
          "10.0.0.1:400 [04/Mar/2025:10:00:00.000] fe be/s 0/0/1/2/3 STATUS 404 - - ---- 1/1/0/0/0 0/0 {shop} \"GET URL HTTP/1.1\"",
          "https 2025-03-04T10:00:00.000000Z app/lb/5 10.0.0.1:400 10.0.0.2:8983 0.000 0.001 0.000 STATUS STATUS 404 366 \"GET https://shop.example:443URL HTTP/2.0\" \"curl\" - -",
          "[2025-03-04T10:00:00.000Z] \"GET URL HTTP/1.1\" STATUS - 0 404 3 2 \"-\" \"curl\"",
          "2025-03-04 10:00:00,000 INFO client: GET http://shop.exampleURL STATUS 12ms",
          "2025-03-04T10:00:00Z router: method=GET path=\"URL\" bytes=404 status=STATUS",
          "{\"time_local\":\"04/Mar/2025:10:00:00 +0000\",\"size\":404,\"request\":\"GET URL HTTP/1.1\",\"status\":\"STATUS\"}",
          "{\"ts\":1741082400.0,\"request\":{\"method\":\"GET\",\"uri\":\"URL\",\"headers\":{\"Referer\":[\"http://a/?q=b\"]}},\"status\":STATUS}",
          "{\"time\":\"2025-03-04T10:00:00Z\",\"referer_url\":\"http://a/?q=b\",\"verb\":\"GET\",\"uri\":\"/solr/shop/select\",\"args\":\"QUERY\",\"response\":STATUS}",
          "{\"httpRequest\":{\"requestMethod\":\"GET\",\"requestUrl\":\"https://shop.exampleURL\",\"status\":STATUS},\"timestamp\":\"2025-03-04T10:00:00Z\"}");

  static Stream<String> httpLogs() {
    return Stream.of(
            HTTP_LINES.stream(),
            HTTP_LINES.stream().flatMap(line -> WRAPPERS.stream().map(outer -> wrap(outer, line))),
            Stream.of(
                "#Version: 1.0\n#Fields: date time cs-method cs-uri-stem cs-uri-query s-port sc-status sc-substatus\n2025-03-04 10:00:00 GET /solr/shop/select QUERY 443 STATUS 0",
                "#Fields: date time sc-bytes cs-method cs-uri-stem sc-status cs-uri-query\n2025-03-04\t10:00:00\t404\tGET\t/solr/shop/select\tSTATUS\tQUERY",
                "status,path,query,method,time\nSTATUS,/solr/shop/select,QUERY,GET,2025-03-04T10:00:00Z",
                "time;request;bytes;status\n2025-03-04 10:00:00;\"GET URL HTTP/1.1\";404;STATUS"))
        .flatMap(lines -> lines)
        .map(log -> log.replace("URL", URL).replace("QUERY", QUERY));
  }

  @ParameterizedTest
  @MethodSource("httpLogs")
  void anHttpRequestIsFoundWithItsStatus(String log) throws IOException {
    assertOneRequest(log.replace("STATUS", "200"));
    Reading failed = Reading.of(log.replace("STATUS", "503"));
    assertEquals(List.of(), failed.requests());
    assertEquals(1, failed.summary().skipped(SkipReason.FAILED));
  }

  private static void assertOneRequest(String log) throws IOException {
    List<LoggedRequest> requests = Reading.of(log).requests();
    assertEquals(List.of(PARAMS), requests.stream().map(LoggedRequest::params).toList());
    assertEquals("shop", requests.get(0).core());
    assertEquals("/select", requests.get(0).path());
    assertEquals(Logs.START, requests.get(0).timeMillis());
  }

  @Test
  void haproxysEscapesAreRemovedAndAProxysErrorLogHoldsNoSearch() throws IOException {
    String request = "\"GET /solr/shop/select?q=#22a#22 HTTP/1.1\"\n";
    String log = "[04/Mar/2025:10:00:00.000] fe be/s 0/0/1/2/3 200 9 " + request;
    log += "2025/03/04 10:00:01 [error] 7#7: upstream timed out, request: " + request;

    assertEquals(List.of("\"a\""), Reading.of(log).queries());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{\"hits\":{\"total\":4,\"hits\":[%s,%s,%s,%s]}}", "[%s, %s, %s, %s]", "%s%s%s%s"})
  void everyEventInOneLineOfJsonCounts(String template) throws IOException {
    String failed = Logs.search(2, "q=c").replace("status=0", "status=400");
    Object[] events =
        Stream.of(Logs.search(0, "q=a"), Logs.search(1, "q=b"), failed, Logs.search(3, "q=d"))
            .map(line -> wrap("{\"_source\":{\"message\":JSON}}", line))
            .toArray();

    Reading reading = Reading.of(String.format(Locale.ROOT, template, events));

    assertEquals(List.of("a", "b", "d"), reading.queries());
    assertEquals(Map.of(SkipReason.FAILED, 1L), reading.skips());
  }

  @Test
  void aLineOfJsonThatWasCutCountsOnlyOnceItIsWhole() throws IOException {
    String log = wrap("{\"message\":JSON,\"thread\":\"a\",\"core\":\"shop\"}", SOLR_LINE);
    for (int length = log.indexOf("path="); length < log.length(); length++) {
      assertEquals(List.of(), Reading.of(log.substring(0, length)).queries());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Solr writes its logs into this folder\nAsk the platform team before you delete them",
        "Logs\n====\n\nthese files are rotated every night.\nkeep them",
        "# levels\nlog4j.rootLogger=INFO, file",
        "appender.file.size = 32\nappender.file.count = 9",
        "server:\n  port: 8983\n  name: search",
        "#!/bin/sh\nrm old",
        "solr     8983/tcp\nzookeeper     2181/tcp",
        "[INFO ] 2025-03-04 10:00:00.123 [main] Shop - pool 1 is ready",
        "info - pool 1 is ready\ninfo - pool 2 is ready",
        "I0304 10:00:00.123456 7 main.go:12] pool ready",
        "1741082400.123 pool ready\n1741082401.123 pool closed",
        "date,stream,content",
        "level=info msg=ready\nlevel=warn msg=slow",
        "812 10:00:00 INFO  Solr Query - ?q=title:(hat)&rows=20",
        "2025-03-04 10:00:00,INFO,pool ready,1\n2025-03-04 10:00:01,WARN,pool slow,2",
        "10:00:00\tINFO\tpool ready\n10:00:01\tINFO\tpool closed",
        "Traceback (most recent call last):\n  File \"a.py\", line 1\nKeyError: 'a'",
        "{\n  \"name\": \"shop\",\n  \"port\": 8983\n}"
      })
  void otherTextIsNotLearnedAndTheMessageSaysWhatToTry(String text) throws IOException {
    LogSummary summary = Reading.of(text).summary();

    assertFalse(summary.holdsSearches());
    String message = summary.describeNoSearch();
    assertTrue(message.contains(Printable.quote(text.lines().findFirst().orElseThrow())), message);
    assertTrue(message.contains("--shape"), message);
    assertTrue(Reading.of(text, Map.of("shape", "list")).summary().holdsSearches());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hat",
        "Red Wool Hat",
        "iPhone 15 Pro Max case",
        "The Lord of the Rings",
        "How do I wash a wool hat",
        "where can i buy a red wool hat for my son?",
        "star wars: a new hope",
        "st. louis mo.",
        "c# tutorial",
        "#winter",
        "冠状病毒",
        "level:ERROR AND host:web1",
        "+title:\"red hat\" -colour:blue",
        "*:*",
        "date:[2025-03-04T10:00:00Z TO NOW]",
        "{!edismax qf=title mm=2 tie=0.1}red hat"
      })
  void whatPeopleSearchForMakesAList(String query) throws IOException {
    assertEquals(List.of(query, query), Reading.of(query + "\n" + query).queries());
  }

  @Test
  void aListOfRequestsNeedNotStartThemWithQ() throws IOException {
    assertEquals(
        List.of("a", "b", "c"),
        Reading.of("rows=5&q=a\n?q=b\nGET /solr/shop/select?q=c\n").queries());
  }

  @Test
  void commitsOfTheWantedCoresAreReported() throws IOException {
    String opened = Logs.line(5, " x:shop", "").replace("webapp=/solr", "Registered new searcher");
    String update =
        "::1 - - [04/Mar/2025:10:00:01 +0000] \"POST /solr/shop/update?%s HTTP/1.1\" 200 9\n";
    String log =
        opened
            + opened.replace("shop", "books")
            + update.replace("%s", "softCommit=true")
            + update.replace("%s", "commit=true&openSearcher=false");
    List<String> commits = new ArrayList<>();
    RequestSink sink =
        new RequestSink() {
          @Override
          public SkipReason accept(LoggedRequest request) {
            throw new AssertionError(request);
          }

          @Override
          public void commit(long line, long timeMillis) {
            commits.add(line + " at " + (timeMillis - Logs.START));
          }
        };

    QueryLog.read(
        new ByteArrayInputStream(log.getBytes(UTF_8)),
        ReadOptions.DEFAULTS.withNames(List.of("shop")),
        LogLedger.EMPTY,
        sink);

    assertEquals(List.of("1 at 5", "3 at 1000"), commits);
  }
}

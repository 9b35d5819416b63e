// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One request counts once, however many lines it leaves. */
class CountingTest {
  private static final String SHARD = "&distrib=false&isShard=true&NOW=1741082400000";

  private static String cloud(long millis, int shard, String message) {
    String core = "shop_shard" + shard + "_replica_n" + shard;
    return Logs.line(millis, "c:shop s:shard" + shard + " r:core_node1 x:" + core, message);
  }

  private static String select(long millis, int shard, String params, String outcome) {
    return cloud(
        millis, shard, "path=/select params={" + params + "}" + outcome + " status=0 QTime=4");
  }

  /** The search phase on two shards, a refinement of facets, and the coordinator. */
  private static List<String> distributedSearch(long millis, String rid) {
    String params = "q=hat" + SHARD.replace("400000", "" + (400_000 + millis));
    params += rid.isEmpty() ? "" : "&rid=" + rid;
    return List.of(
        select(millis, 1, params + "&shards.purpose=16388", " hits=1"),
        select(millis + 1, 2, params + "&shards.purpose=16388", " hits=1"),
        select(millis + 2, 2, params + "&shards.purpose=32", " hits=1"),
        select(millis + 3, 1, "q=hat", (rid.isEmpty() ? "" : " rid=" + rid) + " hits=2"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"node-7", ""})
  void aCloudSearchCountsOnceWhicheverOfItsLinesTheLogHolds(String rid) throws IOException {
    List<String> lines = distributedSearch(0, rid);
    Random random = new Random(1);
    for (int subset = 1; subset < 16; subset++) {
      List<String> kept = new ArrayList<>();
      for (int i = 0; i < lines.size(); i++) {
        if ((subset >> i & 1) == 1) {
          kept.add(lines.get(i));
        }
      }
      int expected = kept.equals(List.of(lines.get(2))) ? 0 : 1;
      for (int order = 0; order < 4; order++) {
        assertEquals(expected, Reading.of(String.join("", kept)).summary().searches(), "" + kept);
        Collections.shuffle(kept, random);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"node-%d", "always-the-same", ""})
  void theSameCloudSearchSentManyTimesCountsManyTimes(String rid) throws IOException {
    StringBuilder log = new StringBuilder();
    for (int i = 0; i < 300; i++) {
      distributedSearch(i * 333L, rid.replace("%d", "" + i)).forEach(log::append);
    }

    assertEquals(300, Reading.of(log.toString()).summary().searches());
  }

  @Test
  void theLogsOfTwoNodesCountASearchOnceJoinedOrSentApart() throws IOException {
    StringBuilder first = new StringBuilder();
    StringBuilder second = new StringBuilder();
    for (int i = 0; i < 300; i++) {
      List<String> lines = distributedSearch(i * 777L, "node-" + i);
      first.append(lines.get(0)).append(lines.get(3));
      second.append(lines.get(1)).append(lines.get(2));
    }

    assertEquals(300, Reading.of(first.toString() + second).summary().searches());
    assertEquals(0, Reading.of(first.toString()).then(second.toString()).summary().searches());
  }

  @Test
  void aRequestIdThatReturnsAfterARestartIsANewSearch() throws IOException {
    String log =
        distributedSearch(0, "node-1").get(0) + distributedSearch(500_000, "node-1").get(1);

    assertEquals(2, Reading.of(log).summary().searches());
  }

  @ParameterizedTest
  @ValueSource(strings = {"&shards.purpose=64", ""})
  void theFetchPhaseCountsAsItsIdsAlone(String purpose) throws IOException {
    Reading reading = Reading.of(select(0, 1, "q=hat&ids=a,b" + SHARD + purpose, ""));

    assertEquals(LoggedRequest.Kind.ID_FETCH, reading.requests().get(0).kind());
    assertEquals(Map.of("ids", List.of("a,b")), reading.requests().get(0).params());
    assertEquals(0, reading.summary().searches());
    assertEquals(1, reading.summary().idFetches());
  }

  @Test
  void aJsonBodyIsTakenFromTheShardsLine() throws IOException {
    Reading reading =
        Reading.of(
            select(0, 1, "q=hat&rid=r&shards.purpose=4" + SHARD, " hits=1")
                + select(1, 1, "", " rid=r hits=1"));

    assertEquals(List.of("hat"), reading.queries());
    assertEquals(Map.of(SkipReason.SAME_SEARCH, 1L), reading.skips());
  }

  @Test
  void linesThatLogParamsListStrippedAreTiedTogetherByTheirTrace() throws IOException {
    String log =
        select(0, 1, "q=hat", " hits=1")
            + select(1, 2, "q=hat", " hits=1")
            + select(2, 2, "q=hat", "")
            + select(3, 1, "q=hat", " rid=n-3 hits=2");

    assertEquals(List.of("hat"), Reading.of(log.replace("] o.a", " t:n-3] o.a")).queries());
  }

  @Test
  void eachIdOfADistributedGetCountsOnce() throws IOException {
    Reading reading =
        Reading.of(
            cloud(
                    0,
                    1,
                    "path=/get params={ids=b&rid=r&shards.purpose=1" + SHARD + "} status=0 QTime=1")
                + cloud(1, 1, "path=/get params={ids=a,b&id=c,d} rid=r status=0 QTime=2"));

    assertEquals(
        List.of(List.of("b"), List.of("c\\,d", "a")),
        reading.requests().stream().map(request -> request.params().get("ids")).toList());
    assertEquals(1, reading.summary().searches());
  }

  @Test
  void distribFalseWithoutIsShardIsAnOrdinarySearch() throws IOException {
    String log =
        select(0, 1, "q=hat&distrib=false", " hits=1")
            + select(1, 2, "q=hat&distrib=false", " hits=1");

    assertEquals(2, Reading.of(log).summary().searches());
  }

  private static String standalone(int search, String core, String trace, String rest) {
    return Logs.line(
        search * 40L,
        " x:" + core + (trace.isEmpty() ? "" : " t:" + trace + search),
        "path=/select params={q=hat" + rest + " status=0 QTime=1");
  }

  @ParameterizedTest
  @CsvSource({
    "null-, &shards=h/solr/shop, shop",
    "null-, &shards=h/solr/shop, other",
    "null-, '', shop",
    "'', &shards=h/solr/shop, other",
    "'', '', other"
  })
  void aSearchOverShardsCountsOnceOutsideTheCloudWithoutARequestId(
      String trace, String shards, String secondCore) throws IOException {
    StringBuilder log = new StringBuilder();
    for (int i = 0; i < 40; i++) {
      String shard = "&disableRequestId=true&isShard=true&NOW=" + i + "&shards.purpose=";
      log.append(standalone(i, "shop", trace, shard + "16388} hits=1"))
          .append(standalone(i, secondCore, trace, shard + "16388} hits=1").replace("qtp", "qtp1"))
          .append(standalone(i, "shop", trace, shard + "64&ids=a}"))
          .append(standalone(i, "shop", trace, shards + "&disableRequestId=true} hits=2"));
    }

    assertEquals(40, Reading.of(log.toString()).summary().searches());
    assertEquals(40, from(log.toString(), "shop").summary().searches());
  }

  @Test
  void strippedLinesAreTiedTogetherOutsideTheCloudToo() throws IOException {
    String log =
        standalone(1, "a", "null-", "} hits=1")
            + standalone(1, "b", "null-", "} hits=1")
            + standalone(1, "b", "null-", "}")
            + standalone(1, "a", "null-", "} rid=null-1 hits=2");

    assertEquals(1, Reading.of(log).summary().searches());
  }

  @Test
  void searchesThatShareAClientsTraceAllCount() throws IOException {
    String log =
        standalone(1, "a", "trace", "} hits=1").repeat(2)
            + standalone(1, "b", "trace", "s} hits=1");

    assertEquals(List.of("hat", "hat", "hats"), Reading.of(log).queries());
  }

  @Test
  void aShardThatIsAskedTwiceOrLiesInAnotherCollectionAddsNoSearch() throws IOException {
    List<String> lines = distributedSearch(0, "node-1");
    String forSuggestions = lines.get(0).replace("16388", "4");
    String behindAnAlias = lines.get(1).replace("shop", "archive");

    assertEquals(
        1,
        Reading.of(behindAnAlias + forSuggestions + String.join("", lines)).summary().searches());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "webapp=null path=/select params={q={!terms+f%3Dgroup+v%3D$row.group}&row.group=g0}",
        "webapp=null path=/select params={q={!terms+f%3Dgroup+v%3D$row.group}}",
        "webapp=null path=/select params={q=stripped}",
        "path=/select params={q=group:${row.group}&row.group=g0&wt=javabin}",
        "webapp=/solr path=/select params={q=a&row.id=1&isShard=true&shards.purpose=4&NOW=2}"
      })
  void theRequestsOfASubqueryAreNoSearches(String message) throws IOException {
    String outer = Logs.search(0, "q=hat&fl=kids:[subquery]&kids.q={!terms+v%3D$row.group}");
    String inner = outer.replaceAll("webapp=.*}", Matcher.quoteReplacement(message));

    Reading reading = Reading.of(outer + inner.repeat(6));

    assertEquals(List.of("hat"), reading.queries());
    assertEquals(Map.of(SkipReason.INNER, 6L), reading.skips());
  }

  @Test
  void theSearchesOfAnApplicationThatEmbedsSolrCount() throws IOException {
    String log = Logs.searches("w", 0, 3).replace("webapp=/solr", "webapp=null");

    assertEquals(3, Reading.of(log).summary().searches());
  }

  private static String access(String method, String url, int status) {
    return "::1 - - [04/Mar/2025:10:00:00 +0000] \""
        + method
        + " /solr/"
        + url
        + " HTTP/1.1\" "
        + status
        + " 1\n";
  }

  @Test
  void anAnswerFromTheClientsCacheIsASearchAndAPreflightOrRedirectIsNot() throws IOException {
    Reading reading =
        Reading.of(
            access("OPTIONS", "shop/select?q=a", 200)
                + access("GET", "shop/select?q=a", 307)
                + access("GET", "shop/select?q=a", 304)
                + access("GET", "libs/angular.min.js?_=9.10.1", 200)
                + Logs.line(0, "", "method=GET path=/cores query-params={} status=0 QTime=1"));

    assertEquals(List.of("a"), reading.queries());
    assertEquals(Map.of(SkipReason.REPEAT, 2L, SkipReason.ADMIN, 2L), reading.skips());
  }

  @Test
  void linesThatAnotherLogCoveredStayCountedOnceThatLogHasGone() throws IOException {
    String log = access("GET", "shop/select?q=a", 200) + access("GET", "shop/select?q=b", 304);

    Reading reading =
        Reading.of(log, Map.of("covered", "2025-03-04T10:00:00.400Z/2025-03-04T11:00:00Z"));

    assertEquals(List.of("b"), reading.queries());
    assertEquals(List.of(), reading.then(log).queries());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#\n# A fatal error has been detected by the Java Runtime Environment:\n#\nHeap:\nCPU\n",
        "Running OOM killer script for process 7 for Solr on port 8983\nKilled process 7\n",
        "Memory: 4k page\nCommandLine flags: -XX:+UseG1GC\n{Heap before GC\n region size\n}\n",
        "Java 17 detected.\nStarting Solr on port 8983 from /opt/solr/server\none\ntwo\nthree\n"
      })
  void whatElseANodeWritesIsNoListOfQueries(String text) throws IOException {
    assertEquals(List.of(), Reading.of(text).queries());
  }

  @Test
  void slowLogDebugAndAccessLogRepeatsDoNotCount() throws IOException {
    String first = Logs.search(0, "q=a&rows=1");
    String debug = first.replace("INFO ", "DEBUG").replaceAll(" hits.*", "");
    String access =
        "::1 - - [04/Mar/2025:10:00:00 +0000] \"GET /solr/shop/select?rows=1&q=a HTTP/1.1\" 200 1\n";
    String onlySlow = Logs.slow(Logs.search(2, "q=b"));

    Reading reading = Reading.of(debug + first + first + Logs.slow(first) + access + onlySlow);

    assertEquals(List.of("a", "a", "b"), reading.queries());
    assertEquals(Map.of(SkipReason.REPEAT, 3L), reading.skips());
  }

  @Test
  void aSlowLogSentApartRepeatsNothingInEitherOrder() throws IOException {
    String slowOne = Logs.search(55, "q=heavy").replace("QTime=3", "QTime=9000");
    String main = Logs.searches("w", 0, 6) + slowOne + Logs.searches("w", 6, 20_000);

    assertEquals(0, Reading.of(main).then(Logs.slow(slowOne)).summary().searches());
    assertEquals(20_000, Reading.of(Logs.slow(slowOne)).then(main).summary().searches());
  }

  @Test
  void aSlowLogAppendedToALongLogRepeatsNothing() throws IOException {
    String slowOne = Logs.search(0, "q=heavy").replace("QTime=3", "QTime=9000");
    String log = slowOne + Logs.searches("w", 0, 270_000) + Logs.slow(slowOne);

    LogSummary summary =
        QueryLog.read(
            new ByteArrayInputStream(log.getBytes(UTF_8)),
            ReadOptions.DEFAULTS,
            LogLedger.EMPTY,
            r -> null);

    assertEquals(1, summary.skipped(SkipReason.REPEAT));
  }

  @Test
  void onlyTheNamedCoresAndCollectionsCount() throws IOException {
    String log =
        select(0, 1, "q=a", " hits=1")
            + Logs.search(1, "q=b").replace("x:shop", "x:shop_shard2_0_replica_t5")
            + Logs.search(2, "q=c").replace("x:shop", "x:shop_old")
            + Logs.search(3, "q=d").replace("x:shop", "");

    assertEquals(List.of("a", "b", "d"), from(log, "shop").queries());
    assertEquals(List.of("c", "d"), from(log, "shop_old").queries());
    assertEquals(List.of("a", "b", "c", "d"), from(log, "shop", "*").queries());
    String nothing = from(Logs.search(0, "q=a"), "books").summary().describeNoSearch();
    assertTrue(nothing.contains("The log is about 'shop'"), nothing);
  }

  private static Reading from(String log, String... names) throws IOException {
    ReadOptions options = ReadOptions.DEFAULTS.withNames(List.of(names));
    return Reading.of(log.getBytes(UTF_8), options, LogLedger.EMPTY);
  }
}

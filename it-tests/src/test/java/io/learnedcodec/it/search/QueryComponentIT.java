// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import static io.learnedcodec.it.harness.Json.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.it.harness.Await;
import io.learnedcodec.it.harness.Core;
import io.learnedcodec.it.harness.Scrape;
import io.learnedcodec.it.harness.SharedNode;
import io.learnedcodec.it.harness.Solr10;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an operator sees of the query component, on stock segments and with no codec factory. */
@ExtendWith(SharedNode.Resolver.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class QueryComponentIT {
  private static final int DOCS = 15_000;
  private static final String[] FACET = {"facet", "true", "facet.field", "category"};

  /** Slow enough for each document that a whole search takes seconds. */
  private static final String SLOW_BOOST =
      "strdist(concat(id,'" + "a".repeat(300) + "'),'" + "b".repeat(300) + "',edit)";

  private final SharedNode node;
  private final RandomDocs docs = new RandomDocs(new Dice(1), false);
  private final Twins twins;
  private final Core core;

  QueryComponentIT(SharedNode node) throws IOException {
    this.node = node;
    twins =
        new Twins(node.process(), "plain", SearchSetup.usual(), List.of(docs.batch("a", 0, DOCS)));
    core = twins.subject();
  }

  @BeforeEach
  void emptyCachesAndCounters() throws IOException {
    twins.stock().reload();
    core.reload();
  }

  @AfterAll
  void removeCores() throws IOException {
    twins.close();
  }

  @Test
  void stockSegmentsAreServedAndStayStock() throws IOException {
    long before = twins.served();
    twins.assertSameHits(search());
    assertEquals(before + 1, twins.served());

    twins.update(docs.batch("b", 0, 10));
    core.commit();
    assertEquals(List.of("false"), core.segments("learned").stream().distinct().toList());
  }

  @Test
  void debugSaysWhetherARequestWasServed() throws IOException {
    assertEquals("served", outcome(search("debug", "query")));
    assertEquals("served", outcome(search("debug", "true", "fq", "kind:parent")));
    assertContains(
        "passed on: ", outcome(search("debug", "query", "group", "true", "group.field", "kind")));
    assertFalse(core.get("/select", search()).has("debug"));
  }

  @Test
  void aRequestCanTurnItOff() throws IOException {
    long before = twins.served();
    twins.assertSameHits(search("learned.search", "false"));
    assertContains(
        "passed on: ", outcome(search("learned.search", "false", "debug", "query", "rows", "50")));
    assertEquals(before, twins.served());
  }

  @Test
  void statusAndMetricsCountByReason() throws IOException {
    JsonNode before = twins.counters();
    core.get("/select", search());
    String outcome = outcome(search("learned.search", "false", "debug", "query", "rows", "50"));
    String reason = outcome.substring("passed on: ".length());

    JsonNode after = twins.counters();
    assertEquals(before.get("served").asLong() + 1, after.get("served").asLong());
    assertEquals(
        before.get("passedOn").path(reason).asLong() + 1,
        after.get("passedOn").path(reason).asLong());
    assertEquals(after, core.replica().get("search"));
    assertEquals(after.get("served").asLong(), gauge("served"));
    assertEquals(after.at("/passedOn/" + reason).asLong(), gauge("passedOn_" + reason));
  }

  @Test
  void aPrometheusScrapeOfTheWholeNodeHasEachGaugeOnce() throws IOException {
    core.get("/select", search());
    core.get("/select", search("learned.search", "false", "rows", "50"));

    Scrape scrape = Scrape.of(node.process());
    String metric =
        Solr10.EVERYWHERE ? "solr_core_learned_search" : "solr_metrics_core_update_handler";
    assertEquals(1, scrape.get(metric, "core", core.name(), "type", "served"));
    assertEquals(1, scrape.get(metric, "core", core.name(), "type", "passedOn_disabled"));
    assertEquals(0, scrape.get(metric, "core", core.name(), "type", "passedOn_grouping"));
  }

  @Test
  void cachesAreFilledHitAndWarmedAsInStock() throws IOException {
    List<String[]> requests =
        List.of(
            search(),
            search("start", "10"),
            search("start", "30"),
            search(FACET),
            search("fq", "category:c0", "fq", "-tags:t1", "fq", "{!cache=false}rank:[0 TO 9]"),
            search(
                Stream.concat(Stream.of("fq", "category:c1"), Stream.of(FACET))
                    .toArray(String[]::new)),
            search("sort", "date desc"),
            search("tie", "0.5", "rows", "300"),
            new String[] {"q", "{!cache=false}w0 w1 w2"});
    long before = twins.served();
    for (int pass = 0; pass < 3; pass++) {
      if (pass == 2) {
        twins.update(docs.batch("c", 0, 10));
        assertTrue(caches(core).get("queryResultCache.size") > 0, "nothing was warmed");
        assertCachesAsInStock("after warming");
      }
      for (String[] request : requests) {
        twins.assertSameHits(request);
        assertCachesAsInStock("pass " + pass + " " + List.of(request));
      }
      assertTrue(caches(core).get("queryResultCache.hits") > 0);
      assertTrue(caches(core).get("filterCache.size") > 0);
    }
    assertTrue(twins.served() - before >= requests.size() - 2, twins.counters()::toString);
  }

  @Test
  void aLimitThatIsNotReachedChangesNothing() throws IOException {
    long before = twins.served();
    twins.assertSameHits(
        search("timeAllowed", "600000", "cpuAllowed", "600000", "memAllowed", "1000"));
    assertEquals(before + 1, twins.served());
  }

  /** Under a limit, stock Solr 10.0.0 scores as if none of these were set. */
  @ParameterizedTest
  @CsvSource({"k1,0.3", "b,0.4", "otherSimilarity,boolean", "statsCache,ExactStatsCache"})
  void aLimitGivesStocksScoresHoweverTheCoreScores(String property, String value)
      throws IOException {
    SearchSetup setup = SearchSetup.usual().with(property, value);
    try (Twins odd = new Twins(node.process(), "odd", setup, List.of(docs.batch("a", 0, 2000)))) {
      List<String> request = List.of(search("qf", "tuned other", "timeAllowed", "600000"));
      assertContains("maxScore", odd.assertSameAnswer(request, request::toString));
      assertEquals(Solr10.EVERYWHERE ? 0 : 1, odd.served());
    }
  }

  @Test
  void theFilterOfASearchThatIsPassedOnScoresByTheStatisticsOfAllShards() throws IOException {
    SearchSetup setup = SearchSetup.usual().with("statsCache", "ExactStatsCache");
    // Only the second shard has the word "burst", so its own statistics make the word look common.
    try (Twins first =
            new Twins(node.process(), "first", setup, List.of(docs.batch("a", 0, 2000)));
        Twins second =
            new Twins(node.process(), "second", setup, List.of(docs.batch("b", 2500, 2600)))) {
      List<String> request =
          List.of("q", "burst", "fq", "{!frange l=0.5}query($q)", "sort", "score asc,id asc");
      assertContains("\"id\":\"b", first.assertSameAnswer(second, request, request::toString));
    }
  }

  @Test
  void aSearchCanBeCancelled() throws Exception {
    String[] request =
        search("boost", SLOW_BOOST, "canCancel", "true", "queryUUID", "slow", "shards", shard());
    FutureTask<JsonNode> answer = new FutureTask<>(() -> core.get("/select", request));
    new Thread(answer).start();

    Await.until(
        "the search is cancelled", () -> answer.isDone() || cancel("slow").equals("success"));

    assertCutShort(answer.get());
    assertEquals("not found", cancel("slow"));
  }

  private String cancel(String id) throws IOException {
    return core.get("/tasks/cancel", "queryUUID", id, "shards", shard())
        .path("cancellationResult")
        .asText();
  }

  /** Solr cancels only distributed searches. */
  private String shard() {
    return node.process().url() + "/" + core.name();
  }

  private void assertCutShort(JsonNode answer) throws IOException {
    assertTrue(answer.at("/responseHeader/partialResults").asBoolean(), answer::toString);
    assertEquals(0, caches(core).get("queryResultCache.size"));
    long all = twins.stock().get("/select", search()).at("/response/numFound").asLong();
    assertTrue(answer.at("/response/numFound").asLong() < all, answer::toString);
  }

  private static String[] search(String... params) {
    return Stream.concat(
            Stream.of(
                "defType", "edismax", "qf", "title^3 body", "q", "w0 w1 w5", "fl", "id,score"),
            Stream.of(params))
        .toArray(String[]::new);
  }

  private String outcome(String[] request) throws IOException {
    return core.get("/select", request).at("/debug/learnedSearch").asText();
  }

  /** The component may look into the filter cache once more than Solr, but never less. */
  private void assertCachesAsInStock(String when) throws IOException {
    Map<String, Long> expected = caches(twins.stock());
    Map<String, Long> actual = caches(core);
    assertTrue(actual.remove("filterCache.hits") >= expected.remove("filterCache.hits"), when);
    assertEquals(expected, actual, when);
  }

  private Map<String, Long> caches(Core of) throws IOException {
    if (Solr10.EVERYWHERE) {
      return caches(Scrape.of(node.process(), of));
    }
    JsonNode metrics = metrics(of, "CACHE.searcher");
    Map<String, Long> figures = new TreeMap<>();
    for (String cache : List.of("queryResultCache", "filterCache")) {
      for (String figure : List.of("size", "inserts", "hits")) {
        JsonNode value = metrics.required("CACHE.searcher." + cache).required(figure);
        figures.put(cache + "." + figure, value.asLong());
      }
    }
    return figures;
  }

  private static Map<String, Long> caches(Scrape metrics) {
    String prefix = "solr_core_indexsearcher_cache_";
    Map<String, Long> figures = new TreeMap<>();
    for (String cache : List.of("queryResultCache", "filterCache")) {
      figures.put(cache + ".size", metrics.get(prefix + "size", "name", cache));
      figures.put(
          cache + ".inserts", metrics.get(prefix + "ops_total", "name", cache, "ops", "inserts"));
      figures.put(
          cache + ".hits", metrics.get(prefix + "lookups_total", "name", cache, "result", "hit"));
    }
    return figures;
  }

  private long gauge(String name) throws IOException {
    String key = "QUERY.learned-query." + name;
    return Solr10.EVERYWHERE
        ? Scrape.of(node.process(), core).get("solr_core_learned_search", "type", name)
        : metrics(core, key).required(key).asLong();
  }

  private JsonNode metrics(Core of, String prefix) throws IOException {
    String registry = "solr.core." + of.name();
    return node.process()
        .http()
        .get("/admin/metrics", "registry", registry, "prefix", prefix)
        .at("/metrics/" + registry);
  }
}

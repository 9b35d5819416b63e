// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import static io.learnedcodec.it.harness.Json.assertContains;
import static io.learnedcodec.it.search.CountingFunction.EVALUATIONS;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.it.harness.SharedNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * An operator's limits hold as they do in stock Solr. {@link CountingFunction} measures the work.
 */
@ExtendWith(SharedNode.Resolver.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class LimitsIT {
  private static final int DOCS = 12_000;

  /** The manual promises a check of the limits after this many documents at the latest. */
  private static final int DOCS_BETWEEN_CHECKS = 4_096;

  private final SharedNode node;
  private final Twins twins;
  private int slowEvaluation = 100;

  LimitsIT(SharedNode node) throws IOException {
    this.node = node;
    twins = twins("limits", "");
  }

  private Twins twins(String name, String settings) throws IOException {
    String trusted = "<str name='trustedClasses'>" + CountingFunction.class.getName() + "</str>";
    SearchSetup setup = SearchSetup.usual().withPlugin(SearchSetup.oneLine(trusted + settings));
    List<Map<String, Object>> docs =
        IntStream.range(0, DOCS)
            .mapToObj(
                i ->
                    Map.<String, Object>of(
                        "id", "a" + i, "body", "w0 w" + i % 5, "rank", i, "kind", "k" + i % 3))
            .toList();
    return new Twins(node.process(), name, setup, List.of(docs));
  }

  @AfterAll
  void removeCores() throws IOException {
    twins.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "timeAllowed=500; q={!boost b=$f}w0 w1",
        "timeAllowed=500; q={!boost b=$f}w0 w1&rows=5000",
        "cpuAllowed=200; q=w0 w1 {!func v=$f}",
        "memAllowed=50; q={!boost b=$f}w0 w1",
        "memAllowed=50; q=w0 w1 {!func v=$f}&rows=5000",
        "memAllowed=50; q=w0 w1 {!func v=$f}&sort=score desc,rank asc&facet=true&facet.field=kind",
        "memAllowed=50; q=w0 w1&fq={!frange cache=false cost=5 l=2 v=$f}",
        "memAllowed=50; q=w0 w1&fq={!frange cache=false cost=200 l=2 v=$f}",
        "memAllowed=50; q=*:*&fq={!frange cache=false cost=5 l=2 v=$f}&sort=rank desc",
      })
  void aSearchEndsSoonAfterItsLimitAndIsNotCached(String limit, String search) throws IOException {
    // Another argument in each test keeps it from the cached results of the others.
    String request = search + "&fl=id,score&f=counted(" + ++slowEvaluation + ")";

    JsonNode answer = twins.subject().get("/select", params(request, limit, EVALUATIONS + "=true"));

    assertTrue(answer.at("/responseHeader/partialResults").asBoolean(), answer::toString);
    long evaluations = evaluations(answer);
    assertTrue(evaluations <= slowEvaluation + DOCS_BETWEEN_CHECKS, evaluations + " evaluations");
    twins.assertSameHits(params(request));
  }

  @Test
  void aTrustedFunctionIsServedSoTheseLimitsAreTheEvaluators() throws IOException {
    long before = twins.served();
    twins.assertSameHits(params("q={!boost b=counted(0)}w0 w2", "timeAllowed=600000"));
    assertEquals(before + 1, twins.served(), twins.counters()::toString);
  }

  @Test
  void aRequestThatWantsNoPartialResultsIsMarkedAsInStock() throws IOException {
    String[] request = params("q={!boost b=counted(1)}w0 w1&timeAllowed=200&partialResults=false");
    JsonNode expected = twins.stock().get("/select", request);
    JsonNode answer = twins.subject().get("/select", request);

    String mark = "/responseHeader/partialResults";
    assertEquals("omitted", expected.at(mark).asText());
    assertEquals(expected.at(mark), answer.at(mark));
  }

  /**
   * Solr 9 also measures {@code timeAllowed} by a clock that ticks every 20 ms. One tick cuts its
   * search short, although the request as a whole still has time left.
   */
  @Test
  void aCheckAgainstAPartialResultOfSolrsIsNoDifference() throws IOException {
    try (Twins checked = twins("checked", "<double name='checkRate'>1</double>")) {
      // Solr 10 fails a request whose time runs out while it reads ids from doc values.
      String search = "q={!cache=false}w0 w1 w2&fq=rank:[0 TO 1000]&fl=score";
      for (int i = 0; i < 200; i++) {
        checked.subject().get("/select", params(search, "timeAllowed=19"));
      }
      checked.assertSameHits(params(search));

      JsonNode counters = checked.counters();
      assertFalse(counters.required("switchedOff").asBoolean(), counters::toString);
      assertTrue(counters.required("checked").asLong() > 0, counters::toString);
    }
  }

  /** A range on a field with points and doc values counts as two of the 1,024 clauses. */
  @ParameterizedTest
  @ValueSource(
      strings = {"q=w0 w1&fq=", "q=*:*&fq=", "q=w0 w1&fq=-", "q=w1&fq={!cache=false}", "q=w0 w1 "})
  void tooManyRangesAreRefusedAsInStock(String start) throws IOException {
    twins.assertSameHits(params(start + ranges(500)));

    List<String> request = List.of(params(start + ranges(600)));
    assertContains("maxClauseCount", twins.assertSameAnswer(request, () -> start));
  }

  private static String ranges(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "[%d TO %d]".formatted(20 * i, 20 * i + 9))
        .collect(joining(" ", "rank:(", ")"));
  }

  /** Searching again without the filter would spend a limit's time on what nobody asked for. */
  @Test
  void aTaggedFilterThatNoFacetExcludesAddsNoWork() throws IOException {
    String[] request =
        params(
            "q=+w0 +{!frange cache=false l=2 v=counted(0)}&fq={!tag=t}rank:[1 TO 500]",
            "facet=true&facet.field=kind",
            EVALUATIONS + "=true");
    long stock = evaluations(twins.stock().get("/select", request));
    long ours = evaluations(twins.subject().get("/select", request));

    assertTrue(stock > 0);
    assertTrue(ours <= 2 * stock, ours + " evaluations, and in stock " + stock);
  }

  private static long evaluations(JsonNode answer) {
    return answer.path(EVALUATIONS).path("count").asLong();
  }

  private static String[] params(String... parts) {
    return Stream.of(String.join("&", parts).split("&"))
        .flatMap(param -> Stream.of(param.split("=", 2)))
        .toArray(String[]::new);
  }
}

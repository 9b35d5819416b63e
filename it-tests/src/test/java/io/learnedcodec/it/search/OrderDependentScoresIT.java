// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import io.learnedcodec.it.harness.SharedNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Some of Lucene's and Solr's scorers give a document another score, or another match, depending on
 * the documents that they visited before. An evaluator that skips under them differs from stock.
 */
@ExtendWith(SharedNode.Resolver.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OrderDependentScoresIT {
  private static final int DOCS = 5_000;
  private static final int FILTERS = 12;

  private final Dice dice = new Dice(1);
  private final Twins twins;

  OrderDependentScoresIT(SharedNode node) throws IOException {
    SearchSetup setup = SearchSetup.usual().withPlugin(SearchSetup.oneLine(""));
    twins =
        new Twins(
            node.process(),
            "order",
            setup,
            List.of(IntStream.range(0, DOCS).mapToObj(this::doc).toList()));
  }

  private Map<String, Object> doc(int number) {
    Map<String, Object> doc = new HashMap<>(Map.of("id", "a" + number, "rank", number));
    doc.put("kind", number % 4 == 3 ? "parent" : "child");
    doc.put("body", dice.join(1, 8, () -> "w" + dice.skewed(8)));
    doc.put("weighted", dice.join(6, 6, () -> "w" + dice.between(0, 7)));
    // The first hits are scored in any case, so the first stacked tokens have to come later.
    if (number >= 2_000) {
      doc.put("stacked", dice.join(4, 8, () -> "w" + dice.between(0, 3)));
    }
    if (number % 2 == 1) {
      doc.put("name", "n" + dice.between(0, 40));
    }
    return doc;
  }

  @AfterAll
  void removeCores() throws IOException {
    twins.close();
  }

  /** {@code SynonymScorer} adds the weighted frequencies, as floats, in the order of its heap. */
  @ParameterizedTest
  @ValueSource(strings = {"weighted:w0", "weighted:w0 body:w3", "{!boost b=query($p)}w0 w1"})
  void weightedSynonyms(String query) throws IOException {
    assertSameUnderFilters("q", query, "p", "weighted:w0", "rows", "50");
  }

  /** All scorers of such a query's weight share one doc values iterator. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{!join method=topLevelDV from=name to=name}id:(a1 a3 a5 a7)",
        "{!terms f=name method=docValuesTermsFilterTopLevel}n1,n3,n5,n7"
      })
  void aBoostQueryOnTopLevelDocValues(String boostQuery) throws IOException {
    assertSameUnderFilters("defType", "edismax", "q", "w1", "bq", boostQuery);
  }

  /** A sloppy phrase groups its repeated words by their positions in the first document it sees. */
  @ParameterizedTest
  @ValueSource(strings = {"boost", "bf", "bq"})
  void aSloppyPhraseWithRepeatsOverStackedTokensInsideAFunction(String param) throws IOException {
    String function = (param.equals("bq") ? "{!func}" : "") + "sum(1,query($p))";
    assertSameUnderFilters(
        "defType", "edismax", "q", "w1 w5", param, function, "p", "stacked:\"w0 w1 w0 w1\"~2");
  }

  /** Lucene forbids such a query, but notices it only at some documents. */
  @Test
  void aBlockJoinWhoseChildQueryAlsoMatchesParents() throws IOException {
    for (String score : List.of("none", "total")) {
      for (String children : List.of("w2", "id:a2003", "w7 id:a19")) {
        List<String> request =
            List.of(
                "q",
                "+w1 {!parent which=kind:parent score=" + score + " v=$p}",
                "p",
                children,
                "fl",
                "id,score");
        twins.assertSameAnswer(request, request::toString);
      }
    }
  }

  /** Each filter makes the search start at another document, and skip others. */
  private void assertSameUnderFilters(String... params) throws IOException {
    for (int i = 0; i < FILTERS; i++) {
      String filter = i == 0 ? "" : "rank:[%d TO %d]".formatted(37 * i, DOCS - 53 * i);
      twins.assertSameHits(
          Stream.concat(Stream.of(params), Stream.of("fq", filter, "fl", "id,score"))
              .toArray(String[]::new));
    }
  }
}

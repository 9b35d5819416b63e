// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.it.harness.SharedNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Checks that the requests of {@link SearchEqualsStockIT} use every query parser and function of
 * the tested Solr. A name counts once Solr has answered a request with it, because two equal errors
 * show nothing about a search.
 */
@ExtendWith(SharedNode.Resolver.class)
class GrammarIT {
  /** What is never drawn, as a regular expression, and why. */
  private static final Map<String, String> EXCLUDED =
      Map.of(
          "\\{!xport", "It hands its matches to the /export handler, and finds no hits.",
          "testfunc\\(", "It serves Solr's own tests, and its errors quote the id of the request.",
          "threadid\\(", "Stock Solr gives another value in every request.",
          "agg(_\\w+)?\\(", "These aggregate a facet's bucket, and give no value to a document.");

  /** Names keep the punctuation beside them, because some are both a parser's and a function's. */
  private static final Pattern NAME = Pattern.compile("\\{!\\w+|\\w+\\(");

  private static final String NAMES_HANDLER =
      "<requestHandler name='/names' class='" + ShippedNames.class.getName() + "'/>";
  private static final int MAX_DRAWS = 50_000;

  @Test
  void everyParserAndFunctionIsDrawnOrExcludedForAReason(SharedNode node) throws IOException {
    Dice dice = new Dice(0);
    RandomDocs docs = new RandomDocs(dice, true);
    RandomWords words = new RandomWords(dice, docs.vocabulary());
    RandomViews views = new RandomViews(dice, words, false);
    SearchSetup setup = SearchSetup.usual().with("otherSimilarity", "classic");
    setup = setup.withPlugin(SearchSetup.oneLine("") + NAMES_HANDLER);
    try (Twins twins =
        new Twins(node.process(), "grammar", setup, List.of(docs.batch("a", 0, 3_000)))) {
      Set<String> missing = shippedNames(twins.subject().get("/names"));
      for (String excluded : EXCLUDED.keySet()) {
        assertTrue(missing.removeIf(name -> name.matches(excluded)), "Solr has no " + excluded);
      }

      for (int i = 0; i < MAX_DRAWS && !missing.isEmpty(); i++) {
        Draft request = views.of(RandomQueries.draw(dice, words), false);
        List<String> names = namesIn(request);
        if (names.stream().anyMatch(missing::contains)
            && !twins
                .assertSameAnswer(request.params(), request::toString)
                .startsWith(Twins.ERROR)) {
          names.forEach(missing::remove);
        }
      }
      assertEquals(Set.of(), missing, "neither in a request that Solr answered, nor excluded");
    }
  }

  private static Set<String> shippedNames(JsonNode answer) {
    Set<String> names = new TreeSet<>();
    answer.required("parsers").forEach(name -> names.add("{!" + name.asText()));
    answer.required("functions").forEach(name -> names.add(name.asText() + "("));
    return names;
  }

  private static List<String> namesIn(Draft request) {
    return NAME.matcher(request.toString()).results().map(MatchResult::group).toList();
  }
}

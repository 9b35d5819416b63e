// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.it.harness.SharedNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Sends random requests to a stock core and to one with the query component, and holds the whole
 * responses equal. {@code -Dsearch.seed} sets the first seed, and {@code -Dsearch.seeds} how many.
 *
 * <p>Ten seeds share an index. Each may change it, and may ask again what an earlier one asked, so
 * that caches and autowarming take part.
 *
 * <p>With {@code -Dsearch.stockOnly=true} both cores search as stock. A difference that remains is
 * Solr's own, and the grammar has to avoid it.
 */
@ExtendWith(SharedNode.Resolver.class)
class SearchEqualsStockIT {
  private static final long FIRST_SEED = Long.getLong("search.seed", 0);
  private static final long LAST_SEED = FIRST_SEED + Long.getLong("search.seeds", 30) - 1;
  private static final boolean STOCK_ONLY = Boolean.getBoolean("search.stockOnly");
  private static final int SEEDS_PER_INDEX = 10;
  private static final int REQUESTS_PER_SEED = 25;
  private static final int CURSOR_PAGES = 3;
  private static final int MANY_MATCHES = 400;
  private static final List<String> STAGES = List.of("search", "filters", "facets");
  private static final Pattern NUM_FOUND = Pattern.compile("\"numFound\":(\\d+)");
  private static final Pattern NEXT_MARK = Pattern.compile("\"nextCursorMark\":\"([^\"]+)\"");

  private final ServedShares shares = new ServedShares();
  private int responses;
  private int errors;
  private int served;
  private boolean hadUsualSimilarity;

  @Test
  void responsesEqualStocksAndMostAreServed(SharedNode node) throws IOException {
    System.out.printf("Seeds %d to %d%n", FIRST_SEED, LAST_SEED);
    assertAll(
        LongStream.rangeClosed(FIRST_SEED / SEEDS_PER_INDEX, LAST_SEED / SEEDS_PER_INDEX)
            .mapToObj(index -> () -> runIndex(index, node)));
    System.out.printf(
        "%d equal responses, %d of them errors and %d served. %s%n",
        responses, errors, served, shares);
    assertTrue(errors < responses / 5, errors + " errors in " + responses + " responses");
    // A seed that is repeated alone may have an index on which nothing need be served.
    if (hadUsualSimilarity && !STOCK_ONLY) {
      shares.assertMostWereServed();
    }
  }

  /** Starts at the index's first seed, since later ones depend on what it left. */
  private void runIndex(long index, SharedNode node) throws IOException {
    try (RandomShards shards = new RandomShards(node.process(), index, STOCK_ONLY)) {
      hadUsualSimilarity |= shards.setup().usualSimilarity();
      List<Draft> asked = new ArrayList<>();
      long first = index * SEEDS_PER_INDEX;
      assertAll(
          LongStream.rangeClosed(first, Math.min(LAST_SEED, first + SEEDS_PER_INDEX - 1))
              .mapToObj(seed -> () -> run(seed, shards, asked)));
    }
  }

  private void run(long seed, RandomShards shards, List<Draft> asked) throws IOException {
    Dice dice = new Dice(seed);
    if (seed % SEEDS_PER_INDEX > 1 && dice.oneIn(3)) {
      shards.change(dice);
    }
    RandomWords words = shards.words(dice);
    RandomViews views = new RandomViews(dice, words, shards.setup().learned());
    JsonNode before = shards.large().status();
    for (int i = 0; i < REQUESTS_PER_SEED; i++) {
      boolean again = !asked.isEmpty() && dice.oneIn(5);
      Draft query = again ? dice.pick(asked) : RandomQueries.draw(dice, words);
      asked.add(query);
      boolean sharded = dice.oneIn(5);
      Draft request = views.of(query, sharded);
      if (sharded) {
        request.use("shards");
      }
      String response = compare(seed, shards, request, sharded);
      JsonNode after = shards.large().status();
      boolean isServed = grew("/search/served", before, after);
      served += isServed ? 1 : 0;
      if (!response.startsWith(Twins.ERROR)) {
        // Solr answers for an evaluator that throws, so equal responses would hide its fault.
        for (String stage : STAGES) {
          assertFalse(
              grew("/" + stage + "/passedOn/failed", before, after),
              () -> "Seed " + seed + " failed in " + stage + ": " + request);
        }
        if (!again
            && request.isServable()
            && hasManyMatches(response)
            && shards.setup().usualSimilarity()) {
          shares.add(request.features(), isServed);
        }
      }
      before = after;
    }
  }

  private static boolean grew(String counter, JsonNode before, JsonNode after) {
    return after.at(counter).asLong() > before.at(counter).asLong();
  }

  /** Follows a cursor for some pages. Returns the last response. */
  private String compare(long seed, RandomShards shards, Draft request, boolean sharded)
      throws IOException {
    boolean cursor = request.features().contains(RandomViews.CURSOR);
    String mark = "*";
    String response = "";
    for (int page = 0; page < (cursor ? CURSOR_PAGES : 1); page++) {
      Draft sent = cursor ? request.copy().set("cursorMark", mark) : request;
      Supplier<String> context =
          () ->
              "-Dsearch.seed=%d -Dsearch.seeds=1, %s: %s%n%s"
                  .formatted(seed, sharded ? "sharded" : "standalone", sent, shards.setup());
      response =
          sharded
              ? shards.large().assertSameAnswer(shards.small(), sent.params(), context)
              : shards.large().assertSameAnswer(sent.params(), context);
      responses++;
      if (response.startsWith(Twins.ERROR)) {
        errors++;
        break;
      }
      Matcher next = NEXT_MARK.matcher(response);
      mark = next.find() ? next.group(1) : mark;
    }
    return response;
  }

  /** With few, the component rightly leaves the search to Lucene. */
  private static boolean hasManyMatches(String response) {
    Matcher count = NUM_FOUND.matcher(response);
    return count.find() && Long.parseLong(count.group(1)) >= MANY_MATCHES;
  }
}

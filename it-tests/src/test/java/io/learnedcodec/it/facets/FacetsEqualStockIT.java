// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.facets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.it.harness.Await;
import io.learnedcodec.it.harness.SharedNode;
import io.learnedcodec.it.search.Dice;
import io.learnedcodec.it.search.Twins;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Sends random facets to a stock core and to one with the one line, and checks that the whole
 * responses are equal. {@code -Dfacets.seed} sets the first seed, and {@code -Dfacets.seeds} how
 * many there are. Each seed has an index of its own, which changes between rounds of requests.
 */
@ExtendWith(SharedNode.Resolver.class)
class FacetsEqualStockIT {
  private static final long FIRST_SEED = Long.getLong("facets.seed", 0);
  private static final long SEEDS = Long.getLong("facets.seeds", 2);
  private static final int ROUNDS = Integer.getInteger("facets.rounds", 6);
  private static final int CLIENTS = 3;
  private static final int REQUESTS_PER_CLIENT = 5;

  /** Seeds take these by turns: columns for every segment, for some with checks, and for few. */
  private static final List<String> SETTINGS =
      List.of(
          "<int name='columnMinDocs'>0</int><int name='diskPercent'>500</int>",
          "<int name='diskPercent'>25</int><double name='checkRate'>0.3</double>",
          "<int name='diskPercent'>10</int>");

  private enum Kind {
    FIELD,
    QUERY,
    RANGE,
    PIVOT,
    JSON,
    MIXED
  }

  private final AtomicInteger responses = new AtomicInteger();
  private final AtomicInteger errors = new AtomicInteger();
  private final Map<Kind, Long> served = new EnumMap<>(Kind.class);
  private final Map<Kind, Long> passedOn = new EnumMap<>(Kind.class);

  @Test
  void responsesEqualStocksAndMostFacetsAreServed(SharedNode node) throws Exception {
    for (long seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      run(seed, node);
    }
    System.out.printf(
        "%s equal responses, %s of them errors. Facets served %s, passed on %s%n",
        responses, errors, served, passedOn);
    assertTrue(errors.get() < responses.get() / 5, errors + " errors in " + responses);
    // A kind has too few requests for more than a loose share of its own.
    for (Kind kind : Kind.values()) {
      assertTrue(2 * served.get(kind) > passedOn.get(kind), kind + ": " + served + ", " + passedOn);
    }
    assertTrue(sum(served) > 1.5 * sum(passedOn), served + ", " + passedOn);
  }

  private static long sum(Map<Kind, Long> counts) {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }

  private void run(long seed, SharedNode node) throws Exception {
    Dice dice = new Dice(seed);
    List<Integer> sizes = new ArrayList<>(List.of(dice.between(2_100, 3_000), 2_112));
    sizes.addAll(dice.some(2, List.of(1, 64, 130, 900)));
    String settings = SETTINGS.get((int) (seed % SETTINGS.size()));
    try (FacetShards shards = new FacetShards(node.process(), "" + seed, dice, sizes, settings)) {
      shards.facetOnEveryField();
      shards.awaitColumns();
      if (seed % SETTINGS.size() == 0) {
        assertEquals(0, shards.facetOnEveryField(), "fields without a column in a large budget");
      }
      for (int round = 0; round < ROUNDS; round++) {
        String context = "-Dfacets.seed=%d -Dfacets.seeds=1, round %d".formatted(seed, round);
        runConcurrently(shards, dice, context);
        shards.awaitColumns();
        for (Kind kind : Kind.values()) {
          runAndCount(shards, kind, dice, context);
        }
        shards.change(dice);
        shards.change(dice);
      }
      JsonNode facets = shards.large.counters("facets");
      System.out.printf("Seed %d passed on %s%n", seed, facets.get("passedOn"));
      // Solr answers for a facet that fails or differs, so equal responses would hide the fault.
      assertEquals(0, facets.at("/passedOn/failed").asLong(), facets::toString);
      assertFalse(facets.required("switchedOff").asBoolean(), facets::toString);
    }
  }

  private void runConcurrently(FacetShards shards, Dice dice, String context) throws Exception {
    List<Future<?>> clients = new ArrayList<>();
    for (int client = 0; client < CLIENTS; client++) {
      Dice own = new Dice(dice.between(0, Integer.MAX_VALUE - 1));
      clients.add(
          Await.meanwhile(
              () -> {
                for (int i = 0; i < REQUESTS_PER_CLIENT; i++) {
                  Kind kind = own.pick(List.of(Kind.FIELD, Kind.JSON, Kind.MIXED));
                  compare(shards, request(kind, own), own.oneIn(3), context);
                }
                return null;
              }));
    }
    for (Future<?> client : clients) {
      client.get();
    }
  }

  private void runAndCount(FacetShards shards, Kind kind, Dice dice, String context)
      throws IOException {
    JsonNode before = shards.large.counters("facets");
    for (int i = 0; i < 2; i++) {
      compare(shards, request(kind, dice), false, context);
    }
    JsonNode after = shards.large.counters("facets");
    served.merge(kind, after.get("served").asLong() - before.get("served").asLong(), Long::sum);
    passedOn.merge(kind, passedOn(after) - passedOn(before), Long::sum);
  }

  private static long passedOn(JsonNode counters) {
    long sum = 0;
    for (JsonNode count : counters.required("passedOn")) {
      sum += count.asLong();
    }
    return sum;
  }

  private static List<String> request(Kind kind, Dice dice) {
    List<String> params = new RandomSearches(dice).next();
    RandomFacets facets = new RandomFacets(dice);
    params.addAll(
        switch (kind) {
          case FIELD -> facets.fields().params();
          case QUERY -> facets.queries().params();
          case RANGE -> facets.range().params();
          case PIVOT -> facets.pivot().params();
          case JSON -> new RandomJsonFacets(dice).params();
          case MIXED -> facets.fields().queries().range().pivot().interval().params();
        });
    // XML shows the type of each number, and whether a list is named.
    if (dice.oneIn(2)) {
      params.addAll(List.of("wt", "xml", "omitHeader", "true"));
    }
    return params;
  }

  private void compare(FacetShards shards, List<String> params, boolean sharded, String round)
      throws IOException {
    Supplier<String> context = () -> round + (sharded ? ", sharded: " : ": ") + params;
    String response =
        sharded
            ? shards.large.assertSameAnswer(shards.small, params, context)
            : shards.large.assertSameAnswer(params, context);
    responses.incrementAndGet();
    if (response.startsWith(Twins.ERROR)) {
      errors.incrementAndGet();
    }
  }
}

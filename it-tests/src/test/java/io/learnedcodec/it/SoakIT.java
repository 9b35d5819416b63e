// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.it.harness.Await;
import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.Core;
import io.learnedcodec.it.harness.Corpus;
import io.learnedcodec.it.harness.IndexFiles;
import io.learnedcodec.it.harness.SharedNode;
import io.learnedcodec.it.harness.Workers;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Indexes, deletes, searches, trains and refreshes at once, beside a stock core that gets the same
 * updates. The query component checks each of its searches against Solr's. {@code -Dsoak.seconds}
 * sets the length, and {@code -Dsoak.seed} the updates.
 */
@ExtendWith(SharedNode.Resolver.class)
class SoakIT {
  private static final Duration LENGTH = Duration.ofSeconds(Long.getLong("soak.seconds", 10));
  private static final long SEED = Long.getLong("soak.seed", 1);
  private static final int IDS = 30_000;
  private static final int MAX_BATCH = 300;
  private static final long PAUSE_MILLIS = 200;

  private final SplittableRandom updates = new SplittableRandom(SEED);
  private final AtomicInteger comparisons = new AtomicInteger();
  private final AtomicInteger trainings = new AtomicInteger();
  private final AtomicInteger rewrites = new AtomicInteger();

  @Test
  void theIndexStaysCleanAndEqualToStock(SharedNode node) throws Exception {
    Core stock = node.newCore(Config.stock());
    Core core =
        node.coreOverStockSegments(
            3,
            Config.learned()
                .withCodec(Config.HOT_LISTS_AT_ANY_SIZE)
                .withQueryComponent("<double name='checkRate'>1</double>")
                .withHandler(Config.SYNC_EVERY_SECOND + "<int name='maxProfileMB'>2</int>")
                .withComponent(0.5));
    stock.addSegments(0, Corpus.SIZE, 1);

    long end = System.nanoTime() + LENGTH.toNanos();
    try (Workers workers = new Workers()) {
      workers.repeat(() -> updateAndCompare(core, stock));
      workers.repeat(() -> search(core));
      workers.repeat(() -> train(core));
      workers.repeat(() -> refresh(core));
      while (System.nanoTime() - end < 0 && !workers.anyFailed()) {
        Thread.sleep(PAUSE_MILLIS);
      }
      // On a busy machine, a short soak may be over before each worker has done its part.
      Await.until(
          "a search is checked and a segment rewritten",
          () -> workers.anyFailed() || (checkedSearches(core) > 0 && rewrites.get() > 0));
    }
    JsonNode searches = core.replica().get("search");
    System.out.printf(
        "Soak of %d s, seed %d: %s comparisons, %s trainings, %s segments rewritten, searches %s%n",
        LENGTH.toSeconds(), SEED, comparisons, trainings, rewrites, searches);

    assertEvaluatorHeld(core);
    assertTrue(searches.required("served").asLong() > 0, searches::toString);
    // Checked while the core runs: Solr closes its writer before its searcher, whose files then
    // stay until the next start. The commit is repeated because a merge may still be under way.
    Await.passes(
        () -> {
          core.commit();
          IndexFiles.assertNoStrayFiles(core.indexDir());
        });
    core.unload();
    IndexFiles.assertClean(core.indexDir());
    core.load();
    core.mergeFully();
    stock.mergeFully();
    core.assertAnswersAs(stock);
    assertEvaluatorHeld(core);
    core.unload();
  }

  private static long checkedSearches(Core core) throws IOException {
    return core.status("brief", "true").at("/replicas/0/search/checked").asLong();
  }

  /** The counts, and a switch-off, last only until the core is closed. */
  private static void assertEvaluatorHeld(Core core) throws IOException {
    JsonNode searches = core.status("brief", "true").at("/replicas/0/search");
    assertFalse(searches.required("switchedOff").asBoolean(), searches::toString);
    assertFalse(searches.required("passedOn").has("failed"), searches::toString);
  }

  private void updateAndCompare(Core core, Core stock) throws IOException {
    for (int batch = 0; batch < 4; batch++) {
      Object update = nextUpdate();
      String commit = updates.nextBoolean() ? "commit" : "softCommit";
      core.update(update, commit, "true");
      stock.update(update, commit, "true");
    }
    core.assertMatchesAs(stock);
    assertEvaluatorHeld(core);
    comparisons.incrementAndGet();
  }

  private Object nextUpdate() {
    IntStream ids = updates.ints(updates.nextInt(1, MAX_BATCH), 0, IDS);
    return switch (updates.nextInt(6)) {
      case 0 -> Map.of("delete", ids.mapToObj(id -> "d" + id).toList());
      case 1 -> Map.of("delete", Map.of("query", "rank_i:" + updates.nextInt(1000)));
      default -> ids.boxed().toList().stream().map(this::newVersionOf).toList();
    };
  }

  private Map<String, Object> newVersionOf(int id) {
    Map<String, Object> doc = new HashMap<>(Corpus.doc(updates.nextInt()));
    doc.put("id", "d" + id);
    return doc;
  }

  private static void search(Core core) throws IOException {
    Random random = ThreadLocalRandom.current();
    String query = Corpus.SEARCHES.get(random.nextInt(Corpus.SEARCHES.size()));
    core.get("/live", "q", query, "fq", "-body:w" + random.nextInt(IDS));
    String words = "w" + random.nextInt(1, 10) + " w" + random.nextInt(1, 100);
    core.get(
        "/live",
        "q",
        words,
        "defType",
        "edismax",
        "qf",
        "title^3 body",
        "pf",
        "body",
        "mm",
        random.nextBoolean() ? "1" : "2",
        "fq",
        query);
    core.get("/get", "id", "d" + random.nextInt(IDS));
  }

  private void train(Core core) throws Exception {
    int round = trainings.incrementAndGet();
    if (round % 20 == 0) {
      core.post("reset");
    }
    core.train("w" + round, "w" + 31 * round % IDS, "absent" + round);
    Thread.sleep(PAUSE_MILLIS);
  }

  private void refresh(Core core) throws Exception {
    rewrites.addAndGet(core.refresh("minGain", "0").findValue("segmentsDone").asInt());
    Thread.sleep(PAUSE_MILLIS);
  }
}

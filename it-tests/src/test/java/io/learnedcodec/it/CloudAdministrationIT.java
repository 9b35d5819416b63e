// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static io.learnedcodec.it.harness.Json.assertComplete;
import static io.learnedcodec.it.harness.Json.assertContains;
import static io.learnedcodec.it.harness.Json.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.it.harness.Await;
import io.learnedcodec.it.harness.Cluster;
import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.FaultyMergeScheduler;
import io.learnedcodec.it.harness.Index;
import io.learnedcodec.it.harness.Json;
import io.learnedcodec.it.harness.Scrape;
import io.learnedcodec.it.harness.Solr10;
import io.learnedcodec.it.release.Released;
import io.learnedcodec.node.SolrProcess;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the Collections API does to a learned collection, and what many replicas cost a node. Each
 * test has collections of its own. {@code -Dupkeep.replicas} sets the size of the largest.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CloudAdministrationIT {
  private static final int MANY = Integer.getInteger("upkeep.replicas", 10);
  private static final Config SYNCING = Config.learned().withHandler(Config.SYNC_EVERY_SECOND);
  private static final String CALLS = "ADMIN./admin/learned.requests";

  private Cluster cluster;
  private SolrProcess first;
  private SolrProcess second;

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    cluster = Cluster.installed(folder, "-Xmx2g", "-Dsolr.node.roles=data:on,coordinator:on");
    first = cluster.first();
    second = cluster.second();
  }

  @AfterAll
  void stop() throws IOException {
    cluster.close();
  }

  @Test
  void aCollectionBehindAnAliasOfItsNameIsNamedAndCanBeReachedByACore() throws Exception {
    Index old = cluster.create("old", Config.learned(), 1, first, second);
    old.addSegments(0, 100, 1);
    Index core = cluster.coreOf(cluster.replicas(old).get(0));
    Config leaving = Config.learned().withCodec(Config.DISABLED);
    Index heir = cluster.create("heir", leaving, 1, first);
    cluster.admin("action=CREATEALIAS&name=old&collections=heir");

    // The second node has to pass the request on.
    for (SolrProcess node : List.of(first, second)) {
      Index alias = new Index(node.http(), "old");
      Await.passes(() -> assertContains("old_shard1_replica", alias.status().path("warning")));
      assertFalse(alias.status().get("jarRemovable").asBoolean());
      Released.assertKeysKept(
          "keys of a status through an alias that hides a collection", alias.status());
    }
    assertTrue(heir.status().get("jarRemovable").asBoolean());

    assertEquals(2, assertComplete(core.train("w1")).get("replicas").size());
    assertEquals("none", heir.profileId());
    assertRefused(400, "heir", () -> core.post("reset", "collection", "heir"));
    cluster.reload("old", leaving);
    assertComplete(core.refresh());
    assertTrue(core.status().get("jarRemovable").asBoolean());
  }

  @Test
  void aReadOnlyCollectionIsNotRewrittenEvenAfterARestart() throws Exception {
    Index frozen = cluster.create("frozen", SYNCING, 1, first, second);
    frozen.addSegments(0, 100, 1);
    frozen.train("w1");
    cluster.admin("action=MODIFYCOLLECTION&collection=frozen&readOnly=true");
    Await.passes(() -> assertSkipsAll(frozen));

    second.stop();
    assertFalse(frozen.refresh("minGain", "0").get("complete").asBoolean());
    second.start();
    cluster.awaitActive(frozen);
    Await.passes(() -> assertSkipsAll(frozen));
    cluster.admin("action=MODIFYCOLLECTION&collection=frozen&readOnly=false");
    awaitRounds(roundsOf(frozen));

    for (JsonNode replica : frozen.status().get("replicas")) {
      assertEquals(List.of("none"), Json.column(replica.get("segments"), "profile"));
    }
    cluster.admin("action=DELETE&name=frozen");
  }

  private static void assertSkipsAll(Index collection) throws IOException {
    JsonNode answer = assertComplete(collection.refresh("minGain", "0", "dryRun", "true"));
    assertEquals(Set.of("skipped"), Set.copyOf(answer.findValuesAsText("state")));
    Released.assertKeysKept("keys of a refresh that a collection skips", answer);
    assertContains("read-only", collection.refresh("minGain", "0").findValue("reason"));
  }

  @Test
  void aReplicaCanBeDeletedWhileItWaitsForTheOthersToRefresh() throws Exception {
    Index busy = cluster.create("busy", Config.learned(), 1, first);
    cluster.addReplica(busy, "shard1", "NRT", second);
    busy.addSegments(0, 100, 1);
    String profile = busy.train("w1").at("/profile/id").asText();
    Index viaSecond = new Index(second.http(), "busy");

    Closeable hold = FaultyMergeScheduler.hold(first.home());
    try (hold) {
      Future<JsonNode> waiting = Await.meanwhile(() -> viaSecond.refresh("minGain", "0"));
      FaultyMergeScheduler.awaitHeld(first.home());
      Await.returns(
          () -> cluster.admin("action=DELETEREPLICA&collection=busy&shard=shard1&count=1"));
      Await.returns(() -> assertContains("is closing", outcomeOf(waiting)));
    }
    Await.passes(() -> assertEquals(profile, busy.replica().at("/segments/0/profile").asText()));
  }

  /** The request fails as a whole if the closing core's own share had not ended either. */
  private static Object outcomeOf(Future<JsonNode> request) throws InterruptedException {
    try {
      return request.get();
    } catch (ExecutionException e) {
      return e.getCause();
    }
  }

  @Test
  void aReplicaWithoutTheHandlerIsReportedInWords() throws Exception {
    Index half = cluster.create("half", Config.stock(), 1, first);
    cluster.upload("half", Config.learned());
    cluster.addReplica(half, "shard1", "NRT", second);

    JsonNode status = new Index(second.http(), "half").status();
    assertContains("has no LearnedHandler", status.at("/replicas/0/error"));
    assertFalse(status.toString().contains("<html"), status::toString);
  }

  @Test
  void aCoordinatorNodeRoutesSearchesAndDoesNoUpkeep() throws Exception {
    Index far = cluster.create("far", SYNCING.withComponent(1), 2, first);
    far.addSegments(0, 100, 1);
    Index routed = new Index(second.http(), "far");
    assertEquals(100, routed.count("*:*"));
    assertContains("COORDINATOR-COLL-far", second.http().get("/admin/cores"));

    awaitRounds(roundsOf(far));
    assertEquals(2, assertComplete(routed.status()).get("replicas").size());
    assertEquals(
        List.of(),
        Files.readAllLines(second.logFile()).stream()
            .filter(line -> line.contains("COORDINATOR") && line.contains("Could not"))
            .toList());
    cluster.admin("action=DELETE&name=far");
  }

  @Test
  void upkeepSharesAFewThreadsAndCallsEachReplicaAFewTimes() throws Exception {
    Index wide = cluster.create("wide", Config.learned(), MANY, second);
    long before = calls(second, "collection", "wide");
    cluster.admin("action=RELOAD&name=wide");
    Await.until(
        "each has had its first sync",
        () -> calls(second, "collection", "wide") - before >= 3L * MANY - 2);
    long atLoad = calls(second, "collection", "wide") - before;

    cluster.reload(
        "wide",
        Config.learned()
            .withHandler("<int name='syncSeconds'>" + Math.max(1, MANY / 20) + "</int>"));
    awaitRounds(roundsOf(wide));
    // The rounds are counted over a longer time than the calls, so a delay cannot raise the ratio.
    Callable<Long> rounds = roundsOf(wide);
    long firstRound = rounds.call();
    long start = calls(second, "collection", "wide");
    awaitRounds(rounds);
    long calls = calls(second, "collection", "wide") - start;
    double aRound = (double) calls / (double) (rounds.call() - firstRound);
    long threads =
        second.http().get("/admin/info/threads").findValuesAsText("name").stream()
            .filter(name -> name.startsWith("learned"))
            .count();
    System.out.printf(
        "%d replicas on a node: %d threads, %d calls at a reload, %.0f calls a round%n",
        MANY, threads, atLoad, aRound);

    assertTrue(threads > 0 && threads <= 5, threads + " threads");
    assertTrue(atLoad <= 6L * MANY, atLoad + " calls at a reload");
    assertTrue(aRound <= 4.0 * MANY, aRound + " calls a round");
    cluster.admin("action=DELETE&name=wide");
  }

  private static void awaitRounds(Callable<Long> rounds) throws Exception {
    long before = rounds.call();
    Await.until("three rounds have passed", () -> rounds.call() >= before + 3);
  }

  /** Returns a counter that grows by one in each round of the collection's upkeep. */
  private Callable<Long> roundsOf(Index collection) throws IOException {
    // The profile's owner is the oldest replica, and polls each other one once a round.
    JsonNode replicas = collection.status("brief", "true").get("replicas");
    JsonNode youngest = replicas.get(replicas.size() - 1);
    SolrProcess node = youngest.get("node").asText().equals(Cluster.nameOf(first)) ? first : second;
    String core = youngest.get("core").asText();
    return () -> calls(node, "core", core);
  }

  /** The requests to the handlers of the "core" or of the "collection" with this name. */
  private static long calls(SolrProcess node, String kind, String name) throws IOException {
    if (Solr10.EVERYWHERE) {
      return Scrape.of(node, kind, name)
          .all("solr_core_requests_total", "handler", "/admin/learned")
          .stream()
          .mapToLong(Long::longValue)
          .sum();
    }
    String registry = name.replaceFirst("_", ".").replaceFirst("_", ".");
    return node
        .http()
        .get("/admin/metrics", "registry", "solr.core." + registry, "prefix", CALLS)
        .findValues(CALLS)
        .stream()
        .mapToLong(JsonNode::asLong)
        .sum();
  }
}

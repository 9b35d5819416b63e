// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static io.learnedcodec.it.harness.Json.assertComplete;
import static io.learnedcodec.it.harness.Json.assertContains;
import static io.learnedcodec.it.harness.Json.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.it.harness.Access;
import io.learnedcodec.it.harness.Await;
import io.learnedcodec.it.harness.Cluster;
import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.Corpus;
import io.learnedcodec.it.harness.FaultyMergeScheduler;
import io.learnedcodec.it.harness.Index;
import io.learnedcodec.it.harness.JarPlace;
import io.learnedcodec.it.harness.Json;
import io.learnedcodec.it.harness.Nodes;
import io.learnedcodec.it.harness.Workers;
import io.learnedcodec.it.release.Released;
import io.learnedcodec.node.SolrHttp;
import io.learnedcodec.node.SolrProcess;
import io.learnedcodec.profile.ProfileFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * A collection with all three types of replica, from its way in to its way out, beside a stock
 * collection that gets the same documents. Each test continues the last.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class CloudIT {
  private static final Config LEARNED =
      Config.learned().withHandler(Config.SYNC_EVERY_SECOND).withComponent(1);

  private Path backups;
  private Cluster cluster;
  private Index stock;
  private Index main;

  @BeforeAll
  void indexWithStockSolr(@TempDir Path folder) throws Exception {
    backups = Files.createDirectory(folder.resolve("backups"));
    cluster = new Cluster(folder);

    stock = cluster.create("stock", Config.stock());
    cluster.addReplica(stock, "shard1", "NRT", cluster.first());
    cluster.addReplica(stock, "shard2", "NRT", cluster.first());
    main = cluster.create("main", Config.stock());
    cluster.addReplica(main, "shard1", "TLOG", cluster.second());
    cluster.addReplica(main, "shard2", "NRT", cluster.first());
    cluster.addReplica(main, "shard2", "NRT", cluster.second());
    stock.addSegments(0, Corpus.SIZE, 2);
    main.addSegments(0, Corpus.SIZE, 2);
  }

  @AfterAll
  void stop() throws IOException {
    cluster.close();
  }

  @Test
  @Order(1)
  void theJarGoesOnEachNodeAndThenTheConfig() throws Exception {
    Nodes.installJar(JarPlace.OWN_MODULE.folder(cluster.second().home()));
    cluster.second().restart();
    cluster.awaitActive(main);
    cluster.reload("main", LEARNED);

    Await.passes(() -> assertEquals(3, assertComplete(main.status()).get("replicas").size()));
    assertEveryReplicaAnswersAsStock();
  }

  @Test
  @Order(2)
  void trainingsAtTwoNodesAtOnceReachEveryReplica() throws Exception {
    try (Workers workers = new Workers()) {
      workers.repeat(() -> assertComplete(main.train("w123")));
      workers.repeat(() -> assertComplete(atSecondNode().train("w345", "w567")));
    }
    assertEquals(50, main.weightOf("body", "w123"), 1);
    assertEquals(50, main.weightOf("body", "w345"), 1);
    assertOneProfile();
    assertEquals(0, atSecondNode().train("w123").get("learned").asInt());

    cluster.admin("action=CREATEALIAS&name=one&collections=main");
    cluster.admin("action=CREATEALIAS&name=both&collections=main,stock");
    assertComplete(new Index(cluster.first().http(), "one").status());
    assertRefused(400, "main,stock", () -> new Index(cluster.first().http(), "both").post("reset"));
  }

  @Test
  @Order(3)
  void newReplicasGetTheProfileAndOneRefreshCoversAll() throws Exception {
    cluster.addReplica(main, "shard1", "TLOG", cluster.first());
    cluster.addReplica(main, "shard1", "PULL", cluster.first());
    Await.passes(this::assertOneProfile);

    JsonNode replicas = assertComplete(atSecondNode().refresh()).get("replicas");
    assertEquals(
        List.of("done", "done", "done", "skipped", "skipped"),
        replicas.findValues("refresh").stream()
            .map(refresh -> refresh.get("state").asText())
            .toList());
    awaitSegmentsOf(main.profileId());
    assertEveryReplicaAnswersAsStock();
  }

  @Test
  @Order(4)
  void aSearchCountsOnceHoweverManyShardsRunIt() throws IOException {
    for (int i = 0; i < 12; i++) {
      main.get("/live", "q", "body:w20");
    }
    assertEquals(12, main.weightOf("body", "w20"), 0.1);
    assertTrue(ProfileFile.fromBytes(main.export()).terms("id").size() > 0, "the fetched ids");

    String pull = cluster.first().url() + "/" + replicaOfType("PULL").get("core").asText();
    List<String> choices =
        List.of(
            "shards=shard1",
            "shards=shard1,shard2",
            "shards=shard2," + pull,
            "_route_=a!,b!,c!,d!");
    for (int choice = 0; choice < choices.size(); choice++) {
      String[] param = choices.get(choice).split("=", 2);
      for (int i = 0; i < 8; i++) {
        main.get("/live", "q", "body:only" + choice, param[0], param[1], "shortCircuit", "false");
      }
      assertEquals(8, main.weightOf("body", "only" + choice), 0.1, choices.get(choice));
    }
  }

  @Test
  @Order(5)
  void aLeadersMergeReflectsWhatItsPullReplicaServed() throws Exception {
    String before = main.profileId();
    cluster.coreOf(replicaOfType("PULL")).get("/live", "q", "body:pulled", "distrib", "false");
    Await.until("the profile has moved on", () -> !main.profileId().equals(before));
    Await.passes(this::assertOneProfile);

    main.mergeFully();
    awaitSegmentsOf(main.profileId());
    assertEquals(1, atSecondNode().weightOf("body", "pulled"), 0.1);
    assertEveryReplicaAnswersAsStock();
  }

  @Test
  @Order(6)
  void aLeaderKilledDuringARefreshIsNamedAndCatchesUp() throws Exception {
    SolrProcess doomed = cluster.second();
    main.train("w789");
    Closeable hold = FaultyMergeScheduler.hold(doomed.home());
    main.post("refresh", "minGain", "0");
    FaultyMergeScheduler.awaitHeld(doomed.home());
    assertEquals("running", main.status().at("/replicas/0/refresh/state").asText());
    doomed.kill();
    hold.close();

    JsonNode trained = main.train("w890");
    assertFalse(trained.get("complete").asBoolean());
    for (JsonNode replica : trained.get("replicas")) {
      boolean isDown = replica.get("node").asText().equals(Cluster.nameOf(doomed));
      assertEquals(isDown, replica.has("error"), replica::toString);
    }
    Released.assertKeysKept("keys of a collection with a node down", trained);
    String profile = trained.at("/profile/id").asText();
    Await.passes(
        () -> {
          JsonNode heir = main.refresh("minGain", "0").at("/replicas/3");
          assertEquals("done", heir.at("/refresh/state").asText(), heir::toString);
        });
    main.assertAnswersAs(stock);

    doomed.start();
    cluster.awaitActive(main);
    Await.passes(this::assertOneProfile);
    assertEquals(profile, main.profileId());
    // Its NRT replica makes up for the refresh unasked, and may leave the commit to the client.
    Await.passes(
        () -> {
          main.commit();
          assertSegmentsOf(profile);
        });
    assertEveryReplicaAnswersAsStock();
  }

  @Test
  @Order(7)
  void theHalvesOfASplitShardGetTheProfile() throws Exception {
    for (Index collection : List.of(stock, main)) {
      cluster.admin("action=SPLITSHARD&shard=shard2&collection=" + collection.name());
      Await.until(
          "the halves have taken over",
          () -> cluster.replicas(collection).stream().noneMatch(isOfShard("shard2")));
      cluster.awaitActive(collection);
      collection.commit();
    }
    Await.passes(this::assertOneProfile);
    assertEquals(9, main.status().get("replicas").size());
    awaitSegmentsOf(main.profileId());
    assertEveryReplicaAnswersAsStock();

    assertComplete(main.post("reset"));
    main.train("w123", "w2345", "w3456");
    assertComplete(main.refresh());
    JsonNode parent = Json.find(main.status().get("replicas"), "shard", "shard2");
    assertEquals("skipped", parent.at("/refresh/state").asText());
    assertTrue(parent.get("gain").asDouble() >= 0.1, parent::toString);
    assertEquals(0, parent.get("staleSegments").asInt());
    assertComplete(main.refresh("minGain", "0"));
  }

  @Test
  @Order(8)
  void aRestoredBackupNeedsNoProfileAndCanImportIt() throws Exception {
    cluster.admin("action=BACKUP&name=b&collection=main&location=" + backups);
    cluster.admin(
        "action=RESTORE&name=b&collection=copy&nrtReplicas=1&tlogReplicas=0&pullReplicas=0&location="
            + backups);
    Index copy = new Index(cluster.first().http(), "copy");
    cluster.awaitActive(copy);
    // RESTORE answers before the nodes have heard that the shards are active.
    for (SolrProcess node : List.of(cluster.first(), cluster.second())) {
      Await.until(
          "the copy is searchable",
          () -> new Index(node.http(), "copy").count("*:*") == Corpus.SIZE);
    }

    assertEquals("none", copy.profileId());
    assertContains("is missing", copy.replica().get("warnings"));
    copy.assertAnswersAs(stock);
    assertComplete(copy.upload("profile", main.export()));
    assertEquals(main.profileId(), copy.profileId());
    assertEquals(0, copy.refresh("minGain", "0").findValue("segments").size());
    cluster.admin("action=DELETE&name=copy");
  }

  @Test
  @Order(9)
  void oneRefreshTakesTheWholeCollectionBackToStock() throws Exception {
    cluster.reload("main", LEARNED.withCodec(Config.DISABLED));
    Await.passes(() -> assertFalse(assertComplete(main.status()).get("jarRemovable").asBoolean()));
    assertComplete(main.refresh());
    Await.passes(
        () -> {
          JsonNode status = main.status();
          assertTrue(status.get("jarRemovable").asBoolean(), status::toString);
        });
    assertEveryReplicaAnswersAsStock();
  }

  @Test
  @Order(10)
  void permissionsHoldAndReplicasStillSyncOnTheirOwn() throws Exception {
    Access access = new Access();
    cluster.secure(access.securityJson());
    for (SolrProcess node : List.of(cluster.first(), cluster.second())) {
      try (SolrHttp searcher = access.clientOf("searcher", node)) {
        Await.passes(() -> assertRefused(403, "", () -> new Index(searcher, "main").status()));
      }
    }
    access.assertEnforced(cluster.second(), "main");

    try (SolrHttp admin = access.clientOf("admin", cluster.first())) {
      Index secured = new Index(admin, "main");
      secured.get("/live", "q", "body:w1");
      Await.passes(() -> assertOneProfile(secured));
    }
  }

  private Index atSecondNode() {
    return new Index(cluster.second().http(), "main");
  }

  private JsonNode replicaOfType(String type) throws IOException {
    return cluster.replicas(main).stream()
        .filter(replica -> replica.get("type").asText().equals(type))
        .findFirst()
        .orElseThrow();
  }

  private static Predicate<JsonNode> isOfShard(String shard) {
    return replica -> replica.get("shard").asText().equals(shard);
  }

  private void assertOneProfile() throws IOException {
    assertOneProfile(main);
  }

  private static void assertOneProfile(Index collection) throws IOException {
    JsonNode status = assertComplete(collection.status("brief", "true"));
    String profile = status.at("/profile/id").asText();
    assertNotEquals("none", profile);
    assertEquals(Set.of(profile), Set.copyOf(Json.column(status.get("replicas"), "profile")));
  }

  /** Waits for the replicas that copy their segments. */
  private void awaitSegmentsOf(String profile) throws Exception {
    Await.passes(() -> assertSegmentsOf(profile));
  }

  private void assertSegmentsOf(String profile) throws IOException {
    for (JsonNode replica : assertComplete(main.status()).get("replicas")) {
      List<String> profiles = Json.column(replica.get("segments"), "profile");
      assertEquals(Set.of(profile), Set.copyOf(profiles), replica::toString);
    }
  }

  private void assertEveryReplicaAnswersAsStock() throws IOException {
    main.assertAnswersAs(stock);
    List<JsonNode> stockReplicas = cluster.replicas(stock);
    for (JsonNode replica : cluster.replicas(main)) {
      Predicate<JsonNode> sameShard = isOfShard(replica.get("shard").asText());
      JsonNode twin = stockReplicas.stream().filter(sameShard).findFirst().orElseThrow();
      cluster.coreOf(replica).assertAnswersAs(cluster.coreOf(twin), "distrib", "false");
    }
  }
}

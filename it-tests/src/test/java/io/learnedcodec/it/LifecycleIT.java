// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static io.learnedcodec.it.harness.Json.assertContains;
import static io.learnedcodec.it.harness.Json.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.config.ConfigSet;
import io.learnedcodec.it.harness.Await;
import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.Core;
import io.learnedcodec.it.harness.Corpus;
import io.learnedcodec.it.harness.FaultyMergeScheduler;
import io.learnedcodec.it.harness.IndexFiles;
import io.learnedcodec.it.harness.Json;
import io.learnedcodec.it.harness.Nodes;
import io.learnedcodec.it.harness.Workers;
import io.learnedcodec.node.SolrProcess;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** One node's way in and out, with the configset that ships. Each test continues the last. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LifecycleIT {
  private SolrProcess node;
  private Core stock;
  private Core core;
  private Path jar;

  @BeforeAll
  void indexWithStockSolr(@TempDir Path folder) throws IOException {
    node = Nodes.standalone(folder.resolve("node")).start();
    stock = Core.create(node, "stock", Config.stock());
    core = new Core(node, "main");
    ConfigSet.writeStock(core.conf());
    core.load();
    addToBoth(0, Corpus.SIZE, 3);
  }

  @AfterAll
  void stop() throws IOException {
    node.close();
  }

  @Test
  @Order(1)
  void theNodeHasNoPluginUntilTheJarIsInstalled() throws IOException {
    assertRefused(500, "Unable to reload", () -> core.reload(Config.learned()));
    core.assertAnswersAs(stock);

    ConfigSet.writeStock(core.conf());
    jar = Nodes.installJar(node);
    node.restart();
    ConfigSet.writeLearned(core.conf());
    core.reload();

    assertEquals(List.of("false", "false", "false"), core.segments("learned"));
    core.assertAnswersAs(stock);
  }

  @Test
  @Order(2)
  void aMergeUsesTheProfileFromTheNodesOwnLog() throws IOException {
    JsonNode trained = core.upload("train", Files.readAllBytes(node.logFile()));
    assertTrue(trained.get("learned").asInt() >= Corpus.SEARCHES.size(), trained::toString);
    List<String> fields = Json.column(core.replica().get("fields"), "field");
    assertTrue(
        fields.containsAll(List.of("body", "id", "rank_i", "date", "location")), "" + fields);

    // Live learning would move the profile on between the merge and the check.
    core.reload(Config.learned());
    core.export();
    addToBoth(Corpus.SIZE, Corpus.SIZE + 500, 1);
    assertEquals(List.of("false", "false", "false", "true"), core.segments("learned"));
    core.assertAnswersAs(stock);

    core.mergeFully();
    assertEquals(List.of(core.profileId()), core.segments("profile"));
    core.assertAnswersAs(stock);
  }

  @Test
  @Order(3)
  void aKillDuringARefreshLosesNothingAndLeaksNothing() throws Exception {
    String profile = core.train("w9000").at("/profile/id").asText();
    Closeable hold = FaultyMergeScheduler.hold(node.home());
    core.post("refresh", "minGain", "0");
    FaultyMergeScheduler.awaitHeld(node.home());
    addToBoth(Corpus.SIZE + 500, Corpus.SIZE + 600, 1);
    node.kill();
    hold.close();
    // A kill in the middle of a save leaves this.
    Path halfSaved = Files.writeString(core.data().resolve("learned.profile.tmp"), "cut short");
    node.start();

    assertEquals(profile, core.profileId());
    assertFalse(Files.exists(halfSaved));
    core.assertAnswersAs(stock);
    core.refresh("minGain", "0");
    assertEquals(List.of(profile, profile), core.segments("profile"));
    IndexFiles.assertNoStrayFiles(core.indexDir());
  }

  @Test
  @Order(4)
  void aKillAmidFlushesAndSavesKeepsAllThatWasAcknowledged() throws Exception {
    int first = Corpus.SIZE + 600;
    AtomicInteger committed = new AtomicInteger(first);
    AtomicInteger trained = new AtomicInteger();
    try (Workers workers = new Workers()) {
      workers.repeat(
          () -> {
            core.addSegments(committed.get(), committed.get() + 20, 1);
            committed.addAndGet(20);
          });
      workers.repeat(
          () -> {
            core.train("hot" + trained.get());
            trained.incrementAndGet();
          });
      Await.until("work is under way", () -> committed.get() > first + 200 && trained.get() > 5);
      workers.ignoreFailures();
      node.kill();
    }
    node.start();

    assertEquals(1, core.count("id:d" + (committed.get() - 1)));
    assertTrue(core.count("*:*") >= committed.get());
    assertTrue(core.weightOf("body", "hot" + (trained.get() - 1)) > 0);
    assertEquals("[]", core.replica().get("warnings").toString());

    // The batch that the kill cut short may or may not have been logged.
    core.add(committed.get(), committed.get() + 20);
    stock.addSegments(first, committed.get() + 20, 1);
    core.mergeFully();
    core.assertAnswersAs(stock);
    core.unload();
    IndexFiles.assertNoStrayFiles(core.indexDir());
    IndexFiles.assertClean(core.indexDir());
    core.load();
  }

  @Test
  @Order(5)
  void stockSolrOpensTheIndexOnceStatusSaysSo() throws IOException {
    assertFalse(core.status().get("jarRemovable").asBoolean());
    core.reload(Config.learned().withCodec(Config.DISABLED));
    assertFalse(core.status().get("jarRemovable").asBoolean());
    assertContains("Learned segments remain: 1", core.replica().get("jarNeededBy"));

    core.refresh();
    assertTrue(core.status().get("jarRemovable").asBoolean());

    node.stop();
    ConfigSet.writeStock(core.conf());
    Files.delete(jar);
    node.start();
    core.assertAnswersAs(stock);
    addToBoth(9000, 9100, 1);
    core.assertAnswersAs(stock);
  }

  @Test
  @Order(6)
  void aJarInACoresLibIsRefusedBeforeAnythingIsWritten() throws IOException {
    Core misplaced = new Core(node, "misplaced");
    Nodes.installJar(misplaced.conf().resolveSibling("lib"));
    Config.learned().writeTo(misplaced.conf());

    assertRefused(400, "SOLR_HOME/lib", misplaced::load);
    assertFalse(Files.exists(misplaced.indexDir()));
  }

  private void addToBoth(int from, int to, int segments) throws IOException {
    stock.addSegments(from, to, segments);
    core.addSegments(from, to, segments);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static io.learnedcodec.it.harness.Json.assertContains;
import static io.learnedcodec.it.harness.Json.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.it.harness.Await;
import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.Core;
import io.learnedcodec.it.harness.Corpus;
import io.learnedcodec.it.harness.FaultyMergeScheduler;
import io.learnedcodec.it.harness.IndexFiles;
import io.learnedcodec.it.harness.Scrape;
import io.learnedcodec.it.harness.SharedNode;
import io.learnedcodec.it.harness.Solr10;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Which segments a refresh rewrites, and what else goes on meanwhile. */
@ExtendWith(SharedNode.Resolver.class)
class RefreshIT {
  private static final String PROGRESS = "/replicas/0/refresh";
  private static final String AUTOMATIC =
      Config.SYNC_EVERY_SECOND + "<double name='autoRefreshMBPerDay'>%s</double>";

  private final SharedNode node;
  private final Path home;

  RefreshIT(SharedNode node) {
    this.node = node;
    this.home = node.process().home();
  }

  @Test
  void stockSegmentsAreRewrittenOneForOneAndOnce() throws IOException {
    Core core = node.coreOverStockSegments(3, Config.learned());
    List<String> before = core.segments("name");

    JsonNode dryRun = core.refresh("dryRun", "true").at(PROGRESS);
    assertEquals("planned", dryRun.get("state").asText());
    assertEquals(3, dryRun.get("segments").size());
    assertEquals(before, core.segments("name"));

    JsonNode done = core.refresh().at(PROGRESS);
    assertEquals("done", done.get("state").asText());
    assertEquals(dryRun.get("bytes"), done.get("bytesDone"));
    assertEquals(List.of("true", "true", "true"), core.segments("learned"));
    assertEquals(List.of("1000", "1000", "1000"), core.segments("docs"));
    core.assertAnswersAs(node.stock());

    JsonNode commit = core.get("/replication", "command", "indexversion").get("generation");
    assertEquals(0, core.refresh("minGain", "0").at(PROGRESS + "/segments").size());
    assertEquals(commit, core.get("/replication", "command", "indexversion").get("generation"));
  }

  @Test
  void aLoneSegmentFollowsTheTrafficIfItGainsEnough() throws IOException {
    Core core = node.newCore(Config.learned());
    core.addSegments(0, Corpus.SIZE, 1);
    core.train("w123", "w345", "w567");
    JsonNode before = core.replica().at("/fields/0");
    assertEquals(Math.log(3) / Math.log(2), before.get("entropy").asDouble(), 0.01);
    assertTrue(before.get("stepsAfter").asDouble() < before.get("stepsNow").asDouble());

    assertEquals(0, core.refresh("minGain", "1").at(PROGRESS + "/segments").size());
    assertEquals(1, core.refresh().at(PROGRESS + "/segments").size());

    JsonNode after = core.replica().at("/fields/0");
    assertTrue(after.get("stepsNow").asDouble() < before.get("stepsNow").asDouble());
    assertEquals(List.of(core.profileId()), core.segments("profile"));

    core.train("w567", "w345", "w123");
    assertNotEquals(List.of(core.profileId()), core.segments("profile"));
    assertEquals(0, core.refresh().at(PROGRESS + "/segments").size(), "the same traffic again");
  }

  @Test
  void theByteLimitDefersTheRest() throws IOException {
    Core core = node.coreOverStockSegments(3, Config.learned());
    JsonNode progress = core.refresh("maxMB", roomForOneSegment(core)).at(PROGRESS);

    assertEquals(1, progress.get("segmentsDone").asInt());
    assertEquals(2, progress.get("deferredSegments").asInt());
    assertEquals(2, core.replica().get("staleSegments").asInt());
  }

  @Test
  void searchesAndUpdatesGoOnAndASecondRefreshJoins() throws Exception {
    Core core = node.coreOverStockSegments(2, Config.learned());
    Closeable hold = FaultyMergeScheduler.hold(home);
    try (hold) {
      JsonNode started = core.post("refresh").at(PROGRESS);
      FaultyMergeScheduler.awaitHeld(home);
      assertEquals(started, core.post("refresh").at(PROGRESS));
      core.assertAnswersAs(node.stock());
      core.update(Map.of("delete", List.of("d1", "d2999")));
      core.addSegments(Corpus.SIZE, Corpus.SIZE + 10, 1);
      assertEquals(Corpus.SIZE + 8, core.count("*:*"));
    }
    core.refresh();

    assertEquals(List.of("true", "true", "true"), core.segments("learned"));
    assertEquals(Corpus.SIZE + 8, core.count("*:*"));
    assertEquals(0, core.count("id:(d1 d2999)"));
  }

  @Test
  void solrsListOfSegmentsDoesNotEndARefresh() throws Exception {
    Core core = node.newCore(Config.learned());
    for (int from = 0; from < 300; from += 100) {
      core.add(from, from + 100);
      core.update(List.of(), "softCommit", "true");
    }
    String profile = core.train("w1").at("/profile/id").asText();
    Closeable hold = FaultyMergeScheduler.hold(home);
    try (hold) {
      core.post("refresh", "minGain", "0");
      FaultyMergeScheduler.awaitHeld(home);
      core.get("/admin/segments");
    }
    Await.until("the refresh is done", () -> hasRefreshed(core));
    assertEquals(List.of(profile, profile, profile), core.segments("profile"));
  }

  @Test
  void anUnloadEndsTheRewriteAndTheWaitForIt() throws Exception {
    Core core = node.coreOverStockSegments(1, Config.learned());
    Closeable hold = FaultyMergeScheduler.hold(home);
    try (hold) {
      Future<JsonNode> waiting = Await.meanwhile(core::refresh);
      FaultyMergeScheduler.awaitHeld(home);
      Await.returns(core::unload);
      assertContains("is closing", assertThrows(ExecutionException.class, waiting::get));
    }
    IndexFiles.assertNoStrayFiles(core.indexDir());
    core.load();
    assertEquals(List.of("false"), core.segments("learned"));
    core.assertAnswersAs(node.stock());
  }

  @Test
  void aFullDiskFailsTheRefreshAndLosesNothing() throws IOException {
    Core core = node.coreOverStockSegments(2, Config.learned());
    Closeable full = FaultyMergeScheduler.fillDisk(home);
    try (full) {
      assertRefused(500, "No space left on device", core::refresh);
    }
    assertEquals("failed", core.status().at(PROGRESS + "/state").asText());
    core.assertAnswersAs(node.stock());

    core.unload();
    core.load();
    core.refresh();
    core.assertAnswersAs(node.stock());
    IndexFiles.assertNoStrayFiles(core.indexDir());
  }

  @Test
  void aDamagedSegmentIsNotRewrittenAndIndexingGoesOn() throws IOException {
    Core core = node.coreOverStockSegments(1, Config.learned());
    IndexFiles.flipMiddleByte(core.indexDir().resolve("_0.fdt"));

    assertRefused(500, "_0.fdt", core::refresh);
    core.addSegments(Corpus.SIZE, Corpus.SIZE + 10, 1);
    assertEquals(List.of("false", "true"), core.segments("learned"));
  }

  @Test
  void theAutomaticModeKeepsToItsBudgetAcrossReloads() throws Exception {
    Core core = node.coreOverStockSegments(3, Config.learned());
    String day = LocalDate.now(ZoneOffset.UTC).toString();
    Config automatic = Config.learned().withHandler(AUTOMATIC.formatted(roomForOneSegment(core)));
    core.reload(automatic.withComponent(1));
    Await.until("a segment is rewritten", () -> hasRefreshed(core));

    core.reload();
    awaitTwoSyncs(core);
    assumeTrue(day.equals(LocalDate.now(ZoneOffset.UTC).toString()), "a new day has a new budget");
    assertEquals(2, core.replica().get("staleSegments").asInt());
    assertEquals("idle", core.status().at(PROGRESS + "/state").asText());
    core.unload();
  }

  @Test
  void theAutomaticModeFollowsDriftButCommitsNoHalfDoneBatch() throws Exception {
    Core core = node.newCore(Config.learned().withHandler(AUTOMATIC.formatted(100)));
    core.addSegments(0, Corpus.SIZE, 1);
    core.update(Map.of("delete", "d1"));
    core.train("w123", "w345");
    Await.until("the segment is rewritten", () -> hasRefreshed(core));
    assertEquals(1, core.count("id:d1"));

    core.commit();
    assertEquals(List.of(core.profileId()), core.segments("profile"));
    assertEquals(0, core.count("id:d1"));

    core.post("reset");
    String drifted = core.train("w567", "w789").at("/profile/id").asText();
    Await.passes(() -> assertEquals(List.of(drifted), core.segments("profile")));
    core.unload();
  }

  @Test
  void theKeyFiguresAreMetrics() throws Exception {
    Core core = node.coreOverStockSegments(2, Config.learned());
    core.train("w123");
    Await.passes(() -> assertEquals(2, metric(core, "staleSegments")));
    assertEquals(50, metric(core, "profileRequests"));

    long bytes = core.refresh().at(PROGRESS + "/bytes").asLong();
    assertEquals(0, metric(core, "staleSegments"));
    assertEquals(2, metric(core, "learnedSegments"));
    assertEquals(bytes, metric(core, "refreshedBytes"));

    if (!Solr10.EVERYWHERE) {
      assertInPrometheusForm(core);
    }
  }

  /** On Solr 10 there is no other. */
  private void assertInPrometheusForm(Core core) throws IOException {
    byte[] scrape =
        node.process()
            .http()
            .getBytes("/admin/metrics", "wt", "prometheus", "registry", "solr.core." + core.name());
    assertContains(
        "solr_metrics_core_update_handler{category=\"ADMIN\",core=\"%s\",handler=\"/admin/learned\",type=\"learnedSegments\"} 2.0"
            .formatted(core.name()),
        new String(scrape, UTF_8));
  }

  private long metric(Core core, String name) throws IOException {
    if (Solr10.EVERYWHERE) {
      return Scrape.of(node.process(), core).get("solr_core_learned", "type", name);
    }
    String key = "solr.core." + core.name() + ":ADMIN./admin/learned." + name;
    return node.process()
        .http()
        .get("/admin/metrics", "key", key)
        .get("metrics")
        .path(key)
        .asLong(-1);
  }

  private static boolean hasRefreshed(Core core) throws IOException {
    return core.status("brief", "true").at(PROGRESS + "/state").asText().equals("done");
  }

  /** Each sync is followed by the automatic mode's check. Too few samples for an early one. */
  private static void awaitTwoSyncs(Core core) throws Exception {
    core.train("w1");
    for (int sync = 0; sync < 2; sync++) {
      String before = core.profileId();
      core.get("/live", "q", "body:w1");
      Await.until("the sample is in the profile", () -> !core.profileId().equals(before));
    }
  }

  private static String roomForOneSegment(Core core) throws IOException {
    return Double.toString(1.5 * Long.parseLong(core.segments("bytes").get(0)) / (1 << 20));
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.cli.CommandRun;
import io.learnedcodec.config.ConfigSet;
import io.learnedcodec.node.PluginJar;
import io.learnedcodec.node.SolrHttp;
import io.learnedcodec.node.SolrHttpException;
import io.learnedcodec.node.SolrProcess;
import io.learnedcodec.solr.config.PluginVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands against a real collection of two shards, and the log that it wrote itself. */
class RealSolrCommandsTest {
  private static final List<String> JVM = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
  private static final int SEARCHES = 20;

  @TempDir Path folder;

  @Test
  void aCollectionIsTrainedFromItsOwnLogAndRefreshed() throws Exception {
    Path home = folder.resolve("home");
    PluginJar.install(home.resolve("lib"));
    try (SolrProcess solr = SolrProcess.cloud(home, JVM)) {
      createCollection(solr.start());
      String url = solr.url() + "/shop";
      CommandRun.of("status", url).assertPrints("No profile yet.", "shop_shard2");

      sendTraffic(solr);
      JsonNode first = CommandRun.of("train", "--json", url, solr.logFile()).assertPrints().json();
      assertEquals(SEARCHES + 2, first.path("learned").asInt(), first.toString());
      assertEquals(1, first.at("/skipped/failed").asInt());
      assertEquals(2, first.path("replicas").size());
      CommandRun.of("train", url, solr.logFile())
          .assertPrints("Learned 0 requests", "counted when it was sent before");

      aNodesLogsFolderIsLearnedWithoutAnErrorInItsLog(solr, url);

      Path viaAlias =
          Files.writeString(
              folder.resolve("access.log"),
              "::1 - - [04/Mar/2025:10:00:00 +0000] \"GET /solr/live/select?q=w1 HTTP/1.1\" 200 1\n");
      CommandRun.of("train", url, viaAlias).assertPrints("Learned 1 request from 1 line.");
      CommandRun.of("train", "--force", url, viaAlias).assertPrints("Learned 1 request");

      aNodesAccessLogAddsNothingToItsSolrLog(url);
      Path words = Files.writeString(folder.resolve("words.txt"), "w1\n");
      CommandRun.of("train", "--param", "df=id", url, words).assertPrints("went to the field 'id'");

      CommandRun.of("status", "--segments", url).assertPrints("body terms", " bits ", "_0 ");
      CommandRun.of("refresh", "--dry-run", "--min-gain", 0, url)
          .assertPrints("would rewrite 1 segment");
      CommandRun.of("refresh", "--min-gain", 0, url).assertPrints("rewrote 1 segment");
      CommandRun.of("refresh", "--min-gain", 0, url).assertPrints("nothing to rewrite");
      JsonNode status = CommandRun.of("status", "--json", url).json();
      assertEquals(
          List.of(PluginVersion.NUMBER, PluginVersion.NUMBER), status.findValuesAsText("version"));
      assertEquals(status.at("/profile/id"), status.at("/replicas/0/segments/0/profile"));

      mistakesGetOneLineAndChangeNothing(url);
      assertEquals(
          status.path("profile"), CommandRun.of("status", "--json", url).json().path("profile"));
    }
  }

  private void aNodesLogsFolderIsLearnedWithoutAnErrorInItsLog(SolrProcess solr, String url)
      throws Exception {
    Path logs = Files.createDirectory(folder.resolve("node-logs"));
    Files.copy(solr.logFile(), logs.resolve("solr.log"));
    Files.writeString(logs.resolve("solr_slow_requests.log"), "");
    Files.writeString(logs.resolve("solr_gc.log"), "[0.004s] Using G1\n");
    Files.writeString(logs.resolve("README.txt"), "w1\n");
    Files.writeString(
        logs.resolve("solr.log.1"),
        "[x:other] path=/select params={q=w1} hits=1 status=0 QTime=1\n");
    int before = Files.readString(solr.logFile()).length();

    CommandRun.of("train", url, logs)
        .assertPrints(
            "Learned 0 requests", "solr_slow_requests.log: No search", "README.txt: No search");

    solr.http().get("/shop/admin/luke", "numTerms", "0", "marker", "afterTraining");
    String written = awaitLog(solr, "afterTraining").substring(before);
    assertEquals(
        4,
        written.lines().filter(line -> line.matches(".*action=train.* status=400 .*")).count(),
        written);
    assertFalse(written.contains("ERROR"), written);
  }

  private void aNodesAccessLogAddsNothingToItsSolrLog(String url) throws IOException {
    Path logs = Files.createDirectory(folder.resolve("logs"));
    Files.writeString(
        logs.resolve("solr.log"),
        "2025-03-05 10:00:00.200 INFO  [c:shop] path=/select params={q=w2} hits=1 status=0 QTime=1\n");
    Files.writeString(
        logs.resolve("2025_03_05.request.log"),
        "::1 - - [05/Mar/2025:10:00:00 +0000] \"GET /solr/live/select?q=w2 HTTP/1.1\" 200 1\n");
    CommandRun.of("train", url, logs).assertPrints("Learned 1 request from 2 lines.");
  }

  private void mistakesGetOneLineAndChangeNothing(String url) throws IOException {
    Path empty = Files.writeString(folder.resolve("empty.log"), "");
    Path foreign = Files.writeString(folder.resolve("foreign.txt"), "colour:red\n");
    // Far more than a socket buffers, and refused at its first line.
    Path large =
        Files.writeString(folder.resolve("large.xml"), "<?xml?>\n" + "<a/>\n".repeat(4_000_000));

    CommandRun.of("train", url, empty).assertFails(1, "the log is empty");
    CommandRun.of("train", url, foreign).assertFails(1, "every search was skipped");
    CommandRun.of("train", url, large).assertFails(1, "XML");
    CommandRun.of("train", "--handler", "/none", url, foreign)
        .assertFails(1, "not a search handler");
    CommandRun.of("status", url + "-none").assertFails(1, "does not exist");
  }

  private void createCollection(SolrProcess solr) throws IOException {
    ConfigSet.writeLearned(folder.resolve("conf"));
    solr.uploadConfigSet("shop", folder.resolve("conf"));
    SolrHttp http = solr.http();
    http.get(
        "/admin/collections",
        "action",
        "CREATE",
        "name",
        "shop",
        "numShards",
        "2",
        "collection.configName",
        "shop",
        "waitForFinalState",
        "true");
    http.get("/admin/collections", "action", "CREATEALIAS", "name", "live", "collections", "shop");
    List<Map<String, String>> docs =
        IntStream.range(0, 3000).mapToObj(i -> Map.of("id", "d" + i, "body", "w" + i)).toList();
    http.postJson("/shop/update", docs, "commit", "true");
  }

  private static void sendTraffic(SolrProcess solr) throws Exception {
    SolrHttp http = solr.http();
    for (int i = 0; i < SEARCHES; i++) {
      http.get("/shop/select", "q", "w" + i % 3 + " w77");
    }
    http.postJson("/shop/select", Map.of("query", "body:w5"));
    http.get("/shop/get", "ids", "d1,d2,d3,d4");
    assertThrows(SolrHttpException.class, () -> http.get("/shop/select", "q", "last:("));
    awaitLog(solr, "status=400");
  }

  /** Returns the log once it holds the text. Solr logs a request after it has answered. */
  private static String awaitLog(SolrProcess solr, String text) throws Exception {
    for (int i = 0; i < 600 && !Files.readString(solr.logFile()).contains(text); i++) {
      Thread.sleep(50);
    }
    return Files.readString(solr.logFile());
  }
}

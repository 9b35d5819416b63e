// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.Core;
import io.learnedcodec.it.harness.Corpus;
import io.learnedcodec.it.harness.Scrape;
import io.learnedcodec.it.harness.SharedNode;
import io.learnedcodec.it.harness.Solr10;
import io.learnedcodec.node.SolrHttp;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/**
 * The released settings, requests, keys and metrics, in a real core. The plugin refuses a setting,
 * an action or a parameter that it does not know, so to be accepted is to be known.
 */
@ExtendWith(SharedNode.Resolver.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReleasedNamesIT {
  /** With a line that is skipped. */
  static final String LOG = Corpus.logOf("w1", "w2") + "\n" + Corpus.logOf("w3");

  private final SharedNode node;
  private Core core;

  ReleasedNamesIT(SharedNode node) {
    this.node = node;
  }

  @BeforeAll
  void aCoreLoadsWithEverySetting() throws IOException {
    Config config =
        Config.stock()
            .withCodec(settings("LearnedCodecFactory"))
            .withMergePolicy(settings("LearnedMergePolicyFactory"))
            .withHandler(settings("LearnedHandler"))
            .with(component("query", "LearnedQueryComponent"))
            .with(component("learned", "LearnedSearchComponent"))
            .with(component("learn", "LearningComponent"));
    core = new Core(node.process(), "released");
    config.writeTo(core.conf());
    core.editSchema(
        "<uniqueKey>",
        "<fieldType name='box' class='io.learnedcodec.solr.MultiPointField' %s/><uniqueKey>"
            .formatted(String.join(" ", Released.names("attributes of MultiPointField"))));
    core.load();
    core.addSegments(0, 500, 1);
  }

  private static String settings(String plugin) throws IOException {
    return Released.names("settings of " + plugin).stream()
        .map(setting -> setting.split(" ", 3))
        .map(words -> "<%1$s name='%2$s'>%3$s</%1$s>".formatted((Object[]) words))
        .collect(joining());
  }

  private static String component(String name, String plugin) throws IOException {
    return "<searchComponent name='%s' class='io.learnedcodec.solr.%s'>%s</searchComponent>"
        .formatted(name, plugin, settings(plugin));
  }

  @Test
  void everyActionAndParameterIsAccepted() throws IOException {
    assertAll(
        Released.names("requests").stream()
            .map(request -> () -> assertDoesNotThrow(() -> send(request), request)));
  }

  private void send(String request) throws IOException {
    String[] parts = request.split(" ", 2);
    String[] params =
        Stream.of(parts[1].split("&", -1))
            .flatMap(param -> Stream.of(param.split("=", 2)))
            .toArray(String[]::new);
    SolrHttp http = node.process().http();
    if (parts[0].equals("GET")) {
      http.getBytes(core.handler(), params);
      return;
    }
    switch (params[1]) {
      case "train" -> upload(LOG.getBytes(UTF_8), params);
      case "profile" -> upload(core.export(), params);
      default -> http.post(core.handler(), params);
    }
  }

  private JsonNode upload(byte[] body, String... params) throws IOException {
    return node.process()
        .http()
        .post(core.handler(), "application/octet-stream", new ByteArrayInputStream(body), params);
  }

  @Test
  void everyAnswerStillHasItsKeys() throws IOException {
    JsonNode trained = upload(LOG.getBytes(UTF_8), "action", "train", "force", "true");
    JsonNode refreshed = core.refresh("minGain", "0");
    JsonNode search =
        core.get("/select", "q", "body:w1", "learned.search", "false", "debug", "query");
    JsonNode status = core.status();
    JsonNode brief = core.status("brief", "true");

    for (JsonNode answer : List.of(trained, refreshed, status, brief)) {
      Released.assertKeysKept("keys of every action", answer);
    }
    for (JsonNode answer : List.of(refreshed, status, brief)) {
      Released.assertKeysKept("keys of refresh and status", answer);
    }
    Released.assertKeysKept("keys of train", trained);
    Released.assertKeysKept("keys of a full status", status);
    Released.assertKeysKept("keys of a search with debug=query", search);
  }

  @Test
  void theTrainCommandStillPrintsEveryKey(@TempDir Path folder) throws IOException {
    String log = Files.writeString(folder.resolve("solr.log"), LOG).toString();
    String url = node.process().url() + "/" + core.name();
    Released.assertKeysKept(
        "keys of train --json", Released.run("train", "--json", "--force", url, log));
  }

  @Test
  void everyMetricIsStillThere() throws IOException {
    core.status(); // The figures of a survey are known only after one.
    Released.assertKept(
        "metrics of the handler", gauges("ADMIN./admin/learned.", "solr_core_learned"));
    Released.assertKeptAndComplete(
        "metrics of the query component",
        gauges("QUERY.learned-query.", "solr_core_learned_search"));
  }

  private List<String> gauges(String prefixInSolr9, String nameInSolr10) throws IOException {
    if (Solr10.EVERYWHERE) {
      return Scrape.of(node.process(), core).lines().stream()
          .filter(line -> line.startsWith(nameInSolr10 + "{"))
          .map(line -> line.replaceFirst(".*[{,]type=\"([^\"]*)\".*", "$1"))
          .toList();
    }
    String registry = "solr.core." + core.name();
    return node
        .process()
        .http()
        .get("/admin/metrics", "registry", registry, "prefix", prefixInSolr9)
        .at("/metrics/" + registry)
        .properties()
        .stream()
        .map(metric -> metric.getKey().substring(prefixInSolr9.length()))
        .toList();
  }
}

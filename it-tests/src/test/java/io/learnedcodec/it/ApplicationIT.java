// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static io.learnedcodec.it.harness.Json.assertContains;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.config.ConfigSet;
import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.Core;
import io.learnedcodec.it.harness.Nodes;
import io.learnedcodec.it.harness.Solr10;
import io.learnedcodec.node.SolrProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * The README's steps, with its lines and its commands, on the configuration of an application. Each
 * test continues the last.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ApplicationIT {
  private static final int DOCS = 1000;
  private static final String KEEP_LEARNING =
      "<searchComponent name='learn' class='io.learnedcodec.solr.LearningComponent'/>";
  private static final List<String> SEARCHES =
      List.of("q=w7", "q=w8&fq={!acl f=body}w1", "q=w9&qt=titles");

  private SolrProcess node;
  private Core stock;
  private Core site;
  private Path jar;

  @BeforeAll
  void indexWithStockSolr(@TempDir Path folder) throws IOException {
    node = Nodes.standalone(folder.resolve("node")).start();
    stock = createCore("stock");
    site = createCore("site");
    assertSameSearches();
  }

  @AfterAll
  void stop() throws IOException {
    node.close();
  }

  @Test
  @Order(1)
  void installTrainAndRefresh() throws Exception {
    jar = Nodes.installJar(node);
    node.restart();
    configure(site, readmeLines());
    site.reload();

    String trained = command("train", node.logFile().toString());
    assertContains("Learned " + SEARCHES.size() + " requests", trained);
    assertContains("allowedParsers", trained);
    assertLearned("w7", "w8", "w9");

    command("refresh");
    String profile = site.profileId();
    assertEquals(List.of(profile, profile), site.segments("profile"));
    assertAnswersAsStock();
  }

  @Test
  @Order(2)
  void afterARestartTheProfileIsKeptAndEveryHandlerLearns() throws IOException {
    String profile = site.profileId();
    configure(site, readmeLines() + KEEP_LEARNING);
    node.restart();
    assertEquals(profile, site.profileId());

    for (String search : SEARCHES) {
      search(site, search.replace("q=w", "q=w2"));
    }
    assertLearned("w27", "w28", "w29");
    addToBoth(DOCS);
    assertEquals(List.of("true", "true", "true"), site.segments("learned"));
    assertAnswersAsStock();
  }

  @Test
  @Order(3)
  void leave() throws Exception {
    configure(
        site,
        readmeLines()
            .replace("CodecFactory\"/>", "CodecFactory\">" + Config.DISABLED + "</codecFactory>"));
    site.reload();
    command("refresh");
    assertTrue(site.status().get("jarRemovable").asBoolean());

    node.stop();
    configure(site, "");
    Files.delete(jar);
    node.start();
    addToBoth(DOCS + 100);
    assertAnswersAsStock();
  }

  private Core createCore(String name) throws IOException {
    Core core = new Core(node, name);
    ConfigSet.writeStock(core.conf());
    configure(core, "");
    core.load();
    core.addSegments(0, DOCS, 2);
    return core;
  }

  private static void configure(Core core, String lines) throws IOException {
    String config = IOUtils.toString(ApplicationIT.class.getResource("application.xml"), UTF_8);
    if (Solr10.EVERYWHERE) {
      // Solr 10 has no handleSelect, so there an application reaches its handlers by path.
      config = config.replace("\"site\"", "\"/select\"").replace("\"titles\"", "\"/titles\"");
    }
    Files.writeString(
        core.conf().resolve("solrconfig.xml"), config.replace("</config>", lines + "</config>"));
  }

  /** The block that the README says to add to {@code solrconfig.xml}. */
  private static String readmeLines() throws IOException {
    String readme = Files.readString(Path.of("../README.md"));
    int start = readme.indexOf("<codecFactory", readme.indexOf("## Install it in Solr"));
    return readme.substring(start, readme.indexOf("```", start));
  }

  /** Runs a command of {@code bin/learned-codec} on the core, and returns what it printed. */
  private String command(String name, String... arguments) throws Exception {
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.addAll(List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    line.addAll(List.of("io.learnedcodec.cli.Main", name, node.url() + "/" + site.name()));
    line.addAll(List.of(arguments));
    Process process = new ProcessBuilder(line).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }

  /** Each of the {@link #SEARCHES} has taught its word, in just the fields of its handler. */
  private void assertLearned(String plain, String filtered, String titlesOnly) throws IOException {
    for (String word : List.of(plain, filtered)) {
      assertTrue(site.weightOf("title", word) > 0 && site.weightOf("body", word) > 0, word);
    }
    assertTrue(site.weightOf("title", titlesOnly) > 0, titlesOnly);
    assertEquals(0, site.weightOf("body", titlesOnly));
  }

  private void addToBoth(int from) throws IOException {
    stock.addSegments(from, from + 100, 1);
    site.addSegments(from, from + 100, 1);
  }

  private void assertAnswersAsStock() throws IOException {
    site.assertAnswersAs(stock, "defType", "lucene", "df", "body");
    assertSameSearches();
  }

  private void assertSameSearches() throws IOException {
    for (String search : SEARCHES) {
      JsonNode expected = search(stock, search);
      assertTrue(expected.at("/response/numFound").asInt() > 0, search);
      assertEquals(expected, search(site, search), search);
    }
  }

  private static JsonNode search(Core core, String search) throws IOException {
    String[] params =
        Stream.of((search + "&fl=id,score&sort=score desc,id asc&omitHeader=true").split("&"))
            .flatMap(param -> Stream.of(param.split("=", 2)))
            .toArray(String[]::new);
    boolean byPath = Solr10.EVERYWHERE && search.contains("qt=titles");
    return core.get(byPath ? "/titles" : "/select", params);
  }
}

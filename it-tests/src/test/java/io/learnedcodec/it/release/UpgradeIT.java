// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.Core;
import io.learnedcodec.it.harness.Corpus;
import io.learnedcodec.it.harness.JarPlace;
import io.learnedcodec.it.harness.Nodes;
import io.learnedcodec.it.harness.Scrape;
import io.learnedcodec.it.harness.Solr10;
import io.learnedcodec.node.SolrProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** One home's way from Solr 9 to Solr 10, and out. Each test continues the last. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class UpgradeIT {
  private static final Config LEARNED =
      Config.learned().withCodec(Config.HOT_LISTS_AT_ANY_SIZE).withQueryComponent("");

  private Path home;
  private SolrProcess node;
  private Core stock;
  private Core core;
  private Path jar;
  private String profile;

  @BeforeAll
  void learnOnSolr9(@TempDir Path folder) throws IOException {
    assumeTrue(Solr10.isBuilt(), "Solr 10 needs a JDK 21 or later");
    home = folder.resolve("node");
    JarPlace.HOME_LIB.install(home);
    node = SolrProcess.standalone(home, Nodes.jvmOptions(home)).start();
    stock = Core.create(node, "stock", Config.stock());
    core = Core.create(node, "main", LEARNED);
    profile = core.train("w1", "w2", "w77").at("/profile/id").asText();
    addToBoth(0, Corpus.SIZE, 2);
  }

  @AfterAll
  void stop() throws IOException {
    IOUtils.close(node);
  }

  @Test
  @Order(1)
  void solr9NamesTheRightJarInPlaceOfTheNewOne() throws IOException {
    node.stop();
    Solr10.installJar(home);
    node.start();

    assertOnlyTheLearnedCoreFails("Install learned-codec,");
  }

  @Test
  @Order(2)
  void solr10NamesTheRightJarInPlaceOfTheOldOne() throws IOException {
    node.close();
    JarPlace.HOME_LIB.install(home);
    node = Solr10.standalone(home).start();
    stock = new Core(node, "stock");
    core = new Core(node, "main");

    assertOnlyTheLearnedCoreFails("Install learned-codec-lucene10,");
  }

  @Test
  @Order(3)
  void theCoreOpensWithItsProfileOnceTheJarIsSwapped() throws IOException {
    node.stop();
    jar = Solr10.installJar(home);
    node.start();

    assertEquals(profile, core.profileId());
    assertEquals(List.of(profile, profile), core.segments("profile"));
    core.assertAnswersAs(stock);
    long served = core.replica().at("/search/served").asLong();
    assertTrue(served > 0);
    Scrape metrics = Scrape.of(node, core);
    assertEquals(served, metrics.get("solr_core_learned_search", "type", "served"));
    assertEquals(150, metrics.get("solr_core_learned", "type", "profileRequests"));
  }

  @Test
  @Order(4)
  void aRefreshCarriesOnlyTheOldSegmentsForward() throws IOException {
    addToBoth(Corpus.SIZE, Corpus.SIZE + 500, 1);
    assertEquals(List.of("true", "true", "false"), core.segments("stale"));
    core.assertAnswersAs(stock);

    core.refresh();

    assertEquals(List.of("false", "false", "false"), core.segments("stale"));
    assertEquals(List.of(profile, profile, profile), core.segments("profile"));
    core.assertAnswersAs(stock);
  }

  @Test
  @Order(5)
  void stockSolr10OpensTheIndexOnceStatusSaysSo() throws IOException {
    core.reload(LEARNED.withCodec(Config.DISABLED));
    assertFalse(core.status().get("jarRemovable").asBoolean());
    core.refresh();
    assertTrue(core.status().get("jarRemovable").asBoolean());

    node.stop();
    Config.stock().writeTo(core.conf());
    Files.delete(jar);
    node.start();

    core.assertAnswersAs(stock);
  }

  private void assertOnlyTheLearnedCoreFails(String remedy) throws IOException {
    String failures = node.http().get("/admin/cores").get("initFailures").toString();
    assertTrue(failures.contains(remedy), failures);
    assertEquals(Corpus.SIZE, stock.count("*:*"));
  }

  private void addToBoth(int from, int to, int segments) throws IOException {
    stock.addSegments(from, to, segments);
    core.addSegments(from, to, segments);
  }
}

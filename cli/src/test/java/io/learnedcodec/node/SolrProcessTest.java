// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.node;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.config.ConfigSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolrProcessTest {
  private static final List<String> JVM = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  @TempDir Path home;

  @Test
  void aKilledNodeComesBackOnItsPortWithItsDocumentsAndWithoutThePlugin() throws IOException {
    ConfigSet.writeStock(home.resolve("stock/conf"));
    ConfigSet.writeLearned(home.resolve("learned/conf"));
    SolrProcess node = SolrProcess.standalone(home, JVM);
    try (node) {
      node.start().createCore("stock");
      Map<String, String> doc = Map.of("id", "1", "body", "Grüße & more", "location", "1,2");
      node.http().postJson("/stock/update", List.of(doc), "commit", "true");
      String url = node.url();

      node.kill();
      node.start();

      assertEquals(url, node.url());
      assertEquals(
          1, node.http().get("/stock/select", "q", "grüße").at("/response/numFound").asInt());
      SolrHttpException refused =
          assertThrows(SolrHttpException.class, () -> node.createCore("learned"));
      assertTrue(refused.getMessage().contains("io.learnedcodec.solr."), refused.getMessage());
    }
    assertFalse(node.isAlive());
    assertTrue(Files.readString(node.logFile()).contains("path=/select params={q=grüße} hits=1"));
  }

  @Test
  void aNodeThatCannotStartSaysWhy() throws IOException {
    try (SolrProcess node = SolrProcess.standalone(home, List.of("-XX:NoSuchOption"))) {
      IOException e = assertThrows(IOException.class, node::start);
      assertTrue(e.getMessage().contains("NoSuchOption"), e.getMessage());
    }
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static io.learnedcodec.it.harness.Json.assertContains;
import static io.learnedcodec.it.harness.Json.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.it.harness.Await;
import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.Core;
import io.learnedcodec.it.harness.SharedNode;
import io.learnedcodec.it.harness.Workers;
import io.learnedcodec.node.SolrHttpException;
import io.learnedcodec.profile.ProfileFile;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Reloads and parallel requests, on a node that other cores share. */
@ExtendWith(SharedNode.Resolver.class)
class ConcurrencyIT {
  private final SharedNode node;

  ConcurrencyIT(SharedNode node) {
    this.node = node;
  }

  @Test
  void noTrainingIsLostToAnotherOrToAReload() throws Exception {
    Core core = node.coreOverStockSegments(3, Config.learned().withComponent(1));
    AtomicInteger words = new AtomicInteger();
    AtomicInteger reloads = new AtomicInteger();
    try (Workers workers = new Workers()) {
      for (int trainer = 0; trainer < 2; trainer++) {
        workers.repeat(() -> core.train("t" + words.getAndIncrement()));
      }
      workers.repeat(() -> refreshUnlessReloaded(core));
      workers.repeat(
          () -> {
            core.reload();
            reloads.incrementAndGet();
          });
      Await.until("several reloads are done", () -> reloads.get() >= 4 || workers.anyFailed());
    }
    core.unload();
    core.load();

    assertEquals(words.get(), ProfileFile.fromBytes(core.export()).terms("body").size());
    core.assertAnswersAs(node.stock());
  }

  @Test
  void aClosedCoreLeavesNoThread() throws Exception {
    Set<String> before = coreThreads();
    Core core = node.coreOverStockSegments(2, Config.learned().withComponent(1));
    core.refresh();
    assertFalse(pluginThreads().isEmpty());
    core.reload();
    core.train("w123");
    core.post("refresh", "minGain", "0");
    // This core fails as its handlers start: Solr refuses a whole list beside a partial one.
    Config broken =
        Config.learned()
            .with(
                """
                <requestHandler name="/broken" class="solr.SearchHandler">
                  <arr name="components"><str>query</str></arr>
                  <arr name="last-components"><str>facet</str></arr>
                </requestHandler>
                """);
    assertRefused(500, "Unable to reload", () -> core.reload(broken));
    core.reload(Config.learned());
    core.unload();

    Await.until("its threads have ended", () -> before.containsAll(coreThreads()));
  }

  private static void refreshUnlessReloaded(Core core) throws IOException {
    try {
      core.refresh("minGain", "0");
    } catch (SolrHttpException e) {
      assertContains("reloaded", e.getMessage());
    }
  }

  /** The threads for upkeep are the node's, and stay. */
  private Set<String> coreThreads() throws IOException {
    return pluginThreads().stream()
        .filter(name -> !name.startsWith("learnedUpkeep"))
        .collect(Collectors.toSet());
  }

  private Set<String> pluginThreads() throws IOException {
    JsonNode dump = node.process().http().get("/admin/info/threads");
    return dump.findValuesAsText("name").stream()
        .filter(name -> name.startsWith("learned"))
        .collect(Collectors.toSet());
  }
}

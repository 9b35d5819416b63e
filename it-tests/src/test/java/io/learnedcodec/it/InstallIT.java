// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.cli.Main;
import io.learnedcodec.it.harness.Cluster;
import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.Core;
import io.learnedcodec.it.harness.Index;
import io.learnedcodec.it.harness.JarPlace;
import io.learnedcodec.it.harness.Nodes;
import io.learnedcodec.it.harness.SharedNode;
import io.learnedcodec.it.release.Released;
import io.learnedcodec.node.SolrProcess;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The commands {@code install} and {@code uninstall}, on real cores and collections. */
@ExtendWith(SharedNode.Resolver.class)
class InstallIT {
  private static final String COMPONENT = "io.learnedcodec.solr.LearnedSearchComponent";
  private static final String HANDLER = "io.learnedcodec.solr.LearnedHandler";

  private final SharedNode node;

  InstallIT(SharedNode node) {
    this.node = node;
  }

  /** Runs a command, and checks its exit code and that it prints each of the parts. */
  private static void run(int exitCode, String command, String url, String... parts) {
    StringWriter output = new StringWriter();
    PrintWriter both = new PrintWriter(output);
    int status =
        Main.commandLine().setOut(both).setErr(both).execute((command + " " + url).split(" ", -1));
    assertEquals(exitCode, status, output::toString);
    for (String part : parts) {
      assertTrue(output.toString().replaceAll(" +", " ").contains(part), output::toString);
    }
  }

  private String urlOf(Core core) {
    return node.process().url() + "/" + core.name();
  }

  private static List<String> addedClasses(SolrProcess solr, String name) throws IOException {
    JsonNode overlay = solr.http().get("/" + name + "/config/overlay");
    return overlay.findValuesAsText("class").stream().sorted().toList();
  }

  @Test
  void aCoreGetsThePluginAndLosesItAgainAndEachCommandCanBeRepeated() throws IOException {
    String policy =
        "<mergePolicyFactory class='org.apache.solr.index.TieredMergePolicyFactory'>"
            + "<double name='segmentsPerTier'>5</double></mergePolicyFactory>";
    Core core = node.newCore(new Config("", policy, "", ""));
    core.addSegments(0, 100, 1);
    String url = urlOf(core);

    run(0, "install --dry-run", url, "has release", "Would add", COMPONENT);
    Released.assertKeysKept(
        "keys of install --json", Released.run("install", "--dry-run", "--json", url));
    run(0, "uninstall", url, "nothing to remove");
    assertFalse(Files.exists(core.conf().resolve("configoverlay.json")));
    run(1, "status", url, "'learned-codec install' adds");

    run(0, "install", url, "Added", "<double name=\"inner.segmentsPerTier\">5.0</double>");
    run(0, "install --json", url, "\"changed\" : false");
    assertEquals(List.of(HANDLER, COMPONENT), addedClasses(node.process(), core.name()));
    node.process().http().get("/" + core.name() + "/select", "q", "id:1");
    run(0, "status", url, " of 1 searches", "the codec is not in use");

    run(0, "uninstall --dry-run", url, "Would remove");
    assertEquals(List.of(HANDLER, COMPONENT), addedClasses(node.process(), core.name()));
    run(0, "uninstall", url, "Removed");
    run(0, "uninstall", url, "nothing to remove");
    assertEquals(List.of(), addedClasses(node.process(), core.name()));
    run(1, "install", url + "-none", "does not exist");
  }

  @Test
  void theHandlerStaysWhileTheIndexHasLearnedSegments() throws IOException {
    Core core = node.newCore(Config.stock().withCodec(""));
    core.addSegments(0, 100, 1);
    run(0, "install", urlOf(core));
    core.reload(Config.stock());

    run(0, "uninstall", urlOf(core), "still needs the jar and the handler");

    assertEquals(List.of(HANDLER), addedClasses(node.process(), core.name()));
  }

  @Test
  void linesOfSolrconfigXmlAreNeitherDoubledNorRemoved() throws IOException {
    Core core = node.newCore(Config.stock().withHandler(""));
    run(0, "status", urlOf(core), "our search component is absent");

    run(0, "install", urlOf(core));
    assertEquals(List.of(COMPONENT), addedClasses(node.process(), core.name()));

    run(3, "uninstall", urlOf(core), "take these out and reload", HANDLER);
    assertEquals(List.of(), addedClasses(node.process(), core.name()));
  }

  @Test
  void aNameThatIsTakenChangesNothing() throws IOException {
    Core core =
        node.newCore(
            Config.stock().with("<searchComponent name='learned' class='solr.TermsComponent'/>"));

    run(1, "install", urlOf(core), "the name is taken", "solr.TermsComponent");

    assertEquals(List.of(), addedClasses(node.process(), core.name()));
  }

  @Test
  void aCollectionChangesOnlyOnceEveryNodeHasTheJar(@TempDir Path folder) throws Exception {
    try (Cluster cluster = new Cluster(folder)) {
      SolrProcess first = cluster.first();
      SolrProcess second = cluster.second();
      cluster.create("shop", Config.stock(), 1, first);
      cluster.admin("action=CREATEALIAS&name=live&collections=shop");
      String url = first.url() + "/live";
      String secondName = Cluster.nameOf(second);
      run(0, "install --dry-run", url, secondName + " has no core to ask");

      // This collection shares the configset, so it would fail to load on the second node.
      cluster.admin(
          "action=CREATE&name=twin&collection.configName=shop&numShards=1&createNodeSet="
              + secondName);
      run(1, "install --force", url, secondName + " does not have the jar", "nothing was changed");
      run(1, "install", second.url() + "/twin", "missing on " + secondName + ":");

      second.stop();
      run(1, "install", url, secondName + " is down", "--force");
      run(0, "install --force --dry-run", url, "Would add");
      assertEquals(List.of(), addedClasses(first, "shop"));

      Nodes.installJar(JarPlace.OWN_MODULE.folder(second.home()));
      second.start();
      cluster.awaitActive(new Index(first.http(), "twin"));
      run(0, "install", url, "Added", "also applies to twin");
      assertEquals(List.of(HANDLER, COMPONENT), addedClasses(first, "shop"));

      run(0, "uninstall", url, "Removed", "also applies to twin");
      assertEquals(List.of(), addedClasses(first, "shop"));
    }
  }
}

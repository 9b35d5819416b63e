// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.it.harness.Await;
import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.Core;
import io.learnedcodec.it.harness.Json;
import io.learnedcodec.it.harness.SharedNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The life of a core's columns in a real node, under the security manager. */
@ExtendWith(SharedNode.Resolver.class)
class ColumnsIT {
  private static final String COMPONENT = "io.learnedcodec.solr.LearnedSearchComponent";

  private static final Config ONE_LINE =
      Config.stock()
          .withHandler("")
          .with(
              "<searchComponent name='learned' class='%s'><int name='columnMinDocs'>0</int>"
                      .formatted(COMPONENT)
                  + "</searchComponent>");

  private static final String FOLLOWER =
      """
      <requestHandler name="/replication" class="solr.ReplicationHandler">
        <lst name="follower">
          <str name="leaderUrl">%s/%s</str>
          <str name="pollInterval">00:00:01</str>
        </lst>
      </requestHandler>
      """;

  private final SharedNode node;

  ColumnsIT(SharedNode node) {
    this.node = node;
  }

  @Test
  void theConfigApiAddsTheLineAndRemovesItWithItsFiles() throws Exception {
    Core core = filled(Config.stock().withHandler(""));
    assertEquals(Set.of("absent"), states(core));
    assertThrows(IOException.class, () -> addLine(core, "learned", "diskPercent", -1));
    assertThrows(IOException.class, () -> addLine(core, "facet", "diskPercent", 30));

    addLine(core, "learned", "columnMinDocs", 0);
    assertEquals(Set.of("ours"), states(core));
    assertEquals(0, core.replica().get("missing").size());
    assertServedFromColumns(core);

    configure(core, Map.of("delete-searchcomponent", "learned"));
    Await.until("the columns are gone", () -> !Files.exists(folderOf(core)));
  }

  @Test
  void aLogHasColumnsBuiltBeforeAnyRequest() throws Exception {
    Core core = filled(ONE_LINE);
    assertEquals(0, awaitColumns(core).get("count").asInt());
    String line =
        "2024-05-01 10:00:00.000 INFO  (qtp1-1) [] o.a.s.c.S.Request webapp=/solr path=/select"
            + " params={q=*:*&facet=true&facet.field=rank_i} hits=1 status=0 QTime=1\n";
    core.upload("train", line.getBytes(UTF_8));

    JsonNode field = awaitColumns(core).at("/fields/0");
    assertEquals("rank_i", field.get("field").asText());
    assertEquals(2, field.get("segments").asInt());

    core.post("reset");
    assertEquals(0, awaitColumns(core).get("count").asInt());
  }

  @Test
  void aCoreThatLoadsAgainOpensItsFilesAndReplacesADamagedOne() throws Exception {
    Core core = filled(ONE_LINE);
    assertServedFromColumns(core);
    core.unload();
    List<Path> files = filesOf(core);
    byte[] whole = Files.readAllBytes(files.get(0));
    byte[] damaged = whole.clone();
    damaged[whole.length / 2] ^= 1;
    Files.write(files.get(0), damaged);
    Object untouched = Files.getLastModifiedTime(files.get(1));

    core.load();
    Await.passes(() -> assertEquals(files.size(), awaitColumns(core).get("count").asInt()));
    assertArrayEquals(whole, Files.readAllBytes(files.get(0)));
    assertEquals(untouched, Files.getLastModifiedTime(files.get(1)));
    assertServedFromColumns(core);
  }

  @Test
  void aFolderThatCannotBeWrittenCostsNoAnswer() throws Exception {
    Core core = filled(ONE_LINE);
    Files.writeString(folderOf(core), "a file is in the way");
    assertEquals(facets(core, false), facets(core, true));
    assertTrue(awaitColumns(core).has("warning"));
    assertEquals(facets(core, false), facets(core, true));

    Files.delete(folderOf(core));
    core.reload();
    assertServedFromColumns(core);
  }

  @Test
  void aFollowerBuildsItsOwnColumnsAndDropsThoseOfMergedSegments() throws Exception {
    Core leader = filled(Config.stock());
    Core follower =
        node.newCore(ONE_LINE.with(FOLLOWER.formatted(node.process().url(), leader.name())));
    Await.passes(() -> assertEquals(leader.count("*:*"), follower.count("*:*")));
    assertServedFromColumns(follower);
    List<Path> before = filesOf(follower);

    leader.mergeFully();
    Await.until("the old files are gone", () -> before.stream().noneMatch(Files::exists));
    assertServedFromColumns(follower);
    assertEquals(facets(leader, false), facets(follower, true));
    follower.unload();
  }

  @Test
  void theHalvesOfASplitGetColumnsOfTheirOwn() throws Exception {
    Core parent = filled(ONE_LINE);
    assertServedFromColumns(parent);
    Core first = node.newCore(ONE_LINE);
    Core second = node.newCore(ONE_LINE);
    node.process()
        .http()
        .get(
            "/admin/cores",
            "action",
            "SPLIT",
            "core",
            parent.name(),
            "targetCore",
            first.name(),
            "targetCore",
            second.name());
    for (Core half : List.of(first, second)) {
      half.commit();
      assertNotEquals(0, half.count("*:*"));
      assertServedFromColumns(half);
    }
    assertServedFromColumns(parent);
  }

  private Core filled(Config config) throws IOException {
    Core core = node.newCore(config);
    core.addSegments(0, 1000, 2);
    return core;
  }

  private void addLine(Core core, String name, String setting, int value) throws IOException {
    configure(
        core,
        Map.of("add-searchcomponent", Map.of("name", name, "class", COMPONENT, setting, value)));
  }

  private void configure(Core core, Object command) throws IOException {
    node.process().http().postJson("/" + core.name() + "/config", command);
  }

  private static Set<String> states(Core core) throws IOException {
    return Set.copyOf(Json.column(core.replica().get("components"), "state"));
  }

  /** Asks for a facet so that its columns are built, and then again to see them used. */
  private static void assertServedFromColumns(Core core) throws Exception {
    JsonNode expected = facets(core, false);
    assertEquals(expected, facets(core, true));
    JsonNode columns = awaitColumns(core);
    assertFalse(columns.has("warning"), columns::toString);
    assertNotEquals(0, columns.get("count").asInt(), columns::toString);
    assertEquals(0, columns.get("leftOutBytes").asLong(), columns::toString);

    long served = core.replica().at("/facets/served").asLong();
    assertEquals(expected, facets(core, true));
    assertEquals(served + 1, core.replica().at("/facets/served").asLong());
  }

  private static JsonNode facets(Core core, boolean learned) throws IOException {
    String[] params =
        ("q body:w1 facet true facet.field rank_i facet.mincount 1 learned.search " + learned)
            .split(" ", -1);
    return core.get("/select", params).required("facet_counts");
  }

  private static JsonNode awaitColumns(Core core) throws Exception {
    Await.until("no build is pending", () -> core.replica().at("/columns/pending").asInt() == 0);
    return core.replica().required("columns");
  }

  private static Path folderOf(Core core) {
    return core.data().resolve("learned-columns");
  }

  private static List<Path> filesOf(Core core) throws IOException {
    try (Stream<Path> files = Files.list(folderOf(core))) {
      return files.sorted().toList();
    }
  }
}

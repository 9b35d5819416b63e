// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.it.harness.Await;
import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.Core;
import io.learnedcodec.it.harness.SharedNode;
import io.learnedcodec.profile.ProfileFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the search component learns. */
@ExtendWith(SharedNode.Resolver.class)
class LiveLearningIT {
  private static final double DECAY = 0.01;

  private final SharedNode node;

  LiveLearningIT(SharedNode node) {
    this.node = node;
  }

  @Test
  void everyKindOfRequestIsLearned() throws IOException {
    Core core = node.newCore(Config.learned().withComponent(1));
    core.addSegments(0, 100, 1);
    core.get("/live", "q", "body:Plain");
    core.get("/live", "q", "{!edismax qf=title}parsed", "id", "notAKey");
    node.process().http().postJson("/" + core.name() + "/live", Map.of("query", "body:json"));
    core.get("/get", "id", "d1");
    core.get("/get", "ids", "d1,d2");
    core.get("/live", "q", "rank_i:[1 TO 5]", "fq", "{!geofilt sfield=location pt=1,2 d=3}");
    core.get("/admin/ping", "qt", "/live", "q", "body:ping");

    assertEquals(1, core.weightOf("body", "plain"), DECAY);
    assertEquals(1, core.weightOf("title", "parsed"), DECAY);
    assertEquals(1, core.weightOf("body", "json"), DECAY);
    assertEquals(2, core.weightOf("id", "d1"), DECAY);
    assertEquals(1, core.weightOf("id", "d2"), DECAY);
    assertEquals(0, core.weightOf("id", "notAKey") + core.weightOf("body", "ping"));
    assertEquals(Set.of("location", "rank_i"), ProfileFile.fromBytes(core.export()).pointFields());
  }

  @Test
  void statusNamesAFieldWhoseFiltersTeachNothing() throws IOException {
    Core core = node.newCore(Config.learned().withComponent(1));
    core.editSchema(
        "</schema>",
        "<fieldType name='span' class='solr.DateRangeField'/><field name='open' type='span'/></schema>");
    core.reload();
    core.get("/live", "q", "body:fox", "fq", "open:[2020 TO 2021]");

    String notes = core.get("/admin/learned").findPath("notes").toString();
    assertTrue(notes.contains("prefix-tree") && notes.contains("open"), notes);
  }

  private static final String COMPONENT =
      "<searchComponent name='learn' class='io.learnedcodec.solr.LearningComponent'/>";

  private static final String OWN_LISTS =
      """
      <requestHandler name="/last" class="solr.SearchHandler">
        <arr name="last-components"><str>terms</str></arr>
      </requestHandler>
      <requestHandler name="/whole" class="solr.SearchHandler">
        <arr name="components"><str>query</str></arr>
      </requestHandler>
      <requestHandler name="/lazy" class="solr.SearchHandler" startup="lazy">
        <arr name="components"><str>query</str></arr>
      </requestHandler>
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "<searchComponent name='query' class='io.learnedcodec.solr.LearnedQueryComponent'/>"
            + "<initParams path='/select,/last,/whole,/lazy,/get'>"
            + "<arr name='last-components'><str>learn</str></arr></initParams>"
      })
  void handlersLearnWhateverListsOfComponentsTheyHave(String lines) throws IOException {
    Core core = node.newCore(Config.learned().with(COMPONENT + OWN_LISTS + lines));
    for (String handler : List.of("/select", "/last", "/whole", "/lazy")) {
      core.get(handler, "q", "body:fox");
    }
    core.get("/get", "id", "d1");

    assertEquals(4, core.weightOf("body", "fox"), DECAY);
    assertEquals(1, core.weightOf("id", "d1"), DECAY);
    // Solr's own /get has one set of settings for all cores.
    assertTrue(node.newCore(Config.stock()).get("/get", "id", "d1").has("doc"));
  }

  @Test
  void aComponentThatIsListedLearnsOnlyThereAndNotFromSubqueries() throws IOException {
    Core core = node.newCore(Config.learned().withComponent(1));
    core.addSegments(0, 5, 1);
    core.get("/select", "q", "body:unlisted");
    core.get(
        "/live",
        "q",
        "*:* body:outer",
        "fl",
        "id,kids:[subquery]",
        "kids.q",
        "body:inner",
        "kids.qt",
        "/live");

    assertEquals(1, core.weightOf("body", "outer"), DECAY);
    assertEquals(0, core.weightOf("body", "inner") + core.weightOf("body", "unlisted"));
  }

  @Test
  void aVersion2RequestIsLearned() throws IOException {
    Core core = node.newCore(Config.learned().withComponent(1));
    node.process().http().get("/____v2/cores/" + core.name() + "/get", "id", "d7");
    assertEquals(1, core.weightOf("id", "d7"), DECAY);
  }

  @Test
  void aCachedFilterCountsOnceForEachSearcher() throws IOException {
    Core core = node.newCore(Config.learned().withComponent(1));
    for (int searcher = 0; searcher < 2; searcher++) {
      core.addSegments(searcher, searcher + 1, 1);
      for (int i = 0; i < 10; i++) {
        core.get("/live", "q", "body:w1", "fq", "body:cached", "fq", "{!cache=false}body:run");
      }
    }
    assertEquals(20, core.weightOf("body", "w1"), DECAY);
    assertEquals(20, core.weightOf("body", "run"), DECAY);
    assertEquals(2, core.weightOf("body", "cached"), DECAY);
  }

  @Test
  void samplesSurviveAReloadAndACloseButNotAReset() throws IOException {
    Core core = node.newCore(Config.learned().withComponent(1));
    core.train("w1");
    core.get("/live", "q", "body:kept");
    core.reload();
    core.get("/live", "q", "body:kept");
    core.unload();
    core.load();
    assertEquals(2, core.weightOf("body", "kept"), DECAY);

    core.get("/live", "q", "body:forgotten");
    core.post("reset");
    assertEquals(0, core.weightOf("body", "forgotten"));
  }

  @Test
  void theProfileIsSavedAndFollowsDriftOnItsOwn() throws Exception {
    String fast = Config.SYNC_EVERY_SECOND + "<double name='halfLifeHours'>0.0001</double>";
    Core core = node.newCore(Config.learned().withHandler(fast).withComponent(1));
    core.get("/live", "q", "body:yesterday");
    Await.until("the profile is saved", () -> Files.exists(core.profileFile()));

    Await.until(
        "the old term is forgotten",
        () -> {
          core.get("/live", "q", "body:today");
          return core.weightOf("body", "yesterday") == 0;
        });
    assertTrue(core.weightOf("body", "today") > 0);
    core.unload();
  }

  @Test
  void aFloodOfNewKeysStaysUnderTheCapAndKeepsTheHotOne() throws IOException {
    String oneMegabyte = "<int name='maxProfileMB'>1</int>";
    Core core = node.newCore(Config.learned().withHandler(oneMegabyte).withComponent(1));
    core.train("w1");
    for (int request = 0; request < 100; request++) {
      String prefix = "k".repeat(200) + request + "-";
      String ids =
          IntStream.range(0, 80).mapToObj(i -> prefix + i).collect(Collectors.joining(","));
      core.get("/get", "ids", ids);
      core.export();
    }
    long bytes = core.status().at("/profile/bytes").asLong();
    assertTrue(bytes > 1 << 17 && bytes < 1 << 20, "bytes: " + bytes);
    assertEquals(50, core.weightOf("body", "w1"), 1);
  }
}

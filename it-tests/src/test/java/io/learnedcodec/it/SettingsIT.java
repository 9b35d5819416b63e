// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static io.learnedcodec.it.harness.Json.assertContains;
import static io.learnedcodec.it.harness.Json.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.Core;
import io.learnedcodec.it.harness.Corpus;
import io.learnedcodec.it.harness.IndexFiles;
import io.learnedcodec.it.harness.IndexProbe;
import io.learnedcodec.it.harness.SharedNode;
import io.learnedcodec.it.harness.Solr10;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What the lines in solrconfig.xml do, and how wrong ones fail. */
@ExtendWith(SharedNode.Resolver.class)
class SettingsIT {
  private final SharedNode node;

  SettingsIT(SharedNode node) {
    this.node = node;
  }

  @Test
  void aWrongConfigurationNamesItsRemedy() {
    Config good = Config.learned();
    Map<Config, String> wrong =
        Map.of(
            good.withCodec("<bool name='enable'>true</bool>"),
            "Unknown LearnedCodecFactory setting 'enable'",
            good.withCodec("<int name='minMarkerRequests'>-1</int>"),
            "'minMarkerRequests' must be a number from 0",
            good.withCodec("<double name='hotListPercent'>101</double>"),
            "'hotListPercent' must be a number from 0 to 100",
            good.withHandler("<int name='halfLife'>1</int>"),
            "halfLifeHours",
            good.withComponent(2),
            "'sampleRate' must be a number from 0 to 1",
            good.withMergePolicy("<int name='segmentsPerTear'>5</int>"),
            "segmentsPerTear");
    wrong.forEach((config, remedy) -> assertRefused(400, remedy, () -> node.newCore(config)));
  }

  @Test
  void aHandlerAloneLearnsAndSaysWhatIsMissing() throws IOException {
    Core core = node.newCore(Config.stock());
    core.addSegments(0, 100, 1);
    Map<String, String> handler =
        Map.of("name", "/admin/learned", "class", "io.learnedcodec.solr.LearnedHandler");
    node.process()
        .http()
        .postJson("/" + core.name() + "/config", Map.of("add-requesthandler", handler));
    String profile = core.train("w1").at("/profile/id").asText();
    core.unload();
    core.load();

    assertContains("LearnedCodecFactory", core.replica().at("/missing/0"));
    assertContains("LearnedMergePolicyFactory", core.replica().at("/missing/1"));
    assertTrue(core.status().get("jarRemovable").asBoolean());

    core.reload(Config.stock().withCodec("").withMergePolicy(""));
    assertEquals(0, core.replica().get("missing").size());
    core.refresh();
    assertEquals(List.of(profile), core.segments("profile"));
  }

  @Test
  void aComponentWithoutAHandlerLetsTheCoreSearch() throws IOException {
    Core core = node.newCore(Config.stock().withComponent(1));
    core.addSegments(0, 100, 1);
    assertEquals(100, core.get("/live", "q", "*:*").at("/response/numFound").asInt());
  }

  @Test
  void aSecondHandlerAnswersAsTheFirstAndWarns() throws IOException {
    Core core = node.newCore(Config.learned().withSecondHandler());
    String profile = core.train("w1").at("/profile/id").asText();

    JsonNode second = core.get("/second");
    assertEquals(profile, second.at("/profile/id").asText());
    assertContains("only one LearnedHandler", second.at("/replicas/0/warnings"));
  }

  @Test
  void theSchemaAndExcludeFieldsChooseEachFieldsFormat() throws IOException {
    Core core = node.newCore(Config.learned());
    String stockFormat = Solr10.EVERYWHERE ? "Lucene103" : "Lucene912";
    core.editSchema("name=\"string\"", "name=\"string\" postingsFormat=\"" + stockFormat + '"');
    core.reload(
        Config.learned()
            .withCodec(
                "<str name='excludeFields'>title, *_i</str>"
                    + "<str name='compressionMode'>BEST_COMPRESSION</str>"));
    core.addSegments(0, Corpus.SIZE, 1);

    core.assertAnswersAs(node.stock());
    assertEquals(Set.of("body", "date", "location"), learnedFields(core));
    assertContains(
        "BEST_COMPRESSION", IndexFiles.ask(core.indexDir(), IndexProbe.Question.ATTRIBUTES));
    assertEquals(List.of("false"), core.segments("stale"));

    core.reload(Config.learned().withCodec("<arr name='excludeFields'><str>date</str></arr>"));
    core.refresh();
    assertEquals(Set.of("body", "title", "rank_i", "location"), learnedFields(core));
  }

  @Test
  void aRefreshBringsHotListsInLineWithTheirSettings() throws IOException {
    Core core = node.newCore(Config.learned());
    core.addSegments(0, Corpus.SIZE, 1);
    core.train("w1", "w2");
    core.refresh("minGain", "0");
    double withoutLists = core.replica().at("/fields/0/postingsNow").asDouble();

    String anySize = Config.HOT_LISTS_AT_ANY_SIZE;
    core.reload(Config.learned().withCodec(anySize));
    assertEquals(List.of("true"), core.segments("stale"));
    assertEquals(withoutLists / 8, core.replica().at("/fields/0/postingsAfter").asDouble(), 0.01);
    core.refresh();
    assertEquals(List.of("false"), core.segments("stale"));
    assertEquals(withoutLists / 8, core.replica().at("/fields/0/postingsNow").asDouble(), 0.01);
    core.assertAnswersAs(node.stock());

    core.reload(Config.learned().withCodec(anySize + "<double name='hotListPercent'>0</double>"));
    core.refresh();
    assertEquals(List.of("false"), core.segments("stale"));
    assertEquals(withoutLists, core.replica().at("/fields/0/postingsNow").asDouble());
  }

  @Test
  void aWrappedSortingPolicyStillSortsTheIndex() throws IOException {
    Core core =
        node.newCore(
            Config.learned()
                .withMergePolicy(
                    """
                    <str name="wrapped.prefix">sorted</str>
                    <str name="sorted.class">org.apache.solr.index.SortingMergePolicyFactory</str>
                    <str name="sorted.sort">rank_i desc</str>
                    """));
    core.addSegments(0, Corpus.SIZE, 1);
    String profile = core.train("w9000").at("/profile/id").asText();
    core.refresh("minGain", "0");

    assertEquals(List.of(profile), core.segments("profile"));
    assertContains("rank_i", core.get("/admin/segments").findValue("sort"));
    core.assertAnswersAs(node.stock());
  }

  @Test
  void aRefreshWithoutTheMergePolicyNamesIt() throws IOException {
    Core core = node.newCore(Config.stock().withCodec("").withHandler(""));
    assertRefused(409, "LearnedMergePolicyFactory", core::refresh);
  }

  @Test
  void theJarStaysNeededByASnapshotOrTheSchema() throws IOException {
    Core core = node.newCore(Config.learned());
    core.addSegments(0, 100, 1);
    snapshot("CREATESNAPSHOT", core);
    core.reload(Config.learned().withCodec(Config.DISABLED));
    core.refresh();
    assertContains("delete any snapshot", core.replica().get("jarNeededBy"));

    snapshot("DELETESNAPSHOT", core);
    core.unload();
    core.load();
    core.refresh();
    assertTrue(core.status().get("jarRemovable").asBoolean());

    core.editSchema("name=\"english\"", "name=\"english\" postingsFormat=\"Learned912\"");
    core.reload();
    assertFalse(core.status().get("jarRemovable").asBoolean());
    assertContains("'english'", core.replica().get("jarNeededBy"));
  }

  private void snapshot(String action, Core core) throws IOException {
    node.process()
        .http()
        .get("/admin/cores", "action", action, "core", core.name(), "commitName", "kept");
  }

  private static Set<String> learnedFields(Core core) throws IOException {
    return IndexFiles.ask(core.indexDir(), IndexProbe.Question.LEARNED_FIELDS);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.cli.CommandRun;
import io.learnedcodec.cli.ShopCore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.spell.PlainTextDictionary;
import org.apache.lucene.search.spell.SpellChecker;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.handler.DumpRequestHandler;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.LuceneQParserPlugin;
import org.apache.solr.search.QParser;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * One run of {@code advise --one-line} on a live core that has spell checkers, commits, warming
 * queries, and a query parser that needs a handler. A {@link Witness} tells what the copies ran.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public class AdviseOneLineTest {
  private static final int SEARCHES = 100;
  private static final Set<String> SEEN = ConcurrentHashMap.newKeySet();

  private ShopCore shop;
  private Map<Path, String> filesBefore;
  private JsonNode report;

  /** Stands for a handler that holds a parser's rules, as Querqy's does. */
  public static final class Rules extends DumpRequestHandler {}

  /** Refuses every query unless the core has that handler. */
  public static final class RuleParser extends LuceneQParserPlugin {
    @Override
    public QParser createParser(String q, SolrParams local, SolrParams all, SolrQueryRequest req) {
      if (!(req.getCore().getRequestHandler("/rules") instanceof Rules)) {
        throw new IllegalStateException("no rules");
      }
      return super.createParser(q, local, all, req);
    }
  }

  /** Notes, for each core, the corrections and the warming queries that pass by. */
  public static final class Witness extends SearchComponent {
    @Override
    public void prepare(ResponseBuilder rb) {}

    @Override
    public void process(ResponseBuilder rb) {
      String core = rb.req.getCore().getName();
      SolrParams params = rb.req.getParams();
      if (params.get("event") != null) {
        SEEN.add(core + " warmed " + params.get("q"));
      } else if (String.valueOf(rb.rsp.getValues().get("spellcheck")).contains("numFound")) {
        SEEN.add(core + " corrected with " + params.get("spellcheck.dictionary"));
      }
      if (rb.req.getSearcher().getIndexReader().numDeletedDocs() > ShopCore.DELETED) {
        SEEN.add(core + " saw a deletion");
      }
    }

    @Override
    public String getDescription() {
      return "witness";
    }
  }

  @BeforeAll
  void advise(@TempDir Path folder) throws Exception {
    shop = new ShopCore(folder.resolve("home"));
    configure(shop.folder().resolve("conf"));
    // The index has no such word, so only this very dictionary can suggest it.
    Path words = Files.writeString(folder.resolve("words.txt"), "marmalade\n");
    try (Directory directory = FSDirectory.open(shop.folder().resolve("data/spelling"));
        SpellChecker dictionary = new SpellChecker(directory)) {
      dictionary.indexDictionary(new PlainTextDictionary(words), new IndexWriterConfig(), false);
    }
    Path log = writeLog(folder.resolve("solr.log"));
    filesBefore = AdviseTest.files(shop.folder());
    Path page = folder.resolve("report.html");
    report =
        CommandRun.of(
                "advise",
                "--one-line",
                shop.folder(),
                log,
                "--json",
                "--time",
                "3s",
                "--report",
                page)
            .json();
  }

  @AfterAll
  void stop() {
    shop.close();
  }

  private static void configure(Path conf) throws IOException {
    Files.writeString(conf.resolve("core.properties"), "name=stray\n");
    Files.writeString(
        conf.resolve("solrconfig.xml"),
        """
        <config>
          <luceneMatchVersion>9.12</luceneMatchVersion>
          <schemaFactory class="ClassicIndexSchemaFactory"/>
          <query>
            <filterCache size="64" autowarmCount="4"/>
            <listener event="newSearcher" class="solr.QuerySenderListener">
              <arr name="queries"><lst><str name="q">w7</str><str name="shards">none</str></lst></arr>
            </listener>
          </query>
          <requestHandler name="/select" class="solr.SearchHandler">
            <lst name="defaults"><str name="df">body</str></lst>
            <arr name="last-components"><str>spell</str><str>witness</str></arr>
          </requestHandler>
          <requestHandler name="/words" class="solr.SearchHandler">
            <arr name="components"><str>terms</str></arr>
          </requestHandler>
          <requestHandler name="/rules" class="%s"/>
          <requestHandler name="/import" class="com.example.OnlyForIndexing"/>
          <requestHandler name="/secret" class="com.example.Other"><str name="a">${secret}</str></requestHandler>
          <queryParser name="rules" class="%s"/>
          <searchComponent name="witness" class="%s"/>
          <searchComponent name="spell" class="solr.SpellCheckComponent">
            <lst name="spellchecker">
              <str name="name">disk</str>
              <str name="spellcheckIndexDir">./spelling</str><str name="buildOnCommit">true</str>
            </lst>
            <lst name="spellchecker"><str name="name">memory</str><str name="field">body</str></lst>
          </searchComponent>
        </config>
        """
            .formatted(Rules.class.getName(), RuleParser.class.getName(), Witness.class.getName()));
  }

  /** A fifth of the searches cannot be replayed, and two commits follow every tenth. */
  private static Path writeLog(Path file) throws IOException {
    List<String> kinds =
        List.of(
            "/select params={q={!rules}w#}",
            "/select params={q=marmelade&spellcheck=true&spellcheck.dictionary=disk}",
            "/select params={q=w1234x&spellcheck=true&spellcheck.dictionary=memory}",
            "/words params={terms=true&terms.fl=body&terms.prefix=w#}",
            "/export params={q=*:*&fl=id&sort=id+asc}");
    List<String> searches = new ArrayList<>();
    for (int i = 0; i < SEARCHES; i++) {
      searches.add(kinds.get(i % kinds.size()).replace("#", Integer.toString(i)));
    }
    List<String> lines = new ArrayList<>();
    for (String line : Files.readAllLines(ShopCore.writeLog(file, searches))) {
      lines.add(line);
      if (lines.size() % 12 == 10) {
        String commit =
            line.substring(0, line.indexOf("o.a.s"))
                + "o.a.s.c.SolrCore Registered new searcher autowarm time: 0 ms";
        lines.addAll(List.of(commit, commit));
      }
    }
    return Files.write(file, lines);
  }

  private static void assertSeenOnBothCopies(String event) {
    assertTrue(SEEN.containsAll(List.of("stock " + event, "component " + event)), SEEN::toString);
  }

  @Test
  void readsTheIndexAsItIsAndLeavesItSo() throws IOException {
    assertEquals(filesBefore, AdviseTest.files(shop.folder()));
    assertEquals(ShopCore.SEGMENTS, report.at("/cost/segments").asInt());
    assertFalse(report.path("dropped").toString().contains("deleted documents"));
    assertTrue(report.at("/overall/learned").isNull());
    assertEquals(report.at("/overall/component"), report.at("/overall/speedup"));
  }

  @Test
  void aParserFindsTheHandlerThatItNeedsAndHandlersWithoutAQueryAreReplayed() {
    JsonNode answers = report.path("answers");
    assertEquals("[]", answers.path("examples").toString(), "refused, unstable or different");
    assertTrue(answers.path("identical").asInt() > 0);
    assertTrue(
        report.path("kinds").findValuesAsText("kind").containsAll(List.of("{!rules}", "/words")));
  }

  @Test
  void spellCheckersHaveTheirDictionaries() {
    assertSeenOnBothCopies("corrected with disk");
    assertSeenOnBothCopies("corrected with memory");
  }

  @Test
  void commitsAreReplayedAtTheLogsRateWithTheirWarmingQueries() {
    assertTrue(report.path("notes").toString().contains("a commit for every 8.00 searches"));
    assertTrue(report.path("kinds").findValuesAsText("kind").contains("commit"));
    assertSeenOnBothCopies("warmed w7");
    assertSeenOnBothCopies("saw a deletion");
  }

  @Test
  void theVerdictSaysWhatCouldNotBeReplayed() {
    assertEquals(
        "{\"requests to no search handler of this core\":0.2}",
        report.path("notReplayed").toString());
    assertTrue(report.path("verdict").asText().contains("20% of the logged searches"));
  }

  @Test
  void theComponentsTimesAddUpToThatOfAMeanSearch() {
    double sum = 0;
    List<String> replaced = new ArrayList<>();
    for (JsonNode component : report.at("/time/components")) {
      sum += component.path("stockMillis").asDouble();
      if (component.path("replaced").asBoolean()) {
        replaced.add(component.path("name").asText());
      }
    }
    assertEquals(1000 / report.at("/overall/stock/perSecond").asDouble(), sum, 1e-6);
    assertTrue(report.path("time").findValuesAsText("name").contains("spell"));
    assertTrue(replaced.contains("query") && !replaced.contains("spell"), replaced::toString);
  }

  @Test
  void onlyTheTimedSearchesAreCountedAsServedOrPassedOn() {
    JsonNode stage = report.at("/stages/0");
    long counted = stage.path("served").asLong();
    counted += stage.findValues("count").stream().mapToLong(JsonNode::asLong).sum();
    long timedQueries = 0;
    for (JsonNode kind : report.path("kinds")) {
      if (!List.of("/words", "commit").contains(kind.path("kind").asText())) {
        timedQueries += kind.path("timed").asLong();
      }
    }
    assertEquals("search", stage.path("stage").asText());
    assertEquals(timedQueries, counted);
  }
}

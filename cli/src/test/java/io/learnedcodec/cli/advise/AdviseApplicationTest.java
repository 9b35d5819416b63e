// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.cli.CommandRun;
import io.learnedcodec.cli.ShopCore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.solr.client.solrj.embedded.EmbeddedSolrServer;
import org.apache.solr.common.SolrInputDocument;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** One run of {@code advise} on a core that is laid out and asked as applications do. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AdviseApplicationTest {
  private static final String XINCLUDE = "xmlns:xi='http://www.w3.org/2001/XInclude'";

  private static final List<String> SEARCHES =
      List.of(
          "q=amber&fq={!collapse+field%3Dgroup}&expand=true&rows=9",
          "q=amber&fq={!collapse+field%3Dgroup}&expand=true&rows=9&wt=xml",
          "q=amber&fq={!collapse+field%3Dgroup}&expand=true&rows=9&wt=javabin",
          "q=amber&qt=titles&sort=random_7+asc",
          "q=amber&fq={!acl+f%3Dgroup}g0&fl=id,field(boost)",
          "q=amber&fq={!vip+f%3Dtier}t0",
          "qt=front&rows=2",
          "q=amber&fl=id,group,kids:[subquery]&kids.q={!terms+f%3Dgroup+v%3D$row.group}&kids.fl=id");

  private Path core;
  private Path logs;
  private JsonNode report;

  @BeforeAll
  void advise(@TempDir Path home) throws Exception {
    core = home.resolve("shop");
    writeConfiguration();
    try (EmbeddedSolrServer solr = new EmbeddedSolrServer(home, "shop")) {
      for (int i = 0; i < 200; i++) {
        solr.add(
            new SolrInputDocument(
                "id", "d" + i, "group", "g" + i % 20, "shop_text", "amber", "title", "amber"));
      }
      solr.commit();
    }
    write("data/external_boost", "d1=2\n");
    write("conf/managed-schema", "<left over");
    Files.createSymbolicLink(core.resolve("conf/loop"), core.resolve("conf"));
    List<String> searches = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      searches.add("/select params={" + SEARCHES.get(i % SEARCHES.size()) + "}");
    }
    logs = Files.createDirectory(home.resolve("logs"));
    ShopCore.writeLog(logs.resolve("solr.log"), searches);
    Files.writeString(logs.resolve("old.zip"), "PK\3\4");
    report = advise("--json").json();
  }

  private CommandRun advise(String... options) {
    List<Object> args = new ArrayList<>(List.of("advise", core, logs, "--time", "1s"));
    args.addAll(List.of("--report", core.resolveSibling("report.html")));
    args.addAll(List.of(options));
    return CommandRun.of(args.toArray());
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(core.resolve(name).getParent());
    Files.writeString(core.resolve(name), text);
  }

  private void writeConfiguration() throws IOException {
    write(core.resolveSibling("solr.xml").toString(), "<solr><metrics enabled='false'/></solr>");
    write("core.properties", "name=shop\nschema=sub/schema.xml\nconfig=sub/main.xml\n");
    write("conf/solrcore.properties", "handler.class=solr.SearchHandler\n");
    write("words/shop.txt", "the\n");
    write(
        "conf/types.xml",
        """
        <types>
          <fieldType name="string" class="solr.StrField" docValues="true"/>
          <fieldType name="random" class="solr.RandomSortField"/>
          <fieldType name="file" class="solr.ExternalFileField" keyField="id"/>
          <fieldType name="text" class="solr.TextField"><analyzer>
            <tokenizer name="whitespace"/><filter name="stop" words="words/${solr.core.name}.txt"/>
          </analyzer></fieldType>
        </types>
        """);
    write(
        "conf/sub/schema.xml",
        """
        <schema name="shop" version="1.6" %s>
          <xi:include href="../types.xml"/>
          <uniqueKey>id</uniqueKey>
          <field name="id" type="string"/>
          <field name="group" type="string"/>
          <field name="tier" type="string"/>
          <field name="shop_text" type="text"/>
          <field name="title" type="text"/>
          <field name="boost" type="file"/>
          <dynamicField name="random_*" type="random"/>
        </schema>
        """
            .formatted(XINCLUDE));
    write("conf/dispatcher.xml", "<requestDispatcher handleSelect='true'/>");
    write(
        "conf/sub/main.xml",
        """
        <config %s>
          <luceneMatchVersion>9.12</luceneMatchVersion>
          <schemaFactory class="ClassicIndexSchemaFactory"/>
          <codecFactory class="${codec:solr.SchemaCodecFactory}"/>
          <xi:include href="../dispatcher.xml"/>
          <queryParser name="acl" class="solr.TermQParserPlugin"/>
          <queryParser name="vip" class="solr.TermQParserPlugin"/>
          <requestHandler name="/admin/learned" class="io.learnedcodec.solr.LearnedHandler">
            <arr name="allowedParsers"><str>default</str><str>vip</str></arr>
          </requestHandler>
          <requestHandler name="site" class="${handler.class}" default="true">
            <lst name="defaults"><str name="df">${solr.core.name}_text</str></lst>
          </requestHandler>
          <requestHandler name="titles" class="solr.SearchHandler">
            <lst name="defaults"><str name="df">title</str></lst>
          </requestHandler>
          <requestHandler name="front" class="solr.SearchHandler">
            <lst name="defaults"><str name="q">id:d1</str></lst>
          </requestHandler>
        </config>
        """
            .formatted(XINCLUDE));
  }

  @Test
  void everyLaterSearchIsReplayedAndNoneRaisesAnAlarm() {
    assertEquals(20, report.at("/answers/identical").asInt(), report.path("answers")::toString);
  }

  @Test
  void eachSearchGoesToTheHandlerThatSolrPicks() {
    assertEquals(
        Set.of("site terms", "site terms, filtered", "titles terms", SearchKind.NO_QUERY),
        Set.copyOf(report.path("kinds").findValuesAsText("kind")));
    assertTrue(
        report
            .path("fields")
            .findValuesAsText("field")
            .containsAll(Set.of("shop_text", "title", "id")));
  }

  @Test
  void theNotesNameWhatTrainingLeftOutAndAFileThatCouldNotBeRead() {
    String notes = report.path("notes").toString();
    assertTrue(notes.contains("'acl' is not in allowedParsers") && !notes.contains("'vip'"), notes);
    assertTrue(report.path("dropped").toString().contains("old.zip"));
  }

  @Test
  void aMistakeGetsOneLine() throws IOException {
    advise("--handler", "absent").assertRefused("not a search handler", "titles");
    write("core.properties", "name=shop\ndataDir=${own.disk}\n");
    advise().assertRefused("-Down.disk=");
    write("core.properties", "name=shop\nconfig=sub/main.xml\nschema=absent.xml\n");
    advise().assertRefused("absent.xml");
    write("core.properties", "name=\n");
    advise().assertRefused("empty name");
  }
}

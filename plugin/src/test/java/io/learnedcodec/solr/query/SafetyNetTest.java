// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import static io.learnedcodec.solr.EmbeddedNode.searchStatus;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.learnedcodec.solr.EmbeddedNode;
import io.learnedcodec.solr.control.SearchControl;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.solr.client.solrj.embedded.EmbeddedSolrServer;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SolrCore;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What happens when the evaluator is wrong or fails, on a core that checks every search. */
class SafetyNetTest {
  private static final int DOCS = 500;

  private static final String CORE = "shop";

  private static EmbeddedNode node;
  private static EmbeddedSolrServer server;

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    node = new EmbeddedNode(home);
    server = node.client();
    node.create(
        CORE,
        """
        <query><queryResultCache size="10"/></query>
        <queryParser name="fickle" class="io.learnedcodec.solr.query.FickleQParserPlugin"/>
        <searchComponent name="query" class="io.learnedcodec.solr.LearnedQueryComponent">
          <double name="checkRate">1</double>
          <str name="trustedClasses">io.learnedcodec.solr.query.FickleQParserPlugin$Fickle</str>
        </searchComponent>
        """);
    server.add(
        CORE,
        IntStream.range(0, DOCS)
            .mapToObj(id -> new SolrInputDocument("id", "" + id, "tag", "all"))
            .toList());
    server.commit(CORE);
  }

  @BeforeEach
  void reload() throws Exception {
    node.reload(CORE);
  }

  @AfterAll
  static void stop() throws IOException {
    node.close();
  }

  @Test
  void aSearchThatAgreesIsCountedAsChecked() throws Exception {
    assertEquals("served", note(search("tag:all")));
    assertEquals(1L, status().get("checked"));
    assertEquals(false, status().get("switchedOff"));
  }

  @Test
  void aDifferenceReturnsSolrsAnswerAndSwitchesOffUntilAReload() throws Exception {
    QueryResponse response = search("{!fickle}drift");
    assertEquals(200, response.getResults().getMaxScore(), 1);
    assertEquals(true, status().get("switchedOff"));
    assertEquals("maxScore", status().get("difference"));
    assertEquals("passed on: switchedOff", note(search("tag:all")));

    reload();
    assertEquals("served", note(search("tag:all")));
  }

  @Test
  void solrAnswersASearchThatTheEvaluatorFailsOn() throws Exception {
    QueryResponse response = search("{!fickle}break");
    assertEquals(DOCS, response.getResults().getNumFound());
    assertEquals("passed on: failed", note(response));
    assertEquals("served", note(search("tag:all")));
  }

  @Test
  void aMalformedQueryFailsWithSolrsOwnError() {
    ModifiableSolrParams query = new ModifiableSolrParams().set("q", "{!boost b=2}");
    String ours = assertThrows(Exception.class, () -> server.query(CORE, query)).getMessage();
    query.set(SearchControl.ENABLED, false);
    assertEquals(assertThrows(Exception.class, () -> server.query(CORE, query)).getMessage(), ours);
  }

  private static QueryResponse search(String query) throws Exception {
    return server.query(
        CORE, new ModifiableSolrParams().set("q", query).set("fl", "score").set("debug", "query"));
  }

  private static Object note(QueryResponse response) {
    return response.getDebugMap().get("learnedSearch");
  }

  private static NamedList<?> status() {
    try (SolrCore core = server.getCoreContainer().getCore(CORE)) {
      return searchStatus(core);
    }
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.control;

import static io.learnedcodec.solr.EmbeddedNode.oneLine;
import static io.learnedcodec.solr.EmbeddedNode.searchStatus;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.solr.EmbeddedNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.solr.common.params.MapSolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrQueryRequestBase;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.search.SolrCache;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SearchControlTest {
  private static final String CONFIG =
      """
      <query>
        <filterCache size="10"/>
        <queryResultCache size="10"/>
        <listener event="newSearcher" class="solr.QuerySenderListener">
          <arr name="queries"><lst><str name="q">body:sofa</str></lst></arr>
        </listener>
      </query>
      <searchComponent name="spellcheck" class="solr.SpellCheckComponent">
        <lst name="spellchecker">
          <str name="classname">solr.DirectSolrSpellChecker</str>
          <str name="field">body</str>
        </lst>
      </searchComponent>
      <requestHandler name="/spell" class="solr.SearchHandler">
        <arr name="last-components"><str>spellcheck</str></arr>
      </requestHandler>
      """;

  private static EmbeddedNode node;
  private SolrCore core;

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    node = new EmbeddedNode(home);
    node.create("shop", CONFIG + oneLine("<bool name='logOutcome'>true</bool>"));
    node.add("shop", 0, 500);
  }

  @BeforeEach
  void reload() throws Exception {
    core = node.reload("shop");
  }

  @AfterAll
  static void stop() throws IOException {
    node.close();
  }

  @Test
  void aSearchWithCollationsCountsOnce() throws Exception {
    long hits =
        node.search(
                "shop",
                "qt",
                "/spell",
                "df",
                "body",
                "q",
                "sofx",
                "spellcheck",
                "true",
                "spellcheck.collate",
                "true",
                "spellcheck.collateExtendedResults",
                "true",
                "spellcheck.maxCollationTries",
                "3")
            .getSpellCheckResponse()
            .getCollatedResults()
            .get(0)
            .getNumberOfHits();
    assertEquals(500, hits);
    assertEquals(1, searches());
  }

  @Test
  void warmingQueriesAndAShardsLaterPhasesDoNotCount() throws Exception {
    node.add("shop", 0, 1);
    node.search("shop", "q", "body:red", "shards.purpose", "32");
    assertEquals(0, searches());
  }

  @Test
  void aReasonHasItsCountTimeRemedyAndABoundedNumberOfDetails() {
    SearchControl control = new SearchControl();
    StageControl facets = control.stage(Stage.FACETS, new Reason[0]);
    for (int i = 0; i < 100; i++) {
      facets.count(CommonReason.FAILED.withDetail("field" + i), 1_500_000);
    }
    facets.count(null, 250_000);

    NamedList<?> section = (NamedList<?>) control.describe().get("facets");
    assertEquals(1L, section.get("served"));
    assertEquals(0.25, section.get("servedMillis"));
    NamedList<?> reason = (NamedList<?>) ((List<?>) section.get("reasons")).get(0);
    assertEquals(100L, reason.get("count"));
    assertEquals(150.0, reason.get("millis"));
    assertEquals(false, reason.get("harmless"));
    assertEquals(CommonReason.FAILED.remedy(), reason.get("remedy"));
    NamedList<?> details = (NamedList<?>) reason.get("details");
    assertEquals(OutcomeCount.MAX_DETAILS + 1, details.size());
    assertEquals(100L - OutcomeCount.MAX_DETAILS, details.get(OutcomeCount.OTHERS));
  }

  @Test
  void theNotesOfTwoComponentsJoinInTheDebugSectionAndReachTheLog() {
    try (SolrQueryRequest request = request()) {
      ResponseBuilder rb = new ResponseBuilder(request, new SolrQueryResponse(), List.of());
      rb.setDebugQuery(true);
      StageRun first = facets().begin(rb);
      first.record("tag", null, 1);
      first.record("price", CommonReason.FAILED, 1);
      first.finish();
      assertEquals("failed:1,served:1", rb.rsp.getToLog().get("learnedFacets"));
      StageRun second = facets().begin(rb);
      second.record("json", null, 1);
      second.finish();
      assertEquals(
          List.of("tag: served", "price: passed on: failed", "json: served"),
          rb.getDebugInfo().get("learnedFacets"));
    }
  }

  @Test
  void aDifferenceInOneStageSwitchesAllOffAndEmptiesWhatWasKept() throws Exception {
    node.search("shop", "q", "body:red", "fq", "tag:t1");
    assertFalse(cacheSizes().contains(0), cacheSizes()::toString);
    AtomicBoolean dropped = new AtomicBoolean();
    SearchControl.of(core).onSwitchOff(() -> dropped.set(true));

    try (SolrQueryRequest request = request()) {
      StageRun run = facets().begin(new ResponseBuilder(request, new SolrQueryResponse(), null));
      assertNull(run.obstacle());
      assertFalse(run.shouldCheck());
      run.switchOff("facet_counts");
      assertEquals(CommonReason.SWITCHED_OFF, run.obstacle());
    }
    assertTrue(dropped.get());
    assertEquals(List.of(0, 0), cacheSizes());
    assertEquals("facet_counts", searchStatus(core).get("difference"));
  }

  private StageControl facets() {
    return SearchControl.of(core).stage(Stage.FACETS, new Reason[0]);
  }

  private SolrQueryRequest request() {
    return new SolrQueryRequestBase(core, new MapSolrParams(Map.of())) {};
  }

  private List<Integer> cacheSizes() {
    return List.of("filterCache", "queryResultCache").stream()
        .map(name -> ((SolrCache<?, ?>) core.getInfoRegistry().get(name)).size())
        .toList();
  }

  private long searches() {
    long searches = (long) searchStatus(core).get("served");
    for (Map.Entry<String, ?> reason : (NamedList<?>) searchStatus(core).get("passedOn")) {
      searches += (long) reason.getValue();
    }
    return searches;
  }
}

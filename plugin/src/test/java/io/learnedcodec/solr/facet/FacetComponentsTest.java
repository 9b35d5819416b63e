// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import static io.learnedcodec.solr.EmbeddedNode.oneLine;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import io.learnedcodec.solr.EmbeddedNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.search.QueryLimit;
import org.apache.solr.util.TestInjection;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Who answers each facet, and what happens on a failure, a difference or a limit. */
class FacetComponentsTest {
  private static final int DOCS = 100;
  private static final String PARSER =
      "<queryParser name='unsteady' class='%s'/>".formatted(UnsteadyQParserPlugin.class.getName());

  /** A query limit that a test decides about. */
  static final class Limit implements QueryLimit {
    volatile boolean isReached;

    @Override
    public boolean shouldExit() {
      return isReached;
    }

    @Override
    public Object currentValue() {
      return isReached;
    }
  }

  private static EmbeddedNode node;

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    node = new EmbeddedNode(home);
    node.create("plain", PARSER + oneLine(""));
    node.create("checked", PARSER + oneLine("<double name='checkRate'>1</double>"));
    node.add("plain", 0, DOCS);
    node.add("checked", 0, DOCS);
  }

  @AfterEach
  void removeLimit() {
    TestInjection.queryTimeout = null;
  }

  @AfterAll
  static void stop() throws IOException {
    node.close();
  }

  @Test
  void eachFacetIsServedOrPassedOnByItself() throws Exception {
    QueryResponse response =
        facet(
            "plain",
            "facet.field=tag",
            "facet.field={!key=some facet.contains=1}tag",
            "facet.query={!key=cheap}price:[0 TO 9]",
            "facet.pivot=tag,id",
            "json.facet={a:{terms:tag},b:{terms:{field:tag,sort:'count asc'}},c:'max(price)',"
                + "d:{query:'tag:t1'}}");
    assertEquals(
        List.of(
            "cheap: served",
            "tag: served",
            "some: passed on: option",
            "tag,id: served",
            "a: served",
            "b: passed on: option",
            "c: passed on: statistics",
            "d: served"),
        outcomes(response));
    List<String> keys = new ArrayList<>();
    ((NamedList<?>) response.getResponse().get("facets")).forEach((key, value) -> keys.add(key));
    assertEquals(List.of("count", "c", "a", "b", "d"), keys);
  }

  @Test
  void aRequestCanLeaveAllItsFacetsToSolr() throws Exception {
    QueryResponse response =
        facet("plain", "facet.field=tag", "json.facet={a:{terms:tag}}", "learned.search=false");
    assertEquals(
        List.of("facet: passed on: disabled", "json.facet: passed on: disabled"),
        outcomes(response));
    assertEquals(5, response.getFacetField("tag").getValueCount());
  }

  @Test
  void solrAnswersAFacetThatFailsHere() throws Exception {
    QueryResponse response = facet("plain", "facet.query={!unsteady key=k}break");
    assertEquals(List.of("k: passed on: failed"), outcomes(response));
    assertEquals(DOCS, response.getFacetQuery().get("k"));
  }

  @Test
  void aMistakeThatSolrOverlooksIsNoFailure() throws Exception {
    QueryResponse response = facet("plain", "fq=tag:none", "json.facet={a:{terms:undefined}}");
    assertEquals(List.of("a: passed on: option"), outcomes(response));
  }

  @Test
  void aDifferenceReturnsSolrsAnswerAndSwitchesOff() throws Exception {
    node.reload("checked");
    assertEquals(List.of("tag: served"), outcomes(facet("checked", "facet.field=tag")));
    QueryResponse response = facet("checked", "facet.query={!unsteady key=k}differ");
    assertEquals(DOCS, response.getFacetQuery().get("k"));
    assertEquals(
        List.of("facet: passed on: switchedOff"), outcomes(facet("checked", "facet.field=tag")));
  }

  @Test
  void anAnswerThatMayBePartialIsNotCompared() throws Exception {
    node.reload("checked");
    TestInjection.queryTimeout = new Limit();
    assertNotNull(
        facet("checked", "facet.query={!unsteady key=k}expire").getHeader().get("partialResults"));
    TestInjection.queryTimeout = null;
    assertEquals(List.of("tag: served"), outcomes(facet("checked", "facet.field=tag")));
  }

  @Test
  void aLimitStopsTheCountingOfAField() throws Exception {
    TestInjection.queryTimeout = new Limit();
    QueryResponse response = facet("plain", "facet.query={!unsteady}expire", "facet.field=tag");
    assertNotNull(response.getHeader().get("partialResults"));
    assertNull(response.getResponse().get("facet_counts"));
  }

  /** Takes parameters as {@code name=value}. */
  private static QueryResponse facet(String core, String... params) throws Exception {
    List<String> all = new ArrayList<>(List.of("q", "*:*", "facet", "true", "debug", "query"));
    for (String param : params) {
      all.addAll(List.of(param.split("=", 2)));
    }
    return node.search(core, all.toArray(String[]::new));
  }

  private static Object outcomes(QueryResponse response) {
    return response.getDebugMap().get("learnedFacets");
  }
}

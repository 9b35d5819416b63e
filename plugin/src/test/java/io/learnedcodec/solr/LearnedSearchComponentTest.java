// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr;

import static io.learnedcodec.solr.EmbeddedNode.oneLine;
import static io.learnedcodec.solr.EmbeddedNode.searchStatus;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.solr.components.ComponentReport;
import io.learnedcodec.solr.control.SearchControl;
import io.learnedcodec.solr.query.EvaluatingComponent;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.QueryComponent;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which components the one line replaces, and what the status then says. */
class LearnedSearchComponentTest {
  /** An application's own query component. */
  public static final class Custom extends QueryComponent {}

  private static final String CUSTOM = component("query", Custom.class);
  private static final String QUERY_LINE = component("query", LearnedQueryComponent.class);

  private static EmbeddedNode node;

  @BeforeAll
  static void start(@TempDir Path home) throws IOException {
    node = new EmbeddedNode(home);
  }

  @AfterAll
  static void stop() throws IOException {
    node.close();
  }

  @Test
  void itReplacesSolrsOwnComponentUnderAnyName() throws Exception {
    SolrCore core = node.create("plain", oneLine("") + component("second", QueryComponent.class));
    node.add("plain", 0, 500);

    assertEquals(
        "served",
        node.search("plain", "q", "body:red", "debug", "query").getDebugMap().get("learnedSearch"));
    assertEquals("ours", row(core, "query").get("state"));
    assertEquals("query", core.getSearchComponent("query").getName());
    assertInstanceOf(EvaluatingComponent.class, core.getSearchComponent("second"));
  }

  @Test
  void itLeavesAUsersComponentAlone() throws IOException {
    SolrCore core = node.create("custom", CUSTOM + oneLine(""));
    assertInstanceOf(Custom.class, core.getSearchComponent("query"));
    assertEquals("leftAlone", row(core, "query").get("state"));
    assertEquals(Custom.class.getName(), row(core, "query").get("class"));
  }

  @Test
  void itSharesItsSettingsWithTheQueryComponentsOwnLine() throws Exception {
    String settings =
        "<int name='checkRate'>1</int><str name='trustedClasses'>java.lang.Long</str>";
    SolrCore core = node.create("both", oneLine(settings) + QUERY_LINE);
    node.add("both", 0, 500);
    node.search("both", "q", "body:red");

    assertInstanceOf(LearnedQueryComponent.class, core.getSearchComponent("query"));
    assertEquals(1L, searchStatus(core).get("served"));
    assertEquals(1L, searchStatus(core).get("checked"));
    assertNull(row(core, "query").get("note"));
    assertTrue(SearchControl.of(core).trusts(Long.class));
    assertFalse(SearchControl.of(core).trusts(Number.class));
  }

  @Test
  void theStatusTellsWhenOursIsAbsentOrDisplaced() throws IOException {
    assertEquals("absent", row(node.create("absent", ""), "query").get("state"));
    assertEquals("displaced", row(node.create("late", QUERY_LINE + CUSTOM), "query").get("state"));
    SolrCore taken = node.create("taken", oneLine("") + component("learned", Custom.class));
    assertEquals("displaced", row(taken, "learned").get("state"));
  }

  @Test
  void theStatusTellsWhenTheQueryComponentsLineHidesAUsersComponent() throws IOException {
    String note = (String) row(node.create("hiding", CUSTOM + QUERY_LINE), "query").get("note");
    assertTrue(note.contains(Custom.class.getName()), note);
  }

  @Test
  void itRefusesTheNameOfOneOfSolrsComponents() {
    SolrException refusal =
        assertThrows(SolrException.class, () -> new LearnedSearchComponent().setName("query"));
    assertTrue(refusal.getMessage().contains("Name it 'learned'"), refusal::getMessage);
  }

  private static String component(String name, Class<?> type) {
    return "<searchComponent name='%s' class='%s'/>".formatted(name, type.getName());
  }

  private static NamedList<Object> row(SolrCore core, String name) {
    return ComponentReport.of(core).stream()
        .filter(row -> name.equals(row.get("name")))
        .findFirst()
        .orElseThrow();
  }
}

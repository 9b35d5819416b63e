// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import static io.learnedcodec.solr.training.TrainingCore.line;
import static io.learnedcodec.solr.training.TrainingCore.query;
import static io.learnedcodec.solr.training.TrainingCore.terms;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.querylog.SkipReason;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.solr.common.util.NamedList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Training on a core that is set up as applications do, without a {@code /select}. */
class RequestResolutionTest {
  private static TrainingCore app;

  @BeforeAll
  static void startCore(@TempDir Path home) throws Exception {
    app = new TrainingCore(home, "application.xml");
  }

  @AfterAll
  static void stopCore() throws IOException {
    app.close();
  }

  private static void assertNote(TrainingResult result, String... parts) {
    assertEquals(1, result.notes().size(), result.notes()::toString);
    for (String part : parts) {
      assertTrue(result.notes().get(0).contains(part), result.notes()::toString);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/select, q=hat, body:hat",
    "/select/, q=hat&qt=, body:hat",
    "/select, q=hat&qt=titles, title:hat",
    "/select, q=hat&qt=/own/, phrase:hat",
    "/own/, q=hat&qt=titles, phrase:hat",
    "/select, id=7&qt=/get, id:7",
    "/fetch, id=7, id:7"
  })
  void aRequestGetsTheDefaultsOfTheHandlerThatSolrPicks(String path, String params, String term)
      throws IOException {
    TrainingResult result = app.train(line(path, query(params)).repeat(40));

    assertEquals(Map.of(term, 40.0), terms(result));
    assertEquals(40, result.summary().searches());
  }

  @ParameterizedTest
  @ValueSource(strings = {"absent", "/admin/ping", "/extract"})
  void aQtThatNamesNoSearchHandlerIsSkipped(String qt) throws IOException {
    TrainingResult result = app.train(line("/select", query("q=hat&qt=" + qt)));

    assertEquals(1, result.summary().skipped(SkipReason.UNKNOWN_HANDLER));
  }

  @Test
  void aListGoesToTheDefaultHandlerOrToOneWhoseNameIsNoPath() throws IOException {
    assertEquals(Set.of("body:hat"), terms(app.train("hat")).keySet());
    assertEquals(Set.of("title:hat"), terms(app.train("hat", "handler", "titles")).keySet());
  }

  @Test
  void onlyTheFilterWithTheCoresOwnParserIsLeftOutAndTheNoteNamesIt() throws IOException {
    String log = line("/select", query("q=amber&fq={!acl f=group}g0&fq=tag:a")).repeat(40);

    TrainingResult result = app.train(log);

    assertEquals(Map.of("body:amber", 40.0, "tag:a", 40.0), terms(result));
    assertEquals(Map.of(), result.summary().skipped());
    assertNote(result, "40 requests", "'acl'", "allowedParsers");

    NamedList<Object> settings = new NamedList<>(Map.of("allowedParsers", "default, acl"));
    TrainingResult allowed = app.train(settings, result.ledger(), log, "force", "true");
    assertEquals(Set.of("body:amber", "tag:a", "group:g0"), terms(allowed).keySet());
    assertEquals(List.of(), allowed.notes());
  }

  @Test
  void aSkippedRequestNamesItsParserOnlyIfTheCoreHasThat() throws IOException {
    TrainingResult result =
        app.train(
            line("/select", query("q={!acl f=group}g0")) + line("/select", query("q={!secret}a")));

    assertEquals(2, result.summary().skipped(SkipReason.NOT_ALLOWED));
    assertNote(result, "Skipped 1 request", "'acl'");
  }

  @Test
  void aTableTakesTheParametersThatTheApplicationSends() throws IOException {
    String table = "query,count\nhat,3\ncap,2\n";

    TrainingResult bare = app.train(table, "handler", "/bare");
    TrainingResult supplied =
        app.train(
            new NamedList<>(),
            bare.ledger(),
            table,
            "handler",
            "/bare",
            "params",
            "defType=dismax&qf=title^2 body");

    assertTrue(bare.notes().toString().contains("Every term went to the field 'id'"));
    assertEquals(
        Map.of("title:hat", 3.0, "body:hat", 3.0, "title:cap", 2.0, "body:cap", 2.0),
        terms(supplied));
    assertEquals(List.of(), supplied.notes().stream().filter(n -> n.contains("--param")).toList());
  }

  @Test
  void onlyPlainWordsOnAnUnlikelyFieldGetAWarning() throws IOException {
    assertNote(app.train(line("/bare", query("q=hat"))), "'id'");
    assertEquals(List.of(), app.train("id:1\nid:2").notes());
  }

  @Test
  void aListThatNoFieldTakesGetsTheSameAdvice() throws IOException {
    assertNote(app.train("hat\ncap", "params", "df=absent"), "could not be parsed", "--param");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "open | open:[2020 TO 2021]",
        "open | -tag:a -open:2020-01",
        "open | {!field f=open op=Contains}[2020 TO 2021]",
        "area | {!geofilt sfield=area pt=1,2 d=3}",
        "RptWithGeometry | {!geofilt sfield=outline pt=1,2 d=3}",
        "RptWithGeometry | outline:\"IsWithin(ENVELOPE(1,2,4,3))\""
      })
  void aFilterOnAPrefixTreeIsReported(String field, String filter) throws IOException {
    TrainingResult result = app.train(line("/select", query("q=hat&fq=" + filter)));

    assertNote(result, "prefix-tree", field);
    assertFalse(terms(result).isEmpty());
  }
}

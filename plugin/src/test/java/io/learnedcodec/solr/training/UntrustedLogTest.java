// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import static io.learnedcodec.solr.training.TrainingCore.line;
import static io.learnedcodec.solr.training.TrainingCore.params;
import static io.learnedcodec.solr.training.TrainingCore.query;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.querylog.LogLedger;
import io.learnedcodec.querylog.LogSummary;
import io.learnedcodec.querylog.SkipReason;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.solr.client.solrj.util.ClientUtils;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a line says, training only parses, and only with what is allowed. */
class UntrustedLogTest extends BaseTrainingTestCase {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "q={!canary}a",
        "q=a&defType=canary",
        "q={! type='can\\u0061ry'}a",
        "q={!type=$t}a&t=canary",
        "q={!query defType=canary v=a}",
        "q=b filter({!canary v=c})",
        "q={!canary}a&defType=lucene&bq=b",
        "q=_query_:\"\\{\\!canary}a\"",
        "q=\\_quer\\u0079_:\"\\u007b!canary}a\"",
        "q=_query_:(\\{\\!lucene type=x\\} \\{\\!canary\\}a)",
        "q=\\{\\!canary\\}a&df=_query_",
        "q=_val_:\"chirp()\"",
        "q=chirp ()&defType=func",
        "q=chirp\\(\\)&df=_val_",
        "q={!frange l=1}sum(1,$f)&f=chirp()",
        "defType=edismax&q.alt={!canary}a&fq=b",
        "q=_query_:\"{!canary}a\"&defType=edismax&uf=* _query_",
        "q={!join from=id to=id}{!canary}a",
        "q={!parent which=$w}a&w={!canary}a",
        "q={!switch case.x=$c}x&c={!canary}a",
        "q=${open}nary}a&open={!ca",
        "json={\"query\":{\"bool\":{\"must\":{\"canary\":{\"query\":\"a\"}}}}}"
      })
  void aParserOrFunctionOffTheListIsNeverReached(String request) throws IOException {
    assertTrue(solrReachesCanary(query(request)), "the request is not a real test");

    assertSkipped(SkipReason.NOT_ALLOWED, query(request));
    assertEquals(0, Canary.drain(shop.core()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "q=hat&fq=b filter({!canary v=c})",
        "q=hat&facet=true&facet.query={!canary}a",
        "q=hat&fq={!query v=$x}&fq={!bool must=$x}&x={!canary}a",
        "q=hat&fq={!func}$x&fq={!frange l=1}$x&x=query({!canary v=a})",
        "q=hat&defType=edismax&bf=chirp()^2",
        "q=hat&defType=edismax&boost=query($b)&b={!canary}a&fq={!query v=$b}",
        "q=hat&defType=dismax&bq={!canary}a",
        "q=hat&defType=edismax&boost=$f&f=chirp()",
        "q=hat&fq={!collapse field=group max=chirp()}",
        "q=hat&fq={!collapse field=group sort='chirp() asc'}"
      })
  void aFilterOrBoostOffTheListIsLeftOutAndNeverReached(String request) throws IOException {
    assertTrue(solrReachesCanary(query(request)), "the request is not a real test");

    TrainingResult result = shop.train(line("/select", query(request)));

    assertEquals(0, Canary.drain(shop.core()));
    assertEquals(Set.of("body:hat"), TrainingCore.terms(result).keySet());
    assertTrue(result.notes().toString().matches(".*('canary'|'chirp') is not in allowed.*"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "q={!func}sleep(600000,1)",
        "q={!func}strdist('a','b',some.Class)",
        "q={!xmlparser}<MatchAllDocsQuery/>",
        "q={!mlt qf=body}1",
        "q={!join from=id to=id fromIndex=other}a",
        "q={!join from=id to=id}a&fromIndex=other",
        "q={!join from=id to=id method=crossCollection}a",
        "q={!raw f=tag}replaced by the core's own plugin"
      })
  void whatActsWhileItParsesIsOffTheList(String request) throws IOException {
    assertSkipped(SkipReason.NOT_ALLOWED, query(request));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "q=sleep (baby) join graph&defType=edismax&qf=body&boost=log(price)",
        "q=a&sort=sleep(600000,1) asc&rq={!canary}&shards=x&stream.file=y",
        "q=_query_:\"{!edismax qf=\\\"title body\\\"}canary\"",
        "q=a&defType=edismax&uf=* _query_",
        "q=tag:/a[bc]{2}.*/ title:h?t* tag:\\/usr\\/bin tag:\"/a/b?c\""
      })
  void wordsAndParametersThatNoParserActsOnAreHarmless(String request) throws IOException {
    assertEquals(Map.of(), shop.train(line("/select", query(request))).summary().skipped());
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void theListHoldsUnderRandomNestingAndEscaping(long seed) throws IOException {
    Random random = new Random(seed);
    int real = 0;
    for (int i = 0; i < 300; i++) {
      ModifiableSolrParams request = new ModifiableSolrParams();
      String text = List.of("{!canary}a", "{!canary v=a}", "{!func v=chirp()}").get(i % 3);
      for (int depth = random.nextInt(5); depth >= 0; depth--) {
        text = nest(text, "p" + depth, request, random);
      }
      // In the filters, the text is checked again after it has been rejected.
      request.set("q", i % 2 == 0 ? text : "hat");
      request.set("whole", text).set("fq", "{!query v=$whole}", "{!bool must=$whole}");
      real += solrReachesCanary(request) ? 1 : 0;

      shop.train(line("/select", request));

      assertEquals(0, Canary.drain(shop.core()), request::toString);
    }
    assertTrue(real > 150, "only " + real + " requests would have reached the canary");
  }

  private static String nest(
      String inner, String name, ModifiableSolrParams request, Random random) {
    request.set(name, inner);
    String quoted = "'" + obscure(inner, "\\'", random) + "'";
    return switch (random.nextInt(9)) {
      case 0 -> "a _query_:\"" + obscure(inner, "\\\"", random) + "\"";
      case 1 -> obscure("_query_", "", random) + ":" + ClientUtils.escapeQueryChars(inner);
      case 2 -> "{!bool should=" + quoted + "}";
      case 3 -> "b filter({!query v=$" + name + "})";
      case 4 -> "_val_:\"" + obscure("query({!lucene v=" + quoted + "})", "\\\"", random) + "\"";
      case 5 -> "{!edismax bq=" + quoted + " v=a}";
      case 6 -> "{!edismax uf=_query_}_query_:\"" + obscure(inner, "\\\"", random) + "\"";
      case 7 -> "{!boost b=query($" + name + ") v=a}";
      default -> "${" + name + "}";
    };
  }

  /** Escapes what must be escaped, and spells some other characters as code points. */
  private static String obscure(String text, String special, Random random) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (random.nextInt(6) == 0) {
        out.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        out.append(special.indexOf(c) >= 0 ? "\\" : "").append(c);
      }
    }
    return out.toString();
  }

  static Stream<SolrParams> costlyRequests() {
    ModifiableSolrParams macros = params("q", "${m0}", "m15", "x");
    ModifiableSolrParams references = params("q", "{!query v=$r0}", "r15", "x");
    ModifiableSolrParams functions = params("q", "{!func}$f0", "f40", "1");
    for (int i = 0; i < 40; i++) {
      if (i < 15) {
        macros.set("m" + i, ("${m" + (i + 1) + "}").repeat(9));
        references.set("r" + i, "{!bool " + (" must=$r" + (i + 1)).repeat(9) + "}");
      }
      functions.set("f" + i, "sum($f" + (i + 1) + ",$f" + (i + 1) + ")");
    }
    Map<String, Object> inJson = Map.of("params", macros.toMap(new HashMap<>()));
    return Stream.of(
        macros,
        references,
        functions,
        params("json", Utils.toJSONString(inJson).replace("$", "\\u0024")),
        params("q", "${q}"),
        params("q", "{!func}$f", "f", "sum($f,$f)"),
        params("q", "(".repeat(65) + "a" + ")".repeat(65)),
        params("q", "(\")\" ".repeat(100_000)),
        params("json", "[".repeat(500_000)),
        params("q", "tag:/(a{999}){999}/"),
        params("q", "tag:/[ab]*a[ab]{30}/"),
        params("q", "tag:*a" + "?".repeat(30)),
        params("q", "tag:/a+/ ".repeat(33)),
        params("q", "tag:*a?????????? ".repeat(6)),
        params("q", "a*b ".repeat(100), "defType", "edismax", "qf", "title body phrase"),
        params("q", "a ".repeat(2000)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("costlyRequests")
  void aRequestThatIsCostlyToParseIsSkipped(SolrParams request) throws IOException {
    assertSkipped(SkipReason.TOO_COMPLEX, request);
  }

  @Test
  void theListsCanBeWidenedAndNarrowed() throws IOException {
    String log =
        line("/select", query("q={!canary}a"))
            + line("/select", query("q={!func}chirp()"))
            + line("/select", query("q={!term f=tag}a"));
    NamedList<Object> wide = new NamedList<>();
    wide.add("allowedParsers", "default, canary");
    wide.add("allowedFunctions", List.of("chirp"));
    NamedList<Object> narrow = new NamedList<>(Map.of("allowedParsers", "lucene func"));

    assertEquals(3, shop.train(wide, LogLedger.EMPTY, log).summary().searches());
    assertEquals(2, Canary.drain(shop.core()));
    assertEquals(0, shop.train(narrow, LogLedger.EMPTY, log).summary().searches());
  }

  @Test
  void trainingLoadsNoLazyHandler() throws IOException {
    shop.train(line("/lazy", query("q=a")));

    assertFalse(shop.core().getRequestHandlers().isLoaded("/lazy"));
  }

  /** The request is followed by a plain one, which must still be learned. */
  private static void assertSkipped(SkipReason reason, SolrParams request) throws IOException {
    TrainingResult result = shop.train(line("/select", request) + line("/select", query("q=hat")));

    assertEquals(Map.of(reason, new LogSummary.Skipped(1, 1)), result.summary().skipped());
    assertEquals(Set.of("body:hat"), TrainingCore.terms(result).keySet());
  }

  private static boolean solrReachesCanary(SolrParams request) {
    try {
      shop.run("/select", request);
      return Canary.drain(shop.core()) > 0;
    } catch (Exception laterFailure) {
      return Canary.drain(shop.core()) > 0;
    }
  }
}

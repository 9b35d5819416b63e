// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.fail;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.it.harness.Core;
import io.learnedcodec.node.SolrHttpException;
import io.learnedcodec.node.SolrProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.commons.io.file.PathUtils;

/** A stock core and one with the query component, whose documents have the same numbers. */
public final class Twins implements AutoCloseable {
  /** How the answer to a request that failed begins. */
  public static final String ERROR = "error ";

  private static final int EXCERPT = 200;
  private static final Pattern TIME = Pattern.compile("\"(QTime|elapse|time)\":\\d+");

  private static final Pattern CORE_NAME = Pattern.compile("(stock|subject)-twin-\\w+");

  private static final Pattern COUNT = Pattern.compile("\"numFound(Exact)?\":\\w+");
  private static final String INEXACT = "\"numFoundExact\":false";

  private final SolrProcess node;
  private final boolean learned;
  private final Core stock;
  private final Core subject;

  /** Indexes each batch as a segment of the stock core, and gives the other a copy of the files. */
  public Twins(
      SolrProcess node, String name, SearchSetup setup, List<List<Map<String, Object>>> segments)
      throws IOException {
    this.node = node;
    this.learned = setup.learned();
    stock = new Core(node, "stock-twin-" + name);
    subject = new Core(node, "subject-twin-" + name);
    setup.writeStock(stock.conf());
    stock.load();
    for (List<Map<String, Object>> segment : segments) {
      stock.update(segment, "commit", "true");
    }
    setup.writeWithComponent(subject.conf());
    PathUtils.copyDirectory(stock.indexDir(), Files.createDirectories(subject.indexDir()));
    subject.load();
  }

  public Core stock() {
    return stock;
  }

  public Core subject() {
    return subject;
  }

  /** Sends an update to both, and returns once their new searchers are warm. */
  public void update(Object body) throws IOException {
    stock.update(body, "softCommit", "true");
    subject.update(body, "softCommit", "true");
  }

  /** The {@code search} section of the component's status. */
  public JsonNode counters() throws IOException {
    return counters("search");
  }

  /** One section of the status of the core with the plugin. */
  public JsonNode counters(String section) throws IOException {
    return status().path(section);
  }

  /** The brief status of the core with the plugin. */
  public JsonNode status() throws IOException {
    return subject.status("brief", "true").at("/replicas/0");
  }

  public long served() throws IOException {
    return counters().required("served").asLong();
  }

  /** Holds the two responses equal, or the two errors, and returns stock's. */
  public String assertSameAnswer(List<String> params, Supplier<String> context) throws IOException {
    String expected = answer(stock, params);
    assertEqual(params, expected, answer(subject, params), context);
    return expected;
  }

  /** Checks that stock Solr answers the request without an error, and that the other does alike. */
  public void assertSameHits(String... params) throws IOException {
    List<String> request = List.of(params);
    String answer = assertSameAnswer(request, request::toString);
    assertFalse(answer.startsWith(ERROR), answer);
  }

  /**
   * As {@link #assertSameAnswer(List, Supplier)}, for a search of two shards: these twins and the
   * others.
   */
  public String assertSameAnswer(Twins others, List<String> params, Supplier<String> context)
      throws IOException {
    String expected = answer(stock, sharded(params, stock, others.stock));
    String actual = answer(subject, sharded(params, subject, others.subject));
    assertEqual(params, withoutMessage(expected), withoutMessage(actual), context);
    return expected;
  }

  /** Of two shards that fail, either may be the first, and each has its own message. */
  private static String withoutMessage(String answer) {
    return answer.startsWith(ERROR) ? answer.substring(0, answer.indexOf(':')) : answer;
  }

  /**
   * A learned tree estimates a range's cost more closely, so Lucene may plan the search otherwise,
   * and skip other documents. Only a count that it calls a lower bound can show that.
   */
  private void assertEqual(
      List<String> params, String expected, String actual, Supplier<String> context) {
    if (learned
        && params.contains("minExactCount")
        && params.stream().anyMatch(param -> param.contains(" TO "))
        && (expected.contains(INEXACT) || actual.contains(INEXACT))) {
      assertEqual(withoutCount(expected), withoutCount(actual), context);
    } else {
      assertEqual(expected, actual, context);
    }
  }

  private static String withoutCount(String answer) {
    return COUNT.matcher(answer).replaceAll("");
  }

  /** Shows the surroundings of the first difference, since a response can be long. */
  private static void assertEqual(String expected, String actual, Supplier<String> context) {
    int at = Arrays.mismatch(expected.toCharArray(), actual.toCharArray());
    if (at >= 0) {
      fail(
          "%s%nstock: %s%nours:  %s"
              .formatted(context.get(), around(at, expected), around(at, actual)));
    }
  }

  private static String around(int at, String text) {
    return text.substring(Math.max(0, at - EXCERPT), Math.min(text.length(), at + EXCERPT))
        .replaceAll("\n *", " ");
  }

  private List<String> sharded(List<String> params, Core first, Core second) {
    List<String> all = new ArrayList<>(params);
    all.add("shards");
    all.add(node.url() + "/" + first.name() + "," + node.url() + "/" + second.name());
    return all;
  }

  /** An error is its status and message. Its trace would name the component. */
  private String answer(Core core, List<String> params) throws IOException {
    try {
      byte[] body =
          node.http().getBytes("/" + core.name() + "/select", params.toArray(String[]::new));
      return TIME.matcher(new String(body, UTF_8)).replaceAll("\"$1\":0");
    } catch (SolrHttpException e) {
      return ERROR + e.status() + ": " + CORE_NAME.matcher(e.getMessage()).replaceAll("twin");
    }
  }

  @Override
  public void close() throws IOException {
    for (Core core : List.of(stock, subject)) {
      node.http()
          .get(
              "/admin/cores", "action", "UNLOAD", "core", core.name(), "deleteInstanceDir", "true");
    }
  }
}

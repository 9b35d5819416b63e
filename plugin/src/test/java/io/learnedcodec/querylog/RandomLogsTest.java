// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded properties of the reader. */
class RandomLogsTest {
  private static final String[] PIECES = {
    "a",
    "7",
    " ",
    "+",
    "%",
    "%41",
    "&",
    "=",
    "{",
    "}",
    "} ",
    "\"",
    "\\",
    "\n",
    "\r",
    "\t",
    "\0",
    "é",
    "日",
    "\ud83d\ude00",
    "\033[2J",
    "...",
    "|",
    ",",
    ";",
    " hits=1",
    " status=1",
    " QTime=2",
    " path=/x",
    " params={",
    "] \"GET /",
    " HTTP/1.1\" 500",
    "[ x:other]",
    "slow: ",
    "DEBUG "
  };

  private static String text(Random random) {
    StringBuilder text = new StringBuilder("x");
    for (int i = random.nextInt(8); i > 0; i--) {
      text.append(PIECES[random.nextInt(PIECES.length)]);
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void whatSolrOrAProxyLogsIsReadBackExactly(long seed) throws IOException {
    Random random = new Random(seed);
    List<Map<String, List<String>>> sent = new ArrayList<>();
    StringBuilder solrLog = new StringBuilder();
    StringBuilder jsonLog = new StringBuilder();
    StringBuilder accessLog = new StringBuilder();
    for (int i = 0; i < 1000; i++) {
      Map<String, List<String>> params =
          Map.of("q", List.of(text(random)), text(random), List.of(text(random), "", text(random)));
      sent.add(params);
      ModifiableSolrParams solr = new ModifiableSolrParams();
      params.forEach((name, values) -> solr.add(name, values.toArray(String[]::new)));
      String line = Logs.search(i, solr.toString());
      solrLog.append(line);
      jsonLog.append(new ObjectMapper().createObjectNode().put("message", line)).append('\n');
      accessLog.append("::1 - - [04/Mar/2025:10:00:00 +0000] \"GET /solr/shop/select");
      accessLog.append(solr.toQueryString()).append(" HTTP/1.1\" 200 1\n");
    }

    for (StringBuilder log : List.of(solrLog, jsonLog, accessLog)) {
      List<LoggedRequest> read = Reading.of(log.toString()).requests();
      assertEquals(sent, read.stream().map(LoggedRequest::params).toList());
      assertTrue(read.stream().allMatch(request -> "shop".equals(request.core())));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aQuotedTableIsReadBackExactly(long seed) throws IOException {
    Random random = new Random(seed);
    String delimiter = List.of(",", ";", "\t").get((int) seed % 3);
    StringBuilder table = new StringBuilder("query" + delimiter + "count\n");
    Map<String, Long> counts = new HashMap<>();
    for (int i = 0; i < 1000; i++) {
      String query = text(random).replaceAll("[\\x00\\r\\n]| path=|] \"", "").strip();
      long count = 1L + random.nextInt(3_000_000);
      counts.merge(query, count, Long::sum);
      Locale locale = random.nextBoolean() ? Locale.US : Locale.GERMANY;
      table.append('"').append(query.replace("\"", "\"\"")).append('"').append(delimiter);
      table.append(String.format(locale, "\"%,d\"\n", count));
    }

    assertEquals(counts, Reading.of(table.toString()).counts());
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void damagedFilesAreAccountedForOrRefusedInPrintableWords(long seed) throws IOException {
    Random random = new Random(seed);
    List<String> samples = new ArrayList<>(LogShapesTest.oneSearch().toList());
    samples.addAll(
        List.of(
            "Title\nquery;count\n\"a\";1.234\nb;2",
            "a,1\nb,2,3\n\"c",
            "x\ty\n1\t2",
            "      3 a",
            ""));
    int read = 0;
    for (int i = 0; i < 3000; i++) {
      StringBuilder text = new StringBuilder(samples.get(random.nextInt(samples.size())));
      for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(at, at + random.nextInt(12), text(random).substring(1));
      }
      byte[] bytes = text.toString().getBytes(random.nextInt(8) == 0 ? UTF_16LE : UTF_8);
      bytes = random.nextInt(8) == 0 ? Logs.gzip(bytes) : bytes;
      if (bytes.length > 0 && random.nextBoolean()) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      Map<String, String> options = random.nextInt(8) == 0 ? Map.of("shape", "table") : Map.of();
      String message;
      try {
        LogSummary summary =
            Reading.of(bytes, ReadOptions.parse(options::get), LogLedger.EMPTY).summary();
        message = summary.describeNoSearch() + summary.notes();
        read++;
      } catch (LogFormatException e) {
        message = e.getMessage();
      }
      assertEquals(Printable.escape(message), message);
    }
    assertTrue(read > 1500, "most damage leaves a file readable");
  }

  @Test
  void topCountsKeepTheFrequentAmongEndlessRareOnes() {
    TopCounts counts = new TopCounts(100);
    for (int i = 0; i < 10_000; i++) {
      counts.add(i % 10 == 0 ? "hot" : "rare" + i, 1);
    }

    assertEquals(List.of(new TopCounts.Count("hot", 1000)), counts.top(1));
    assertTrue(counts.top(1000).size() <= 100);
  }

  @Test
  void recentCountsKeepTheNewestKeysAndForgetTheOldest() {
    RecentCounts counts = new RecentCounts();
    for (int i = 1; i <= 900_000; i++) {
      counts.put(Hashes.combine(i, 0), i);
    }

    assertEquals(0, counts.get(Hashes.combine(1, 0)));
    for (int i = 650_000; i <= 900_000; i++) {
      assertEquals(i, counts.get(Hashes.combine(i, 0)));
    }
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.cli.replay.Agreement;
import io.learnedcodec.cli.replay.Timings;
import io.learnedcodec.cli.replay.Variant;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class VerdictTest {
  private static final Agreement SAME = new Agreement(60, 0, 0, 0, List.of());

  /** A report on rounds that each hold these samples. */
  @SafeVarargs
  private static Report report(Agreement answers, int rounds, Timings.Sample<Variant>... each) {
    List<Timings.Sample<Variant>> samples = new ArrayList<>();
    for (Timings.Sample<Variant> one : each) {
      IntStream.range(0, rounds)
          .forEach(r -> samples.add(new Timings.Sample<>(r, one.kind(), false, r, one.nanos())));
    }
    Timings<Variant> timings = new Timings<>(samples);
    Speed all = Speed.of("all", timings, 1);
    List<Speed> kinds = new ArrayList<>();
    timings.byKind().forEach((kind, ofKind) -> kinds.add(Speed.of(kind, ofKind, 1)));
    return new Report(
        "shop",
        Verdict.of(answers, all, kinds),
        answers,
        all,
        kinds,
        List.of(),
        List.of(),
        new Report.Cost(9, 1, 1000, 1100, 2),
        "<codecFactory/>",
        Map.of(),
        List.of(),
        LatencyChart.of(timings));
  }

  private static Timings.Sample<Variant> took(
      String kind, long stock, long untrained, long learned) {
    long component = (stock + untrained) / 2;
    return new Timings.Sample<>(
        0,
        kind,
        false,
        0,
        Map.of(
            Variant.STOCK,
            stock * 1_000_000,
            Variant.COMPONENT,
            component * 1_000_000,
            Variant.UNTRAINED,
            untrained * 1_000_000,
            Variant.LEARNED,
            learned * 1_000_000));
  }

  @Test
  void aGainIsGivenWithItsIntervalAndDoesNotHideASlowerKind() {
    Report report = report(SAME, 30, took("terms", 90, 45, 30), took("fuzzy", 10, 15, 20));
    assertEquals(
        "Faster: 2.00x the throughput of stock Lucene (95% interval 2.00x to 2.00x), but 1 kind of search is slower.",
        report.verdict());
    String text = TextReport.of(report).replaceAll(" +", " ");
    assertTrue(text.contains("fuzzy slower 0.50x (0.50-0.50) 50% 100 > 50.0 10.0 > 20.0"), text);
    assertTrue(text.contains("which changes no file: 1.27x"), text);
    assertTrue(text.contains("untrained: 1.32x") && text.contains("of both: 1.20x"), text);
    assertTrue(text.contains("terms 1.34x (1.34-1.34) 2.00x (2.00-2.00) 3.00x (3.00-3.00)"), text);
    assertTrue(text.contains("from 1.00 kB to 1.10 kB (+10.0%)"), text);
  }

  @Test
  void noGainIsSaidPlainly() {
    assertTrue(
        report(SAME, 30, took("a", 101, 100, 100)).verdict().startsWith("No difference: 1.01x"));
    assertTrue(report(SAME, 30, took("a", 80, 100, 100)).verdict().startsWith("Slower: 0.80x"));
    assertTrue(report(SAME, 2, took("a", 900, 100, 100)).verdict().startsWith("Cannot tell"));
  }

  @Test
  void aDifferentAnswerOverrulesAnyGainAndFailsTheCommand(@TempDir Path folder) throws IOException {
    Agreement differing = new Agreement(59, 1, 0, 0, List.of("Answered differently: q=<b>"));
    ReportOptions options = new ReportOptions("1s");
    StringWriter out = new StringWriter();
    CommandLine command =
        new CommandLine(options).setOut(new PrintWriter(out)).setErr(new PrintWriter(out));
    command.parseArgs("--report", folder.resolve("r.html").toString());

    assertEquals(6, options.publish(report(differing, 30, took("a", 900, 100, 100)), command));

    String page = Files.readString(folder.resolve("r.html"));
    assertTrue(out.toString().contains("Do not install: 1 search got another answer"));
    assertTrue(page.contains("Answered differently: q=&lt;b&gt;"));
    assertFalse(page.contains("codecFactory") || out.toString().contains("codecFactory"));
  }
}

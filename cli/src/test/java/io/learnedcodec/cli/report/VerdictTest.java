// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Maps;
import io.learnedcodec.cli.StageCounts;
import io.learnedcodec.cli.StageCounts.PassedOn;
import io.learnedcodec.cli.replay.Agreement;
import io.learnedcodec.cli.replay.Speedup;
import io.learnedcodec.cli.replay.Timings;
import io.learnedcodec.cli.replay.Variant;
import io.learnedcodec.cli.report.Report.Step;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class VerdictTest {
  private static final Agreement SAME = new Agreement(60, 0, 0, 0, List.of());

  /** One kind of search, and its milliseconds on stock and then on each further copy. */
  private record Took(String kind, IntFunction<double[]> inRound) {}

  private static Took took(String kind, double... millis) {
    return new Took(kind, round -> millis);
  }

  private static Report report(Took... kinds) {
    return report(SAME, Map.of(), 30, kinds);
  }

  /** A report on rounds that each have one search of each kind. */
  private static Report report(
      Agreement answers, Map<String, Double> notReplayed, int rounds, Took... each) {
    List<Variant> copies = List.of(Variant.values()).subList(0, each[0].inRound.apply(0).length);
    List<Timings.Sample<Variant>> samples = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      for (Took took : each) {
        double[] millis = took.inRound.apply(round);
        Map<Variant, Long> nanos =
            Maps.toMap(copies, copy -> (long) (1e6 * millis[copies.indexOf(copy)]));
        samples.add(new Timings.Sample<>(0, took.kind, took.kind.equals("commit"), round, nanos));
      }
    }
    Timings<Variant> timings = new Timings<>(samples);
    Speed all = Speed.of("all", timings, copies, 1);
    List<Speed> kinds = new ArrayList<>();
    timings.byKind().forEach((kind, ofKind) -> kinds.add(Speed.of(kind, ofKind, copies, 1)));
    Verdict verdict = Verdict.of(answers, notReplayed, all, kinds);
    Map<String, Long> split = Map.of("query", 1L, "highlight", 3L);
    PassedOn lost = new PassedOn("query", 9, 90, false, "Trust it.", List.of("com.example.Own"));
    return new Report(
        "shop",
        verdict.text(),
        verdict.step(),
        answers,
        notReplayed,
        all,
        kinds,
        TimeByComponent.of(timings, Maps.toMap(copies, copy -> split), Set.of("query")),
        List.of(new StageCounts("search", 1, 10, List.of(lost))),
        List.of(),
        List.of(),
        new Report.Cost(9, 1, 1000, 1100, 2, 50),
        "<codecFactory/>",
        Map.of(),
        List.of(),
        "<codecFactory/>",
        LatencyChart.of(timings.searches(), copies));
  }

  private static String text(Report report) {
    return TextReport.of(report).replaceAll(" +", " ");
  }

  private static void assertContains(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), part + " is not in:\n" + text);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "100, 99, 99, 99, NOTHING, Not worth installing: 1.01x",
    "106, 100, 100, 100, NOTHING, Not worth installing: 1.06x",
    "80, 100, 100, 100, NOTHING, 'Not worth installing: slower, at 0.80x'",
    "100, 50, 50, 50, ONE_LINE, Install the one line: 2.00x",
    "100, 50, 48, 47, ONE_LINE, Install the one line: 2.00x",
    "100, 50, 120, 120, ONE_LINE, Install the one line: 2.00x",
    "100, 50, 25, 25, CODEC, Install the one line and the codec: 4.00x",
    "100, 50, 50, 25, CODEC_AND_TRAINING, 'Install the one line and the codec, and train it: 4.00x'",
    "100, 94, 90, 85, CODEC_AND_TRAINING, 'Install the one line and the codec, and train it: 1.18x'"
  })
  void onlyStepsThatHelpedAreRecommended(
      double stock, double oneLine, double codec, double trained, Step step, String verdict) {
    Report report = report(took("a", stock, oneLine, codec, trained));
    String text = text(report);

    assertEquals(step, report.recommendation());
    assertTrue(text.startsWith("\n" + verdict), text);
    assertEquals(step != Step.NOTHING, text.contains("learned-codec install"), text);
    assertEquals(step.compareTo(Step.CODEC) >= 0, text.contains("<codecFactory"), text);
    assertEquals(step == Step.CODEC_AND_TRAINING, text.contains("learned-codec train"), text);
  }

  @Test
  void aGainIsGivenWithItsIntervalAndDoesNotHideASlowerKind() {
    Report report = report(took("terms", 90, 67, 45, 30), took("fuzzy", 10, 12, 15, 20));
    assertEquals(
        "Install the one line and the codec, and train it: 2.00x the throughput of stock Solr (95%"
            + " interval 2.00x to 2.00x), but 1 kind of request is slower. The one line alone gives 1.27x.",
        report.verdict());
    assertContains(
        text(report),
        "codec 1.67x (1.67-1.67) 1.32x (1.32-1.32)",
        "trained 2.00x (2.00-2.00) 1.20x (1.20-1.20)",
        "terms 30 90.0 1.34x (1.34-1.34) 2.00x (2.00-2.00) 3.00x (3.00-3.00)",
        "fuzzy 30 10.0 0.83x (0.83-0.83) 0.67x (0.67-0.67) 0.50x (0.50-0.50)",
        "1.10 kB (+10.0%)");
  }

  @Test
  void aGainThatNoKindOfSearchShowsIsNotRecommended() {
    // The two kinds' noise cancels out in the total.
    Report report =
        report(
            new Took("a", round -> new double[] {120, round % 2 == 0 ? 10 : 190}),
            new Took("b", round -> new double[] {120, round % 2 == 0 ? 190 : 10}));

    assertEquals(Speedup.Finding.FASTER, report.overall().speedup().finding());
    assertEquals(Step.NOTHING, report.recommendation());
    assertContains(report.verdict(), "Cannot tell: 1.20x");
    assertContains(
        report(SAME, Map.of(), 2, took("a", 900, 100)).verdict(), "Cannot tell: too few");
  }

  @Test
  void noGainIsExplainedByWhatWasPassedOnAndWhereTheTimeGoes() {
    assertContains(
        text(report(took("a", 100, 100))),
        "90% of the searches, by time, were passed on to Solr at a loss, mostly with the reason query (com.example.Own).",
        "leaves as it is (highlight 75%), so it could gain at most 1.33x.",
        "highlight no 75% 75.0 75.0",
        "query (com.example.Own): Trust it.",
        "The codec was not measured.");
  }

  @Test
  void commitsLowerTheThroughputButAreNotInThePercentiles() {
    Report report = report(took("a", 10, 10), took("commit", 30, 10));

    assertEquals(2, report.overall().speedup().ratio(), 1e-9);
    assertEquals(new Speed.Times(25, 10, 10, 10), report.overall().stock());
    assertContains(text(report), "(commits) yes 75% 30.0 10.0");
  }

  @Test
  void theVerdictSaysHowMuchCouldNotBeReplayedAndAbstainsIfThatIsMostOfIt() {
    Took gain = took("a", 100, 50);
    Report some = report(SAME, Map.of("far", 0.05, "refused", 0.15), 30, gain);
    Report most = report(SAME, Map.of("refused", 0.9), 30, gain);

    assertEquals(Step.ONE_LINE, some.recommendation());
    assertContains(
        some.verdict(), "20% of the logged searches could not be replayed (mostly refused)");
    assertEquals(Step.NOTHING, most.recommendation());
    assertContains(most.verdict(), "Cannot tell: 90% of the logged searches");
    assertFalse(report(SAME, Map.of("far", 0.001), 30, gain).verdict().contains("replayed"));
  }

  @Test
  void aDifferentAnswerOverrulesAnyGainAndFailsTheCommand(@TempDir Path folder) throws IOException {
    Agreement differing = new Agreement(59, 1, 0, 0, List.of("Answered differently: q=<b>"));
    ReportOptions options = new ReportOptions("1s");
    StringWriter out = new StringWriter();
    CommandLine command =
        new CommandLine(options).setOut(new PrintWriter(out)).setErr(new PrintWriter(out));
    command.parseArgs("--report", folder.resolve("r.html").toString());

    assertEquals(
        6,
        options.publish(report(differing, Map.of(), 30, took("a", 900, 500, 100, 100)), command));

    String page = Files.readString(folder.resolve("r.html"));
    assertTrue(out.toString().contains("Do not install: 1 search got another answer"));
    assertTrue(page.contains("Answered differently: q=&lt;b&gt;"));
    assertFalse(page.contains("codecFactory") || out.toString().contains("codecFactory"));
  }
}

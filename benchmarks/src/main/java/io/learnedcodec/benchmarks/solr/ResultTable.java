// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.solr;

import io.learnedcodec.benchmarks.harness.MarkdownTable;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.replay.Agreement;
import io.learnedcodec.cli.replay.Latency;
import io.learnedcodec.cli.replay.Replay;
import io.learnedcodec.cli.replay.Timings;
import io.learnedcodec.cli.replay.Variant;
import java.io.PrintWriter;
import java.util.DoubleSummaryStatistics;
import java.util.function.ToDoubleFunction;

/** Prints a row for each workload as it ends. */
final class ResultTable {
  private static final int SLICES = 5;

  private final MarkdownTable table;

  ResultTable(PrintWriter out) {
    out.println();
    out.println(
        "Speed is a multiple of stock's throughput, with its 95% interval. Other figures are stock / learned,"
            + " each ± half its range over five consecutive parts of the run.");
    table =
        new MarkdownTable(
            out,
            "workload",
            "timed",
            "component",
            "no profile",
            "learned",
            "requests/s",
            "p50 ms",
            "p99 ms");
  }

  /** Fails if the cores disagreed, since the times would then mean nothing. */
  void add(Replay.Result<Variant> result) {
    Agreement answers = result.agreement();
    if (answers.different() + answers.unstable() > 0 || answers.identical() == 0) {
      throw new CliException(answers.examples().get(0));
    }
    result.timings().byKind().forEach(this::row);
  }

  private void row(String kind, Timings<Variant> timings) {
    table.row(
        kind,
        Figures.count(timings.size()),
        timings.speedup(Variant.STOCK, Variant.COMPONENT).toString(),
        timings.speedup(Variant.STOCK, Variant.UNTRAINED).toString(),
        timings.speedup(Variant.STOCK, Variant.LEARNED).toString(),
        pair(timings, Latency::perSecond),
        pair(timings, latency -> latency.millisAt(0.5)),
        pair(timings, latency -> latency.millisAt(0.99)));
  }

  private static String pair(Timings<Variant> timings, ToDoubleFunction<Latency> figure) {
    return withSpread(timings, Variant.STOCK, figure)
        + " / "
        + withSpread(timings, Variant.LEARNED, figure);
  }

  private static String withSpread(
      Timings<Variant> timings, Variant variant, ToDoubleFunction<Latency> figure) {
    double whole = figure.applyAsDouble(timings.latency(variant));
    DoubleSummaryStatistics parts =
        timings.slices(SLICES).stream()
            .map(part -> part.latency(variant))
            .mapToDouble(figure)
            .summaryStatistics();
    return Figures.rounded(whole)
        + " ±"
        + Figures.percent((parts.getMax() - parts.getMin()) / 2 / whole);
  }
}

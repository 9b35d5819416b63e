// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import io.learnedcodec.benchmarks.harness.MarkdownTable;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.replay.Timings;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Collects the rows of a run. Each is shown as progress when it ends, and all as a table at last.
 */
final class SpeedTable {
  private static final double P99 = 0.99;

  private final Testbed testbed;
  private final PrintWriter out;
  private final Progress progress;
  private final Variant last;
  private final List<List<String>> rows = new ArrayList<>();
  private final List<List<String>> commits = new ArrayList<>();
  private Outcomes outcomesBefore = new Outcomes(Map.of());
  private long backgroundBefore;

  SpeedTable(Testbed testbed, PrintWriter out, Progress progress) {
    this.testbed = testbed;
    this.out = out;
    this.progress = progress;
    last = testbed.variants().get(testbed.variants().size() - 1);
  }

  /** Call this right before the timed requests of a row. */
  void beginRow() throws IOException {
    outcomesBefore = testbed.outcomes(last);
    backgroundBefore = backgroundNanos();
  }

  void endRow(Row row, Timings<Variant> timings) throws IOException {
    List<String> cells = cells(row.label(), timings, timings.searches());
    Outcomes outcomes = testbed.outcomes(last).since(outcomesBefore);
    cells.add(outcomes.servedShares());
    double background = (backgroundNanos() - backgroundBefore) / timings.totalNanos(last);
    cells.add(Figures.fixed(100 * background, 1) + "%");
    rows.add(cells);
    progress.step(String.join(" | ", cells) + " | " + outcomes);
    if (timings.updates().size() > 0) {
      commits.add(cells(row.label(), timings.updates(), timings.updates()));
    }
  }

  /** The mean is all of the time for each counted request, so it includes the commits' share. */
  private List<String> cells(String label, Timings<Variant> all, Timings<Variant> counted) {
    Variant baseline = testbed.baseline();
    double mean = all.totalNanos(baseline) / counted.size() / 1e6;
    double tail = counted.latency(baseline).millisAt(P99);
    List<String> cells = new ArrayList<>(List.of(label, Figures.count(counted.size())));
    cells.add(Figures.rounded(mean) + "; " + Figures.rounded(tail));
    for (Variant variant : testbed.others()) {
      double tailSpeed = tail / counted.latency(variant).millisAt(P99);
      cells.add(all.speedup(baseline, variant) + "; " + Figures.times(tailSpeed));
    }
    return cells;
  }

  private long backgroundNanos() throws IOException {
    return testbed.probe(last, Probe.Action.BACKGROUND).path("cpuNanos").asLong();
  }

  void print() {
    print("request", rows, "served by " + last, "background CPU");
    print("the commits alone", commits);
  }

  private void print(String subject, List<List<String>> lines, String... moreColumns) {
    if (!lines.isEmpty()) {
      List<String> header = new ArrayList<>(List.of(subject, "timed"));
      header.add(testbed.baseline() + " ms: mean; p99");
      testbed.others().forEach(variant -> header.add(variant + ": mean; p99"));
      header.addAll(List.of(moreColumns));
      lines.forEach(new MarkdownTable(out, header)::row);
    }
  }
}

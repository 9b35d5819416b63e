// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import io.learnedcodec.benchmarks.harness.MarkdownTable;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.replay.Latency;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Prints a row for each workload as it ends. */
final class SearchTable {
  private static final double P99 = 0.99;

  private final List<Variant> others;
  private final MarkdownTable table;

  SearchTable(PrintWriter out, List<Variant> variants) {
    others = variants.stream().filter(variant -> variant != Variant.STOCK).toList();
    out.println();
    out.println(
        "Speeds are multiples of stock's: the mean, with its 95% interval, and the p99. Served is the"
            + " share of requests that the component evaluated. A hit in the result cache is not one."
            + " A response unlike stock's ends the run.");
    List<String> header = new ArrayList<>(List.of("request", "timed", "stock ms: mean; p99"));
    others.forEach(variant -> header.add(variant + ": mean; p99"));
    header.add("served");
    table = new MarkdownTable(out, header);
  }

  void add(Workload workload, Race.Result result) {
    Rounds rounds = result.rounds();
    Latency stock = rounds.latency(Variant.STOCK);
    List<String> cells = new ArrayList<>(List.of(workload.label(), Figures.count(rounds.size())));
    cells.add(
        Figures.rounded(1e3 / stock.perSecond()) + "; " + Figures.rounded(stock.millisAt(P99)));
    for (Variant variant : others) {
      double tail = stock.millisAt(P99) / rounds.latency(variant).millisAt(P99);
      cells.add(rounds.speedup(variant) + "; " + Figures.times(tail));
    }
    List<String> served = result.served().values().stream().map(Figures::percent).toList();
    boolean alike = served.stream().distinct().count() == 1;
    cells.add(alike ? served.get(0) : String.join(" / ", served));
    table.row(cells);
  }
}

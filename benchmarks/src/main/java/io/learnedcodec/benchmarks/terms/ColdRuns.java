// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import io.learnedcodec.benchmarks.harness.MarkdownTable;
import io.learnedcodec.benchmarks.harness.Timings;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The table of {@code benchmarks/run terms --cold}: the time to open an index that is not in the
 * page cache and run its first steps. Opening counts, since its read-ahead serves the steps too.
 */
final class ColdRuns {
  private static final List<Integer> RUNS = List.of(1, 1000);
  private static final int ROUNDS = 5;

  private final List<Variant> variants;
  private final MarkdownTable table;

  ColdRuns(List<Variant> wanted, PrintWriter out) {
    variants = Stream.concat(Stream.of(Variant.STOCK), wanted.stream()).distinct().toList();
    List<String> header = new ArrayList<>(List.of("from a cold cache"));
    variants.forEach(variant -> header.add(variant.label));
    out.printf(
        "%nEach cell is for opening and %s steps, as far as there are so many; medians of %d.%n",
        RUNS, ROUNDS);
    table = new MarkdownTable(out, header);
  }

  void addRow(String label, DataFolder data, Task task) throws IOException {
    List<Timings> timings = RUNS.stream().map(run -> new Timings()).toList();
    // The first round only warms up the JVM.
    for (int round = 0; round <= ROUNDS; round++) {
      for (Variant variant : variants) {
        List<Long> nanos = time(data, variant, task, round);
        for (int run = 0; round > 0 && run < RUNS.size(); run++) {
          timings.get(run).add(variant.label, (double) nanos.get(run));
        }
      }
    }
    List<String> cells = new ArrayList<>(List.of(label));
    for (Variant variant : variants) {
      cells.add(String.join(" / ", timings.stream().map(run -> cell(run, variant)).toList()));
    }
    table.row(cells);
  }

  private static String cell(Timings timings, Variant variant) {
    return variant == Variant.STOCK
        ? MarkdownTable.duration(timings.nanos(variant.label))
        : timings.speed(variant.label, Variant.STOCK.label);
  }

  /** The time up to the end of each run. Each round starts elsewhere in the stream. */
  private static List<Long> time(DataFolder data, Variant variant, Task task, int round)
      throws IOException {
    PageCache.evict(data.index(variant));
    long start = System.nanoTime();
    try (OpenIndex index = OpenIndex.open(data, variant)) {
      long elapsed = System.nanoTime() - start;
      try (Operation operation = task.on(index)) {
        List<Long> nanos = new ArrayList<>();
        long first = (long) operation.steps() * round / (ROUNDS + 1);
        int done = 0;
        for (int run : RUNS) {
          start = System.nanoTime();
          for (; done < Math.min(run, operation.steps()); done++) {
            operation.run((int) ((first + done) % operation.steps()));
          }
          elapsed += System.nanoTime() - start;
          nanos.add(elapsed);
        }
        return nanos;
      }
    }
  }
}

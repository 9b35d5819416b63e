// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import io.learnedcodec.benchmarks.harness.MarkdownTable;
import io.learnedcodec.cli.Figures;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.store.MMapDirectory;

/**
 * The table of {@code benchmarks/run terms --pages}: the distinct pages that a run of consecutive
 * steps touches. One step is what a cold index costs, and many are what must stay cached.
 */
final class PageCounts {
  private static final List<Integer> RUNS = List.of(1, 100, 1000, 10_000);

  /** A shorter run is repeated on later steps, and its counts are averaged. */
  private static final int MIN_STEPS = 2000;

  private final List<Variant> others;
  private final MarkdownTable table;

  PageCounts(List<Variant> variants, PrintWriter out) {
    others = variants.stream().filter(variant -> variant != Variant.STOCK).toList();
    List<String> header = new ArrayList<>(List.of("pages of 4 kB", Variant.STOCK.label));
    others.forEach(variant -> header.add(variant.label));
    out.printf("%nEach cell is for %s steps in a row, as far as there are so many.%n", RUNS);
    table = new MarkdownTable(out, header);
  }

  void addRow(String label, DataFolder data, Task task) throws IOException {
    List<Double> stock = count(data, Variant.STOCK, task);
    List<String> cells = new ArrayList<>(List.of(label));
    cells.add(join(stock.stream().map(pages -> Figures.fixed(pages, pages < 100 ? 1 : 0))));
    for (Variant variant : others) {
      List<Double> pages = count(data, variant, task);
      cells.add(
          join(
              IntStream.range(0, stock.size())
                  .mapToObj(i -> MarkdownTable.times(pages.get(i) / stock.get(i)))));
    }
    table.row(cells);
  }

  private static String join(Stream<String> figures) {
    return String.join(" / ", figures.toList());
  }

  private static List<Double> count(DataFolder data, Variant variant, Task task)
      throws IOException {
    PageTracker tracker = new PageTracker(new MMapDirectory(data.index(variant)));
    try (OpenIndex index = new OpenIndex(data, variant, tracker, DirectoryReader.open(tracker));
        Operation operation = task.on(index)) {
      List<Double> means = new ArrayList<>();
      for (int run : RUNS) {
        int repeats = Math.min(operation.steps(), Math.max(MIN_STEPS, run)) / run;
        if (repeats > 0) {
          means.add(meanPages(tracker, operation, run, repeats));
        }
      }
      return means;
    }
  }

  private static double meanPages(PageTracker tracker, Operation operation, int run, int repeats)
      throws IOException {
    tracker.takeCount();
    long pages = 0;
    for (int step = 0; step < run * repeats; step++) {
      operation.run(step);
      if ((step + 1) % run == 0) {
        pages += tracker.takeCount();
      }
    }
    return (double) pages / repeats;
  }
}

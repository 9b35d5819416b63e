// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.points;

import io.learnedcodec.benchmarks.harness.Comparison;
import io.learnedcodec.benchmarks.harness.MarkdownTable;
import io.learnedcodec.benchmarks.harness.Row;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.points.PointsLayout;
import io.learnedcodec.profile.PointTraffic;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Builds the indexes, checks that they answer alike, and times queries on them. */
@Command(
    name = "points",
    description = "Times point queries beside Lucene's BKD tree, and compares file sizes.",
    footer = "%nExample: benchmarks/run points --rows exact --cities cities.tsv.gz")
@SuppressWarnings("NullAway.Init") // picocli fills in the annotated fields.
public final class PointsCommand implements Callable<Integer> {
  private static final int CHECKED_QUERIES = 2000;

  @Spec CommandSpec spec;
  @Mixin Sources sources;
  @Mixin Comparison comparison;

  @Option(names = "--prepare", description = "Build and check the indexes, but time nothing.")
  boolean prepareOnly;

  /** What one variant's index is like, and a digest of each of its answers. */
  private record Survey(long bytes, double steps, double meanHits, List<Long> answers) {}

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    Fixtures fixtures = new Fixtures(sources);
    List<String> variants =
        Indexes.VARIANTS.stream()
            .filter(variant -> variant.equals(Comparison.STOCK) || comparison.wantsVariant(variant))
            .toList();
    out.println(sources.describe());
    out.println("File size, and the mean steps of the timed queries:");
    List<String> header = new ArrayList<>(List.of("work", "hits"));
    header.addAll(variants);
    MarkdownTable table = new MarkdownTable(out, header);
    List<Row> rows = new ArrayList<>();
    for (Workload workload : Workload.values()) {
      if (comparison.wantsRow(workload.label)) {
        table.row(check(fixtures, workload, variants));
        Map<String, String> params =
            Map.of("workloadName", workload.name(), "folder", sources.folder().toString());
        rows.add(new Row(workload.label, QueryBenchmark.class, "search", params, variants));
      }
    }
    if (!prepareOnly) {
      out.println();
      comparison.run(rows, out);
    }
    return 0;
  }

  /** Fails if a variant answers unlike stock, and returns the workload's row of the table. */
  private static List<String> check(Fixtures fixtures, Workload workload, List<String> variants)
      throws IOException {
    List<long[]> timed = Streams.read(fixtures.requests(workload, "timed"));
    List<long[]> sample = timed.subList(0, Math.min(timed.size(), CHECKED_QUERIES));
    Survey stock = finder(fixtures, workload, Comparison.STOCK, sample);
    List<String> cells = new ArrayList<>(List.of(workload.label, format("%.1f", stock.meanHits)));
    cells.add(format("%.2f MB, %.0f", stock.bytes / 1e6, stock.steps));
    for (String variant : variants.subList(1, variants.size())) {
      Survey finder = finder(fixtures, workload, variant, sample);
      if (!finder.answers.equals(stock.answers)) {
        throw new CliException(variant + " answers unlike stock in: " + workload.label);
      }
      cells.add(format("%.2fx, %.1f", (double) finder.bytes / stock.bytes, finder.steps));
    }
    return cells;
  }

  private static Survey finder(
      Fixtures fixtures, Workload workload, String variant, List<long[]> requests)
      throws IOException {
    try (Directory directory = new MMapDirectory(fixtures.index(workload, variant));
        DirectoryReader reader = DirectoryReader.open(directory)) {
      IndexSearcher searcher = Indexes.searcher(reader);
      List<Long> answers = new ArrayList<>();
      long hits = 0;
      for (Query query : Streams.queries(workload, requests)) {
        answers.add(new HitDigest().of(searcher, query));
        hits += searcher.count(query);
      }
      PointValues values = reader.leaves().get(0).reader().getPointValues(DataSet.FIELD);
      PointTraffic traffic = Streams.train(workload, requests).points(DataSet.FIELD);
      return new Survey(
          Indexes.pointsBytes(directory),
          PointsLayout.expectedSteps(values, traffic),
          (double) hits / requests.size(),
          answers);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static String format(String pattern, Object... arguments) {
    return String.format(Locale.ROOT, pattern, arguments);
  }
}

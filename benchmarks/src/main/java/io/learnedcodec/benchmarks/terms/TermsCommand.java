// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import io.learnedcodec.benchmarks.harness.Comparison;
import io.learnedcodec.benchmarks.harness.MarkdownTable;
import io.learnedcodec.benchmarks.harness.Row;
import io.learnedcodec.benchmarks.terms.Workspace.Source;
import io.learnedcodec.cli.CliException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code benchmarks/run terms}. */
@Command(
    name = "terms",
    description = {
      "Times the term dictionary beside Lucene's, on memory-mapped indexes.",
      "Trains on the first half of each stream and times the second. Fails if answers differ."
    },
    footer = "%nExample: benchmarks/run terms --rows 'word lookup' --variants stock,learned")
@SuppressWarnings("NullAway.Init") // picocli injects the spec.
public final class TermsCommand implements Callable<Integer> {
  private static final int MIN_IDS = 1000;

  private static final List<Work> ROWS =
      List.of(
          new Work("word lookup, 1 segment", Source.WORDS_1, Task.LOOKUP),
          new Work("word lookup, 10 segments", Source.WORDS_10, Task.LOOKUP),
          new Work("top-10 AND, 10 segments", Source.WORDS_10, Task.AND),
          new Work("UUID lookup, 10 segments", Source.UUIDS, Task.LOOKUP),
          new Work("UUID lookup, absent", Source.UUIDS, Task.ABSENT_LOOKUP),
          new Work("set of " + Searches.SET_SIZE + " UUIDs", Source.UUIDS, Task.SET),
          new Work("URL lookup", Source.URLS, Task.LOOKUP),
          new Work("padded number lookup", Source.NUMBERS, Task.LOOKUP),
          new Work("Han lookup", Source.HAN, Task.LOOKUP),
          new Work("scan: full sweep", Source.WORDS_1, Task.SWEEP),
          new Work("scan: term ranges", Source.WORDS_1, Task.RANGE),
          new Work("scan: prefixes", Source.WORDS_1, Task.PREFIX),
          new Work("scan: wildcards", Source.WORDS_1, Task.WILDCARD),
          new Work("scan: leading wildcards", Source.WORDS_1, Task.LEADING_WILDCARD),
          new Work("scan: regexps", Source.WORDS_1, Task.REGEXP),
          new Work("scan: fuzzy, 1 edit", Source.WORDS_1, Task.FUZZY_1),
          new Work("scan: fuzzy, 2 edits", Source.WORDS_1, Task.FUZZY_2),
          new Work("write: overwrite " + Overwrites.BATCH + " ids", Source.UUIDS, Task.OVERWRITE),
          new Work("write: index text", Source.SAMPLE, Task.INDEX),
          new Work("write: merge text", Source.SAMPLE, Task.MERGE));

  private record Work(String label, Source source, Task task) {}

  @Option(
      names = "--docs",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Tables of id, title and body (default: Europarl).")
  List<Path> docs = List.of();

  @Option(
      names = "--queries",
      paramLabel = "FILE",
      description = "A table of id and query (default: generated from the documents).")
  @Nullable Path queries;

  @Option(
      names = "--ids",
      paramLabel = "N",
      description = "UUIDs to generate, and twice the other keys (${DEFAULT-VALUE}).")
  int ids = 1_000_000;

  @Option(
      names = "--work",
      paramLabel = "FOLDER",
      description = "Where indexes are kept between runs (${DEFAULT-VALUE}).")
  Path work = Path.of(System.getProperty("java.io.tmpdir"), "learned-codec-terms");

  @Option(names = "--prepare", description = "Build, check and size the indexes, but time nothing.")
  boolean prepareOnly;

  @Option(
      names = "--pages",
      description = "Time nothing, but count the distinct 4 kB pages that the reading rows touch.")
  boolean pages;

  @Option(
      names = "--cold",
      description = "Time the reading rows just after evicting their index from the page cache.")
  boolean cold;

  @Mixin Comparison comparison = new Comparison();
  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    if (ids < MIN_IDS) {
      throw new CliException("--ids must be at least " + MIN_IDS);
    }
    if (cold && (pages || prepareOnly)) {
      throw new CliException("--cold times, so it goes with neither --pages nor --prepare");
    }
    List<Variant> variants =
        Arrays.stream(Variant.values()).filter(v -> comparison.wantsVariant(v.label)).toList();
    List<String> labels = variants.stream().map(variant -> variant.label).toList();
    List<Work> wanted = ROWS.stream().filter(row -> comparison.wantsRow(row.label())).toList();
    if (variants.isEmpty() || wanted.isEmpty()) {
      throw new CliException("--rows and --variants leave nothing to run");
    }

    Workspace workspace = new Workspace(work, docs, queries, ids, spec.commandLine().getErr());
    Map<Source, DataFolder> folders = new EnumMap<>(Source.class);
    List<Row> rows = new ArrayList<>();
    for (Work row : wanted) {
      DataFolder data = workspace.prepare(row.source());
      folders.put(row.source(), data);
      for (Variant variant : variants) {
        workspace.verify(data, variant, row.task());
      }
      rows.add(
          new Row(
              row.label(),
              TermsBenchmark.class,
              row.task().writes() ? "write" : "read",
              Map.of("folder", data.root().toString(), "task", row.task().name()),
              labels));
    }

    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "Text: %s. Queries: %s. All other keys and their streams are generated.%n",
        docs.isEmpty() ? "Europarl" : docs.stream().map(Path::getFileName).toList(),
        queries == null ? "generated" : queries.getFileName());
    out.println("Every variant answers as stock does.");
    printSizes(folders, variants, out);
    List<Work> reading = wanted.stream().filter(row -> !row.task().writes()).toList();
    if (pages) {
      PageCounts counts = new PageCounts(variants, out);
      for (Work row : reading) {
        counts.addRow(row.label(), workspace.prepare(row.source()), row.task());
      }
    } else if (cold) {
      ColdRuns runs = new ColdRuns(variants, out);
      for (Work row : reading) {
        runs.addRow(row.label(), workspace.prepare(row.source()), row.task());
      }
    } else if (!prepareOnly) {
      out.println();
      comparison.run(rows, out);
    }
    return 0;
  }

  private static void printSizes(
      Map<Source, DataFolder> folders, List<Variant> variants, PrintWriter out) throws IOException {
    List<String> header = new ArrayList<>(List.of("dictionary size"));
    variants.forEach(variant -> header.add(variant.label));
    MarkdownTable table = new MarkdownTable(out, header);
    for (Map.Entry<Source, DataFolder> folder : folders.entrySet()) {
      double stock = (double) IndexBuilder.dictionaryBytes(folder.getValue(), Variant.STOCK);
      List<String> cells = new ArrayList<>(List.of(folder.getKey().label));
      for (Variant variant : variants) {
        cells.add(
            variant == Variant.STOCK
                ? MarkdownTable.decimal(stock / 1e6) + " MB"
                : MarkdownTable.times(
                    IndexBuilder.dictionaryBytes(folder.getValue(), variant) / stock));
      }
      table.row(cells);
    }
  }
}

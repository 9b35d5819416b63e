// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.paper;

import static io.learnedcodec.benchmarks.harness.MarkdownTable.decimal;

import io.learnedcodec.benchmarks.harness.Comparison;
import io.learnedcodec.benchmarks.harness.MarkdownTable;
import io.learnedcodec.benchmarks.harness.Row;
import io.learnedcodec.benchmarks.harness.Timings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code benchmarks/run paper}. */
@Command(
    name = "paper",
    description = {
      "Repeats the paper's experiments with this codec's rules for heights and splits.",
      "Given data, it runs the experiments on that data; otherwise the synthetic ones."
    },
    footer = {"%nExample:", "  benchmarks/run paper --ngrams ngrams/"})
public final class PaperCommand implements Callable<Integer> {
  private static final List<String> LISTS =
      List.of(SkipListBenchmark.CLASSIC, Comparison.NO_PROFILE, Comparison.LEARNED);

  @Option(
      names = "--ngrams",
      paramLabel = "DIR",
      description =
          "CSV files of ngram,freq. Prints a tab-separated row for each: name, entropy, balanced depth, learned depth.")
  @Nullable Path ngrams;

  @Option(
      names = "--drift",
      paramLabel = "FILE",
      description = "A table of date, query, country and popularity, over 18 days or more.")
  @Nullable Path drift;

  @Mixin Comparison comparison = new Comparison();

  @Spec CommandSpec spec = CommandSpec.create();

  public PaperCommand() {}

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (ngrams != null) {
      Ngrams.report(ngrams, out);
    }
    if (drift != null) {
      skipLists(out, "gap in days", drift.toAbsolutePath().toString(), "0", "3", "7", "14");
    }
    if (ngrams == null && drift == null) {
      KdExperiments trees = new KdExperiments(out);
      trees.dimensions();
      trees.noise();
      trees.smoothness();
      skipLists(
          out, "Zipf exponent", SkipListBenchmark.ZIPF, "0", "1.01", "1.25", "1.5", "1.75", "2");
    }
    return 0;
  }

  private void skipLists(PrintWriter out, String title, String source, String... settings)
      throws IOException {
    out.printf("%nSkip list: mean steps, then speed as a multiple of the classic list's%n");
    MarkdownTable table =
        new MarkdownTable(
            out,
            title,
            "keys",
            "entropy",
            "classic",
            "no profile",
            "learned",
            "speed, no profile",
            "speed, learned");
    for (String setting : Arrays.stream(settings).filter(comparison::wantsRow).toList()) {
      KeyStream stream = SkipListBenchmark.stream(source, Double.parseDouble(setting));
      double[] actual = stream.actual();
      List<String> cells =
          new ArrayList<>(
              List.of(
                  setting, Integer.toString(stream.keys()), decimal(Frequencies.entropy(actual))));
      for (String variant : LISTS) {
        cells.add(
            decimal(
                Frequencies.mean(actual, SkipListBenchmark.list(variant, stream).stepsByKey())));
      }
      Map<String, String> params = Map.of("source", source, "setting", setting);
      Timings timings =
          comparison.time(new Row(setting, SkipListBenchmark.class, "search", params, LISTS));
      cells.add(timings.speed(Comparison.NO_PROFILE, SkipListBenchmark.CLASSIC));
      cells.add(timings.speed(Comparison.LEARNED, SkipListBenchmark.CLASSIC));
      table.row(cells);
    }
  }
}

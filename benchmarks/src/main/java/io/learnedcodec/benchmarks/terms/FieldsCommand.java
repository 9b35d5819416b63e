// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import io.learnedcodec.benchmarks.harness.ChildJvm;
import io.learnedcodec.benchmarks.harness.MarkdownTable;
import io.learnedcodec.cli.CliException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code benchmarks/run fields}. */
@Command(
    name = "fields",
    description =
        "Measures the heap of an open segment that has many small fields, beside stock's.",
    footer = "%nExample: benchmarks/run fields --fields 20000")
@SuppressWarnings("NullAway.Init") // picocli injects the spec.
public final class FieldsCommand implements Callable<Integer> {
  @Option(names = "--fields", paramLabel = "N", description = "How many (${DEFAULT-VALUE}).")
  int fields = 5000;

  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (fields < 1) {
      throw new CliException("--fields must be at least 1");
    }
    List<String> lines =
        new ChildJvm(FieldsTrial.class, List.of("-Xmx1g", "-XX:+UseSerialGC"))
            .runInScratch(List.of(Integer.toString(fields)), fields + " fields do not fit 1 GB");
    MarkdownTable table =
        new MarkdownTable(
            spec.commandLine().getOut(), "heap, " + fields + " fields of", "stock", "learned");
    for (String line : lines) {
      List<String> cells = List.of(line.split(" ", -1));
      double stock = Double.parseDouble(cells.get(1));
      table.row(
          cells.get(0),
          MarkdownTable.decimal(stock / 1e6) + " MB",
          MarkdownTable.times(Double.parseDouble(cells.get(2)) / stock));
    }
    return 0;
  }
}

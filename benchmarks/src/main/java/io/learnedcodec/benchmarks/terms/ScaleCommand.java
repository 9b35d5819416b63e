// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import io.learnedcodec.benchmarks.harness.ChildJvm;
import io.learnedcodec.benchmarks.harness.MarkdownTable;
import io.learnedcodec.cli.CliException;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code benchmarks/run terms-scale}. */
@Command(
    name = "terms-scale",
    description = {
      "Merges 50 segments of ever more unique ids into one, in a JVM with a small heap.",
      "Shows the time for each id, and the heap that the segment holds once it is open."
    },
    footer = "%nExample: benchmarks/run terms-scale --ids 1000000,10000000")
@SuppressWarnings("NullAway.Init") // picocli injects the spec.
public final class ScaleCommand implements Callable<Integer> {
  private static final int HEAP_MB = 256;

  @Option(
      names = "--ids",
      split = ",",
      paramLabel = "N",
      defaultValue = "500000,5000000,50000000",
      description = "The sizes to try (${DEFAULT-VALUE}). Each million needs 80 MB of disk.")
  List<Integer> sizes;

  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (sizes.stream().anyMatch(size -> size < 100)) {
      throw new CliException("--ids must be at least 100");
    }
    PrintWriter out = spec.commandLine().getOut();
    out.printf("Java %s with -Xmx%dm.%n", Runtime.version(), HEAP_MB);
    MarkdownTable table =
        new MarkdownTable(out, "codec", "ids", "merge", "for each id", "heap of the open segment");
    for (int ids : sizes) {
      List<String> result = runTrial(ids);
      double nanos = Double.parseDouble(result.get(0));
      table.row(
          Variant.NO_PROFILE.label,
          Integer.toString(ids),
          MarkdownTable.duration(nanos),
          MarkdownTable.duration(nanos / ids),
          MarkdownTable.decimal(Double.parseDouble(result.get(1)) / 1e3) + " kB");
    }
    return 0;
  }

  private List<String> runTrial(int ids) throws IOException, InterruptedException {
    return new ChildJvm(ScaleTrial.class, List.of("-Xmx" + HEAP_MB + "m", "-XX:+UseSerialGC"))
        .runInScratch(
            List.of(Integer.toString(ids)),
            "failed to merge " + ids + " ids in " + HEAP_MB + " MB");
  }
}

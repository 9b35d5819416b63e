// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.points;

import io.learnedcodec.benchmarks.harness.ChildJvm;
import io.learnedcodec.benchmarks.harness.Comparison;
import io.learnedcodec.benchmarks.harness.MarkdownTable;
import io.learnedcodec.cli.CliException;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs a {@link MergeTrial} for each size. */
@Command(
    name = "points-scale",
    description = "Merges many points in a small heap, and measures the open segment's heap.",
    footer = "%nExample: benchmarks/run points-scale --points 1000000,10000000 --dims 2")
@SuppressWarnings("NullAway.Init") // picocli fills in the annotated fields.
public final class PointsScaleCommand implements Callable<Integer> {
  private static final int HEAP_MB = 256;

  @Spec CommandSpec spec;

  @Option(
      names = "--points",
      split = ",",
      paramLabel = "N",
      description = "Sizes (${DEFAULT-VALUE}).")
  List<Integer> sizes = List.of(3_000_000, 30_000_000);

  @Option(
      names = "--dims",
      split = ",",
      paramLabel = "N",
      description = "1, 2 or both (the default).")
  List<Integer> dimensions = List.of(2, 1);

  @Option(
      names = "--variants",
      split = ",",
      paramLabel = "NAME",
      description = "Of stock, no-profile and learned (${DEFAULT-VALUE}).")
  List<String> variants = List.of(Comparison.STOCK, Comparison.LEARNED);

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!List.of(1, 2).containsAll(dimensions)
        || !List.of(Comparison.STOCK, Comparison.NO_PROFILE, Comparison.LEARNED)
            .containsAll(variants)
        || sizes.stream().anyMatch(size -> size < 1)) {
      throw new CliException("--points, --dims or --variants is out of range: see --help");
    }
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "Java %s; one merge of ten segments in a heap of %d MB.%n", Runtime.version(), HEAP_MB);
    List<String> header = new ArrayList<>(List.of("dimensions", "points", "variant"));
    header.addAll(MergeTrial.COLUMNS);
    MarkdownTable table = new MarkdownTable(out, header);
    for (int dims : dimensions) {
      for (int points : sizes) {
        for (String variant : variants) {
          List<String> cells = new ArrayList<>(List.of("" + dims, "" + points, variant));
          cells.addAll(trial(variant, dims, points));
          table.row(cells);
        }
      }
    }
    return 0;
  }

  private List<String> trial(String variant, int dims, int points)
      throws IOException, InterruptedException {
    return new ChildJvm(MergeTrial.class, List.of("-Xmx" + HEAP_MB + "m"))
        .runInScratch(
            List.of(variant, Integer.toString(dims), Integer.toString(points)),
            "merging " + points + " points failed under " + variant);
  }
}

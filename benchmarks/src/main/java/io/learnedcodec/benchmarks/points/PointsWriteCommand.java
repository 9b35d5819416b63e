// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.points;

import io.learnedcodec.benchmarks.harness.Comparison;
import io.learnedcodec.benchmarks.harness.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** Times {@link WriteBenchmark} on each data set. */
@Command(
    name = "points-write",
    description = "Times indexing and merging points beside Lucene's BKD tree.",
    defaultValueProvider = PointsWriteCommand.FewIterations.class,
    footer = "%nExample: benchmarks/run points-write --flights flights.tsv.gz")
@SuppressWarnings("NullAway.Init") // picocli fills in the annotated fields.
public final class PointsWriteCommand implements Callable<Integer> {
  /** The workload whose profile each data set is written with. */
  private static final List<Workload> WORKLOADS =
      List.of(
          Workload.CLUSTERED_EXACT,
          Workload.SMALL_BOX,
          Workload.TIME_SLOT,
          Workload.PRICE_BAND,
          Workload.LOW_CARDINALITY);

  @Spec CommandSpec spec;
  @Mixin Sources sources;
  @Mixin Comparison comparison;

  /** One operation takes seconds. */
  static final class FewIterations implements IDefaultValueProvider {
    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
      Map<String, String> defaults =
          Map.of("--forks", "1", "--warmups", "2", "--iterations", "3", "--millis", "1000");
      return argument instanceof OptionSpec option ? defaults.get(option.longestName()) : null;
    }
  }

  @Override
  public Integer call() throws IOException {
    Fixtures fixtures = new Fixtures(sources);
    List<String> variants = List.of(Comparison.STOCK, Comparison.NO_PROFILE, Comparison.LEARNED);
    List<Row> rows = new ArrayList<>();
    for (Workload workload : WORKLOADS) {
      String label = "index and merge " + workload.data.label();
      if (comparison.wantsRow(label)) {
        Map<String, String> params =
            Map.of(
                "dataName", workload.data.name(),
                "valuesFile", fixtures.valuesFile(workload.data).toString(),
                "profileFile", fixtures.profile(workload, Comparison.LEARNED).toString());
        rows.add(new Row(label, WriteBenchmark.class, "indexAndMerge", params, variants));
      }
    }
    spec.commandLine().getOut().println(sources.describe());
    comparison.run(rows, spec.commandLine().getOut());
    return 0;
  }
}

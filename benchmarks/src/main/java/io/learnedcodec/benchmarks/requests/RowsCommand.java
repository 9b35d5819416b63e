// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.DurationConverter;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.replay.Agreement;
import io.learnedcodec.cli.replay.Replay;
import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.cli.replay.Timings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * A benchmark that prints a table with a row for each stream of requests.
 *
 * <p>A row warms up on the first half of its stream, and then sends each request of the second half
 * once. So a cache answers only what the stream itself repeats, and does so for every variant. The
 * rows run in the order of their list, in which those that change the index must come last.
 */
@Command(sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the spec
public abstract class RowsCommand implements Callable<Integer> {
  private static final String RESTART = "restart";
  private static final String MERGE = "merge";
  private static final int WARM_UP_PARTS = 5;
  private static final int CACHED_FILTERS = 400;
  private static final double MAX_REFUSED_SHARE = 0.02;

  /** The JVM warms up for as long as all rows take, but for no longer than this many take. */
  private static final int JVM_WARM_UP_ROWS = 4;

  /**
   * Several clients fall idle one by one at the end of a turn, so their turns are this much longer.
   */
  private static final int SHARED_TURN_FACTOR = 3;

  @Option(
      names = "--rows",
      split = ",",
      paramLabel = "NAME",
      description =
          "Times only these. Two more rows run only when named: restart (the first requests after"
              + " one, and the heap) and merge.")
  private List<String> rowNames = new ArrayList<>();

  @Option(
      names = "--time",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "The most that a row takes, a fifth of it to warm up (default: 20s).")
  private Duration time = Duration.ofSeconds(20);

  @Option(
      names = "--warm-up",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "How long the JVM warms up first (default: the time of up to four rows).")
  private @Nullable Duration warmUp;

  @Option(
      names = "--requests",
      paramLabel = "N",
      description = "The most requests that a row times (default: ${DEFAULT-VALUE}).")
  private int maxRequests = 3_000;

  @Option(names = "--clients", paramLabel = "N", description = "Runs every row with N clients.")
  private @Nullable Integer clients;

  @Option(names = "--chart", paramLabel = "FILE", description = "Also draws the means, as SVG.")
  private @Nullable Path chartFile;

  @Option(names = "--prepare", description = "Only writes the indexes, and prints their sizes.")
  private boolean prepare;

  @Mixin private final TestbedOptions options;

  @Spec private CommandSpec spec;

  /** Takes the variants that the benchmark runs by default. */
  protected RowsCommand(Setup baseline, Setup... variants) {
    options = new TestbedOptions(baseline, variants);
  }

  /** Returns every row of the benchmark. This is called once, before {@link #dataset}. */
  protected abstract List<Row> rows() throws IOException;

  protected abstract Dataset dataset(List<Row> rows) throws IOException;

  @Override
  public Integer call() throws IOException {
    List<Row> all = rows();
    check(all);
    List<Row> chosen = all.stream().filter(this::isChosen).toList();
    Dataset dataset = dataset(all);
    PrintWriter out = spec.commandLine().getOut();
    Progress progress = new Progress(spec.commandLine().getErr());
    try (Testbed testbed = new Testbed(dataset, options, progress)) {
      Costs costs = new Costs(testbed, out);
      if (prepare) {
        costs.printSizes();
        return 0;
      }
      boolean restarts = rowNames.contains(RESTART);
      progress.step("Warming up");
      warmUp(
          testbed,
          all.stream().filter(row -> isChosen(row) || (restarts && row.typical())).toList());

      SpeedTable table = new SpeedTable(testbed, out, progress);
      SpeedChart chart = new SpeedChart(testbed.variants());
      for (Row row : chosen) {
        chart.add(row, time(clients == null ? row : row.withClients(clients), testbed, table));
      }
      table.print();
      if (chartFile != null) {
        chart.write(dataset.size(), chartFile);
      }
      costs.printSizes();
      if (restarts) {
        costs.printRestarts(first(Row.mix(all, Row::later)));
      }
      if (rowNames.contains(MERGE)) {
        costs.printMerges(time);
      }
    }
    return 0;
  }

  private boolean isChosen(Row row) {
    return rowNames.isEmpty() || rowNames.contains(row.name());
  }

  private void check(List<Row> rows) {
    List<String> names =
        Stream.concat(rows.stream().map(Row::name), Stream.of(RESTART, MERGE)).toList();
    if (!names.containsAll(rowNames)) {
      throw new CliException("--rows takes any of " + String.join(", ", names));
    }
    if (maxRequests < 1 || (clients != null && clients < 1)) {
      throw new CliException("--requests and --clients must be at least 1");
    }
    if (chartFile != null && !Files.isDirectory(chartFile.toAbsolutePath().resolveSibling("."))) {
      throw new CliException("--chart: the folder of " + chartFile + " does not exist");
    }
  }

  /**
   * Has the JVM compile every kind of search, so that the first row is as warm as the last. Each
   * variant gets the same time, since a slow one would leave the others too few requests.
   */
  private void warmUp(Testbed testbed, List<Row> rows) throws IOException {
    Duration total =
        warmUp != null ? warmUp : time.multipliedBy(Math.min(JVM_WARM_UP_ROWS, rows.size()));
    Map<String, List<Request>> searches = new LinkedHashMap<>();
    for (Row row : rows) {
      List<Request> some = first(row.earlier()).stream().filter(r -> !r.isUpdate()).toList();
      searches.put(row.name(), some);
      // The first requests tell the plugin which columns to build.
      testbed.replay().withTurn(row.turn()).once(some, Duration.ZERO);
    }
    testbed.awaitColumns();
    for (List<Request> some : searches.values()) {
      for (Variant variant : testbed.variants()) {
        testbed
            .replay(List.of(variant), (unused, turn) -> turn.run())
            .once(some, total.dividedBy((long) rows.size() * testbed.variants().size()));
      }
    }
  }

  private Timings<Variant> time(Row row, Testbed testbed, SpeedTable table) throws IOException {
    int turn = row.turn() * (row.clients() == 1 ? 1 : SHARED_TURN_FACTOR * row.clients());
    Replay<Variant, Request> replay = testbed.replay().withClients(row.clients()).withTurn(turn);
    Duration rowWarmUp = time.dividedBy(WARM_UP_PARTS);
    List<Request> earlier = first(row.earlier());
    List<Request> updates = earlier.stream().filter(Request::isUpdate).toList();
    if (updates.isEmpty()) {
      List<String> filters = popularFilters(earlier);
      for (Variant variant : testbed.variants()) {
        testbed.cacheFilters(variant, filters);
      }
    } else {
      // A warm-up among slow searches would have too few commits to compile their code.
      replay.once(updates, rowWarmUp);
    }
    for (Variant variant : testbed.variants()) {
      testbed.probe(variant, Probe.Action.CLEAR_RESULTS);
    }
    replay.once(earlier, rowWarmUp);
    testbed.awaitColumns();

    List<Request> later = first(row.later());
    table.beginRow();
    Replay.Result<Variant> result = replay.once(later, time.minus(rowWarmUp));
    Agreement answers = result.agreement();
    if (answers.refused() > MAX_REFUSED_SHARE * answers.identical()) {
      throw new CliException(row.name() + ": " + answers.examples().get(0));
    }
    table.endRow(row, result.timings());
    return result.timings();
  }

  /**
   * Returns the filters that a long stream would leave in the cache, the most popular last. The
   * warm-up is too short for that, and would leave a slow variant with the emptiest cache.
   */
  private static List<String> popularFilters(List<Request> requests) {
    Multiset<String> filters = LinkedHashMultiset.create();
    requests.forEach(request -> filters.addAll(request.values("fq")));
    return Lists.reverse(
        Multisets.copyHighestCountFirst(filters).elementSet().stream()
            .filter(filter -> filters.count(filter) > 1)
            .limit(CACHED_FILTERS)
            .toList());
  }

  private List<Request> first(List<Request> stream) {
    return List.copyOf(stream.subList(0, Math.min(maxRequests, stream.size())));
  }
}

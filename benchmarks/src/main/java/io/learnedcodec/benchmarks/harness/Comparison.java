// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.harness;

import io.learnedcodec.cli.CliException;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.lucene.util.IOUtils;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Option;

/**
 * A picocli mixin that times rows under JMH and prints them as multiples of stock's speed.
 *
 * <p>Every variant runs in JVMs of its own, so that none sees call sites that another has made
 * polymorphic. A row's JVMs are alive together and take turns, one short iteration each. A shared
 * machine changes its speed from second to second, and this way that hits all of them alike.
 */
public final class Comparison {
  /** The variant that all others are measured against. */
  public static final String STOCK = "stock";

  /** This codec without a profile. */
  public static final String NO_PROFILE = "no-profile";

  /** This codec, trained on the first part of the stream. */
  public static final String LEARNED = "learned";

  /** This codec, trained on keys that the stream does not ask for. */
  public static final String WRONG = "wrong";

  @Option(
      names = "--rows",
      paramLabel = "REGEX",
      description = "Only rows whose label has a match.")
  Pattern rows = Pattern.compile("");

  @Option(
      names = "--variants",
      split = ",",
      paramLabel = "NAME",
      description = "Only these columns.")
  List<String> variants = List.of();

  @Option(
      names = "--forks",
      paramLabel = "N",
      description = "JVMs for each cell (${DEFAULT-VALUE}).")
  int forks = 2;

  @Option(
      names = "--warmups",
      paramLabel = "N",
      description = "Warm-up iterations (${DEFAULT-VALUE}).")
  int warmups = 20;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "Iterations timed in a fork (${DEFAULT-VALUE}).")
  int iterations = 20;

  @Option(
      names = "--millis",
      paramLabel = "N",
      description = "Length of an iteration (${DEFAULT-VALUE}).")
  int millis = 100;

  /** Whether {@code --rows} lets a row run, so that the data of others need not be prepared. */
  public boolean wantsRow(String label) {
    return rows.matcher(label).find();
  }

  /** Whether {@code --variants} lets a variant run. */
  public boolean wantsVariant(String variant) {
    return variants.isEmpty() || variants.contains(variant);
  }

  /** Times the wanted rows, and prints each as it ends. */
  public void run(List<Row> all, PrintWriter out) {
    List<Row> wanted = all.stream().filter(row -> wantsRow(row.label())).toList();
    List<String> columns =
        wanted.stream()
            .flatMap(row -> row.variants().stream())
            .distinct()
            .filter(this::wantsVariant)
            .toList();
    if (columns.isEmpty()) {
      throw new CliException("--rows and --variants leave nothing to run");
    }
    out.printf(
        "Java %s; medians of %d forks of %d iterations of %d ms, after %d to warm up.%n",
        Runtime.version(), forks, iterations, millis, warmups);
    List<String> header = new ArrayList<>(List.of("work"));
    header.addAll(columns);
    header.addAll(List.of(LEARNED + " / " + NO_PROFILE, "error"));
    MarkdownTable table = new MarkdownTable(out, header);
    for (Row row : wanted) {
      table.row(cells(row, columns, time(row)));
    }
  }

  /** Times one row under its wanted variants. */
  public Timings time(Row row) {
    Timings timings = new Timings();
    List<String> order = new ArrayList<>(row.variants());
    order.removeIf(variant -> !wantsVariant(variant));
    for (int fork = 0; fork < forks; fork++) {
      takeTurns(row, order, timings);
    }
    return timings;
  }

  /** Stock's cell is a time, as is any cell of a row where stock did not run. */
  static List<String> cells(Row row, List<String> columns, Timings timings) {
    List<String> cells = new ArrayList<>(List.of(row.label()));
    for (String variant : columns) {
      boolean asTime = timings.has(variant) && (variant.equals(STOCK) || !timings.has(STOCK));
      cells.add(
          asTime ? MarkdownTable.duration(timings.nanos(variant)) : timings.speed(variant, STOCK));
    }
    cells.add(timings.speed(LEARNED, NO_PROFILE));
    cells.add(timings.error(LEARNED, STOCK));
    return cells;
  }

  private void takeTurns(Row row, List<String> names, Timings timings) {
    Map<String, Fork> started = new LinkedHashMap<>();
    try {
      for (String variant : names) {
        started.put(variant, new Fork(options(row, variant)));
      }
      List<Fork> order = new ArrayList<>(started.values());
      Random random = new Random(0);
      for (int round = 0; round < warmups + iterations; round++) {
        Collections.shuffle(order, random);
        for (Fork fork : order) {
          fork.iterate();
        }
      }
      started.forEach(
          (variant, fork) -> fork.nanos().forEach(nanos -> timings.add(variant, nanos)));
    } catch (IOException | IllegalStateException e) {
      throw new IllegalStateException(row.label() + " failed", e);
    } finally {
      IOUtils.closeWhileHandlingException(started.values());
    }
  }

  private ChainedOptionsBuilder options(Row row, String variant) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Pattern.quote(row.benchmark().getName() + "." + row.method()) + "$")
            .param("variant", variant)
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(1)
            .warmupIterations(warmups)
            .warmupTime(TimeValue.milliseconds(millis))
            .measurementIterations(iterations)
            .measurementTime(TimeValue.milliseconds(millis))
            .jvmArgsPrepend("-Xms768m", "-Xmn256m", "-XX:+UseParallelGC", "-XX:+AlwaysPreTouch")
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    row.params().forEach(options::param);
    return options;
  }
}

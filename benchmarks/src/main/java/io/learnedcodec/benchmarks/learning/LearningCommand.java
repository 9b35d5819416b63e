// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.learning;

import io.learnedcodec.benchmarks.harness.MarkdownTable;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.data.Doc;
import io.learnedcodec.cli.data.Queries;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * Measures what the search component costs on a real node.
 *
 * <p>A difference under 1% is lost in the noise between two runs. So one core has each handler
 * twice, with the component and without, and every request goes to both in turn. The work that the
 * component leaves to its background thread is read from that thread's CPU time.
 */
@Command(name = "learning", description = "What live learning costs a Solr node.")
public final class LearningCommand implements Callable<Integer> {
  private static final int PAIRS_PER_BLOCK = 100;
  private static final int IDS_PER_LIST = 200;

  @Spec
  @SuppressWarnings("NullAway.Init")
  CommandSpec spec;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "Time measured for a row, after half as much to warm up (${DEFAULT-VALUE}).")
  int seconds = 50;

  @Option(
      names = "--rows",
      paramLabel = "REGEX",
      description = "Only rows whose label has a match.")
  Pattern rows = Pattern.compile("");

  private final Random random = new Random(1);

  @Override
  public Integer call() throws IOException {
    if (seconds < 1) {
      throw new CliException("--seconds must be at least 1");
    }
    PrintWriter out = spec.commandLine().getOut();
    List<Doc> docs = Doc.europarl();
    try (TwinHandlers node = new TwinHandlers(docs, random)) {
      out.printf(
          "Java %s; %d Europarl documents, generated requests, one client, default settings.%n",
          Runtime.version(), docs.size());
      MarkdownTable table =
          new MarkdownTable(out, "request", "time", "added to it", "in the background", "cost");
      for (Work work : workloads(docs)) {
        if (rows.matcher(work.label()).find()) {
          time(node, work, Duration.ofSeconds(seconds).dividedBy(2));
          table.row(measure(node, work));
        }
      }
    }
    return 0;
  }

  private record Work(String label, String handler, Supplier<String[]> params) {}

  /** The nanoseconds that a block of requests took at each handler. */
  private record Block(long plain, long learning) {}

  private List<Work> workloads(List<Doc> docs) {
    List<String> queries = Queries.generate(docs, 100_000, random);
    Supplier<String> words = () -> queries.get(random.nextInt(queries.size()));
    Supplier<String> id = () -> docs.get(random.nextInt(docs.size())).id();
    Supplier<String> ids =
        () -> Stream.generate(id).limit(IDS_PER_LIST).collect(Collectors.joining(","));
    return List.of(
        new Work(
            "edismax on 2 fields",
            TwinHandlers.SEARCH,
            () -> new String[] {"defType", "edismax", "qf", "title body", "q", words.get()}),
        new Work(
            "200 ids", TwinHandlers.SEARCH, () -> new String[] {"q", "{!terms f=id}" + ids.get()}),
        new Work(
            "distance query",
            TwinHandlers.SEARCH,
            () ->
                new String[] {
                  "q", "{!geofilt sfield=location d=100 pt=" + TwinHandlers.place(random) + "}"
                }),
        new Work("real-time get", TwinHandlers.GET, () -> new String[] {"id", id.get()}));
  }

  private List<String> measure(TwinHandlers node, Work work) throws IOException {
    double cpuBefore = node.backgroundCpuNanos();
    List<Block> blocks = time(node, work, Duration.ofSeconds(seconds));
    double plain = blocks.stream().mapToLong(Block::plain).sum();
    double background = (node.backgroundCpuNanos() - cpuBefore) / plain;

    double[] added =
        blocks.stream().mapToDouble(b -> (double) b.learning() / b.plain() - 1).sorted().toArray();
    int middle = added.length / 2;
    // With 95% confidence, the true median is within the root of the count of ranks of this one.
    int ranks = Math.min((int) Math.sqrt(added.length), (added.length - 1) / 2);
    double margin = (added[middle + ranks] - added[middle - ranks]) / 2;
    return List.of(
        work.label(),
        MarkdownTable.duration(plain / blocks.size() / PAIRS_PER_BLOCK),
        percent(added[middle]) + " ± " + percent(margin),
        percent(background),
        percent(added[middle] + background));
  }

  private List<Block> time(TwinHandlers node, Work work, Duration length) throws IOException {
    List<Block> blocks = new ArrayList<>();
    for (long end = System.nanoTime() + length.toNanos(); System.nanoTime() - end < 0; ) {
      long[] nanos = new long[2];
      for (int pair = 0; pair < PAIRS_PER_BLOCK; pair++) {
        String[] params = work.params().get();
        // The second of two equal requests is faster, so each handler is second equally often.
        for (int turn = pair; turn < pair + 2; turn++) {
          nanos[turn % 2] += node.time(work.handler(), turn % 2 == 1, params);
        }
      }
      blocks.add(new Block(nanos[0], nanos[1]));
    }
    return blocks;
  }

  private static String percent(double share) {
    return MarkdownTable.decimal(100 * share) + "%";
  }
}

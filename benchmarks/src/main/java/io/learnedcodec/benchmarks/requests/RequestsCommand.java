// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import io.learnedcodec.benchmarks.harness.TextTables;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.DurationConverter;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.Scratch;
import io.learnedcodec.cli.data.Queries;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.solr.client.api.util.SolrVersion;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code benchmarks/run requests}. */
@Command(
    name = "requests",
    sortOptions = false,
    description = {
      "Times searches of a large index on a real node over HTTP, with Solr's default caches.",
      "Four cores have the same 10 segments: stock, stock with the query component, learned with no"
          + " profile, and trained. The first half of the queries trains, and the second is timed."
    },
    footer = {
      "%nExample:",
      "  benchmarks/run requests --docs corpus/{foldoc,gcide,jargon,wn}.tsv.gz \\",
      "      --queries trec05.tsv.gz --rows any,mm --variants trained"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the spec
public final class RequestsCommand implements Callable<Integer> {
  private static final String MERGE = "merge";
  private static final int MIN_SIZE = 1_000;

  /** The first warm-up takes as long as this many rows. Solr's request path compiles slowly. */
  private static final int WARM_UP_ROWS = 4;

  private static final List<String> NODE_OPTIONS =
      List.of("-Xms4g", "-Xmx4g", "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC");

  @Mixin private final TextTables text = new TextTables();

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "Documents, each of two random entries of the tables (${DEFAULT-VALUE}).")
  private int size = 3_000_000;

  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "Keeps the indexes for the next run (${DEFAULT-VALUE}).")
  private Path work = Path.of(System.getProperty("java.io.tmpdir"), "learned-codec-requests");

  @Option(
      names = "--rows",
      split = ",",
      paramLabel = "NAME",
      completionCandidates = RowNames.class,
      description = "Only these: ${COMPLETION-CANDIDATES}.")
  private List<String> rows = new ArrayList<>();

  @Option(
      names = "--variants",
      split = ",",
      paramLabel = "NAME",
      description = "Only these, beside stock: component, no-profile, trained.")
  private List<Variant> wantedVariants = new ArrayList<>();

  @Option(
      names = "--time",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "The most that a row takes, a fifth of it to warm up (default: 30s).")
  private Duration time = Duration.ofSeconds(30);

  @Option(
      names = "--requests",
      paramLabel = "N",
      description = "The most requests that a row times (${DEFAULT-VALUE}).")
  private int requests = 3_000;

  @Option(
      names = "--merges",
      paramLabel = "N",
      description = "Merges timed of each variant (${DEFAULT-VALUE}).")
  private int merges = 6;

  @Option(names = "--chart", paramLabel = "FILE", description = "Also draws the means, as SVG.")
  private @Nullable Path chartFile;

  @Option(names = "--rebuild", description = "Writes the learned indexes of this run again.")
  private boolean rebuild;

  @Option(names = "--prepare", description = "Only writes the indexes, and prints their sizes.")
  private boolean prepare;

  @Option(
      names = "--jvm",
      paramLabel = "OPTION",
      description = "An option for Solr's JVM, such as a profiler's. Can be repeated.")
  private List<String> jvm = new ArrayList<>();

  @Spec private CommandSpec spec;

  /** What {@code --rows} takes. */
  static final class RowNames implements Iterable<String> {
    static final List<String> ALL =
        Stream.concat(Stream.of(Workload.values()).map(Workload::toString), Stream.of(MERGE))
            .toList();

    @Override
    public Iterator<String> iterator() {
      return ALL.iterator();
    }
  }

  @Override
  public Integer call() throws IOException {
    List<String> queries = Queries.read(text.queries());
    check(queries);
    List<Workload> workloads =
        Stream.of(Workload.values()).filter(workload -> isWanted(workload.toString())).toList();
    List<Variant> variants = Stream.of(Variant.values()).filter(this::isWanted).toList();
    List<Variant> writers = variants.stream().filter(v -> v != Variant.COMPONENT).toList();
    List<Copy> searched =
        workloads.stream().flatMap(row -> variants.stream().map(row::copy)).distinct().toList();
    Set<Copy> kept = new LinkedHashSet<>(List.of(Copy.STOCK));
    searched.forEach(copy -> kept.add(copy.source()));
    if (isWanted(MERGE)) {
      writers.forEach(variant -> kept.add(new Copy(variant, Copy.Condition.PLAIN)));
    }

    PrintWriter out = spec.commandLine().getOut();
    Progress progress = new Progress(spec.commandLine().getErr());
    Workspace workspace =
        new Workspace(work, new Workspace.Inputs(text.docs(), size, queries), progress);
    progress.step("Starting Solr");
    // In the work folder, since hard links cannot leave a file system.
    try (Scratch scratch = new Scratch(work);
        Node node =
            new Node(scratch, Stream.concat(NODE_OPTIONS.stream(), jvm.stream()).toList())) {
      for (Copy copy : kept) {
        if (rebuild) {
          workspace.discard(copy);
        }
        workspace.build(copy, node);
      }
      WriteCosts costs = new WriteCosts(node, workspace);
      costs.printSizes(List.copyOf(kept), out);
      if (!prepare && !workloads.isEmpty()) {
        for (Copy copy : searched) {
          load(copy, workspace, node);
        }
        progress.step("Warming up");
        race(node, workspace, workloads, variants, queries);
      }
      if (!prepare && isWanted(MERGE)) {
        costs.printMerges(writers, merges, out);
      }
    }
    return 0;
  }

  private void check(List<String> queries) {
    if (!RowNames.ALL.containsAll(rows)) {
      throw new CliException("--rows takes any of " + RowNames.ALL);
    }
    if (size < MIN_SIZE) {
      throw new CliException("--size must be at least " + MIN_SIZE);
    }
    if (requests < 1 || merges < 1) {
      throw new CliException("--requests and --merges must be at least 1");
    }
    if (chartFile != null && !Files.isDirectory(chartFile.toAbsolutePath().resolveSibling("."))) {
      throw new CliException("--chart: the folder of " + chartFile + " does not exist");
    }
    if (queries.size() < 2) {
      throw new CliException("it takes two queries: one to train on and one to time");
    }
  }

  private boolean isWanted(String row) {
    return rows.isEmpty() || rows.contains(row);
  }

  private boolean isWanted(Variant variant) {
    return variant == Variant.STOCK || wantedVariants.isEmpty() || wantedVariants.contains(variant);
  }

  private static void load(Copy copy, Workspace workspace, Node node) throws IOException {
    CoreFolder folder = node.folder(copy.name());
    folder.configure(copy);
    folder.share(workspace.folder(copy));
    if (copy.condition() == Copy.Condition.DELETES) {
      Indexes.deleteSome(folder.index());
    }
    node.load(copy.name());
  }

  private void race(
      Node node,
      Workspace workspace,
      List<Workload> workloads,
      List<Variant> variants,
      List<String> queries)
      throws IOException {
    List<String> earlier = Workload.earlier(queries);
    workspace.preload(workloads.stream().flatMap(row -> variants.stream().map(row::copy)));
    // The JVM sees every kind of search first, so that the first row is as warm as the last.
    for (Workload workload : workloads) {
      new Race(node, workload, variants)
          .pass(first(earlier), time.multipliedBy(WARM_UP_ROWS).dividedBy(workloads.size()));
    }
    SearchTable table = new SearchTable(spec.commandLine().getOut(), variants);
    SearchChart chart = new SearchChart(variants);
    List<String> later = first(Workload.later(queries));
    for (Workload workload : workloads) {
      workspace.preload(variants.stream().map(workload::copy));
      Race.Result result = new Race(node, workload, variants).run(earlier, later, time);
      table.add(workload, result);
      chart.add(workload, result.rounds());
    }
    if (chartFile != null) {
      String documents = Figures.count(size, "document", "documents");
      chart.write(
          "Mean speed of whole requests on " + documents + ", Solr " + SolrVersion.LATEST,
          chartFile);
    }
  }

  private List<String> first(List<String> queries) {
    return queries.subList(0, Math.min(requests, queries.size()));
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.demo;

import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.Scratch;
import io.learnedcodec.cli.launch.SolrChoice;
import io.learnedcodec.cli.replay.Parallel;
import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.cli.replay.Variant;
import io.learnedcodec.cli.report.Comparison;
import io.learnedcodec.cli.report.Report;
import io.learnedcodec.cli.report.ReportOptions;
import io.learnedcodec.cli.report.Trial;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code learned-codec demo}. */
@Command(
    name = "demo",
    sortOptions = false,
    header = "Shows the whole path on a Solr node of its own.",
    description = {
      "Starts Solr on loopback, indexes documents, sends searches, trains from the log that Solr"
          + " wrote, rewrites the segments, and replays later searches beside a stock core.",
      "Tables are tab-separated UTF-8, plain or gzipped."
    },
    footer = {
      "%nExample:",
      "  learned-codec demo",
      "  learned-codec demo --docs articles.tsv.gz --queries searches.tsv"
    })
public final class DemoCommand implements Callable<Integer> {
  private static final List<String> NODE_OPTIONS =
      List.of("-Xms1g", "-Xmx1g", "-XX:+UseParallelGC", "-XX:+AlwaysPreTouch");

  @Option(
      names = "--docs",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Tables of id, title, body (default: passages of Europarl).")
  private List<Path> docs = new ArrayList<>();

  @Option(
      names = "--queries",
      paramLabel = "FILE",
      description = "A table of id, query, oldest first (default: generated).")
  private @Nullable Path queries;

  @Option(
      names = "--places",
      paramLabel = "FILE",
      description = "A table of id, name, country, lat, lon, population (default: generated).")
  private @Nullable Path places;

  @Mixin private final ReportOptions reporting = new ReportOptions("40s");

  @SuppressWarnings("NullAway.Init") // picocli sets it
  @Spec
  private CommandSpec spec;

  @Mixin private final SolrChoice solr = new SolrChoice();

  @Override
  public Integer call() throws IOException {
    OptionalInt elsewhere = solr.rerun();
    if (elsewhere.isPresent()) {
      return elsewhere.getAsInt();
    }
    Progress progress = new Progress(spec.commandLine().getErr());
    Report report;
    try (Scratch scratch = reporting.open()) {
      DemoData data = DemoData.load(docs, queries, places);
      try (HttpCores cores = new HttpCores(scratch, NODE_OPTIONS, progress)) {
        report =
            new Comparison(cores, prepare(cores, data, progress), progress).run(reporting.time());
      }
    }
    return reporting.publish(report, spec.commandLine());
  }

  private static Trial prepare(HttpCores cores, DemoData data, Progress progress)
      throws IOException {
    Corpus corpus = data.corpus();
    progress.step("Indexing " + Figures.count(corpus.size(), "document", "documents"));
    String lines = cores.load(folder -> StockIndex.write(corpus, folder, progress));

    List<Request> all = data.searches();
    List<Request> earlier = all.subList(0, all.size() / 2);
    progress.step("Sending " + Figures.count(earlier.size(), "search", "searches"));
    for (int i = 0; i < earlier.size(); i++) {
      cores.send(Variant.LEARNED, earlier.get(i));
      progress.advance(i, earlier.size());
    }

    progress.step("Training from the solr.log that they left");
    // A copy, since Solr logs the training too.
    Path log = Files.copy(cores.logFile(), cores.logFile().resolveSibling("solr.log.1"));
    QueryProfile profile = cores.train(Variant.LEARNED, log);

    progress.step("Rewriting the segments, once untrained and once trained");
    Callable<Duration> learned = () -> cores.rewrite(Variant.LEARNED);
    Callable<Duration> untrained = () -> cores.rewrite(Variant.UNTRAINED);
    Duration rewrite = Parallel.run(List.of(learned, untrained)).get(0);
    List<Request> later = all.subList(earlier.size(), all.size());
    Trial.Codec codec = new Trial.Codec(profile, rewrite, lines);
    return new Trial(data.subject(), earlier, later, codec, Map.of(), Map.of(), data.notes());
  }
}

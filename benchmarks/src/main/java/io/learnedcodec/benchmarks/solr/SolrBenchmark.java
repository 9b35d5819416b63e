// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.solr;

import io.learnedcodec.benchmarks.harness.TextTables;
import io.learnedcodec.benchmarks.harness.WideTiers;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.DurationConverter;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.Scratch;
import io.learnedcodec.cli.data.Doc;
import io.learnedcodec.cli.data.Place;
import io.learnedcodec.cli.data.Queries;
import io.learnedcodec.cli.demo.Corpus;
import io.learnedcodec.cli.demo.HttpCores;
import io.learnedcodec.cli.demo.Searches;
import io.learnedcodec.cli.replay.Replay;
import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.cli.replay.Variant;
import io.learnedcodec.config.SolrConfigXml;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.w3c.dom.Element;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code benchmarks/run solr}. */
@Command(
    name = "solr",
    sortOptions = false,
    description = {
      "Times whole requests on a real node over HTTP, one at a time, with Solr's default caches.",
      "Four cores have the same 15 segments: stock, and with the query component on stock segments,"
          + " on learned ones with no profile, and on trained ones. One profile is"
          + " trained on the first half of every workload, and the second half is timed."
    },
    footer = {
      "%nExample:",
      "  benchmarks/run solr --docs corpus/*.tsv.gz --queries trec05.tsv.gz --places cities.tsv.gz"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the required fields
public final class SolrBenchmark implements Callable<Integer> {
  private static final int SEGMENTS = 15;

  /** A batch takes a hundred times as long as a search, and its merges come in lumps. */
  private static final int OVERWRITE_TIMES = 3;

  private static final List<String> NODE_OPTIONS =
      List.of("-Xms2g", "-Xmx2g", "-XX:+UseParallelGC");

  @Mixin private final TextTables text = new TextTables();

  @Option(
      names = "--places",
      required = true,
      paramLabel = "FILE",
      description = "A table of id, name, country, lat, lon, population.")
  private Path places;

  @Option(
      names = "--rows",
      split = ",",
      paramLabel = "NAME",
      description =
          "Time only these: edismax, postings, ids, get, point, box, distance, dates, uuids, overwrite.")
  private List<String> rows = new ArrayList<>();

  @Option(
      names = "--time",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description =
          "How long to warm up and time each workload (default: 20s). Overwrites get three times that.")
  private Duration time = Duration.ofSeconds(20);

  @Option(
      names = "--jvm",
      paramLabel = "OPTION",
      description = "An option for Solr's JVM, such as a profiler's. Can be repeated.")
  private List<String> jvm = new ArrayList<>();

  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    Random random = new Random(1);
    Corpus corpus = new Corpus(Doc.read(text.docs()), Place.read(places), random);
    Searches searches = new Searches(corpus, random);
    List<Workload> workloads = Workload.all(Queries.read(text.queries()), searches);
    checkRows(workloads);

    Progress progress = new Progress(spec.commandLine().getErr());
    List<String> options = Stream.concat(NODE_OPTIONS.stream(), jvm.stream()).toList();
    try (Scratch scratch = new Scratch(Path.of(System.getProperty("java.io.tmpdir")));
        HttpCores cores = new HttpCores(scratch, options, progress)) {
      prepare(cores, corpus, workloads, progress);

      warmUp(cores, workloads, progress);

      // From here on the rows of the table show the progress.
      Progress silent = new Progress(new PrintWriter(Writer.nullWriter()));
      ResultTable table = new ResultTable(spec.commandLine().getOut());
      for (Workload workload : workloads) {
        if (isWanted(workload.name())) {
          table.add(new Replay<>(cores, silent).run(workload.earlier(), workload.later(), time));
        }
      }
      if (isWanted(Overwrites.NAME)) { // Last, since it changes the segments.
        table.add(
            new Replay<>(new Overwrites(cores), silent)
                .run(
                    Overwrites.batches(searches, i -> fields(corpus, i)),
                    Overwrites.batches(searches, i -> fields(corpus, i)),
                    time.multipliedBy(OVERWRITE_TIMES)));
      }
    }
    return 0;
  }

  private void checkRows(List<Workload> workloads) {
    List<String> names =
        Stream.concat(workloads.stream().map(Workload::name), Stream.of(Overwrites.NAME)).toList();
    if (!names.containsAll(rows)) {
      throw new CliException("--rows takes any of " + names);
    }
  }

  private boolean isWanted(String row) {
    return rows.isEmpty() || rows.contains(row);
  }

  private static void prepare(
      HttpCores cores, Corpus corpus, List<Workload> workloads, Progress progress)
      throws IOException {
    progress.step("Indexing " + Figures.count(corpus.size(), "document", "documents"));
    cores.load(corpus.size(), i -> fields(corpus, i), SEGMENTS, SolrBenchmark::configureMerges);
    progress.step("Training");
    cores.train(Variant.LEARNED, workloads.stream().flatMap(w -> w.earlier().stream()).toList());
    progress.step("Rewriting");
    cores.rewrite(Variant.UNTRAINED);
    cores.rewrite(Variant.LEARNED);
  }

  /** Has the JVM compile Solr's search path first, so that the first row is as warm as the last. */
  private void warmUp(HttpCores cores, List<Workload> workloads, Progress progress)
      throws IOException {
    progress.step("Warming up");
    List<Request> mixed = new ArrayList<>();
    workloads.stream().filter(w -> isWanted(w.name())).forEach(w -> mixed.addAll(w.earlier()));
    Collections.shuffle(mixed, new Random(1));
    if (!mixed.isEmpty()) {
      new Replay<>(cores, progress)
          .run(mixed, mixed.subList(mixed.size() / 2, mixed.size()), time.multipliedBy(2));
    }
  }

  /** The demo's fields, a UUID, and three for edismax: two stemmed, and the name of the place. */
  private static Map<String, String> fields(Corpus corpus, int doc) {
    Map<String, String> fields = corpus.fields(doc);
    fields.put(Workload.UUID_FIELD, Workload.uuid(doc));
    fields.put("title_en", fields.get("title"));
    fields.put("body_en", fields.get("body"));
    fields.put("place_t", corpus.place(doc).name());
    return fields;
  }

  /**
   * Lets 15 equal segments stand. Merges run on the thread that causes them, so that one core's
   * merge is never charged to another core's turn.
   */
  private static void configureMerges(SolrConfigXml config) {
    Element indexConfig = config.child(config.root(), "indexConfig");
    config
        .add(indexConfig, "mergeScheduler")
        .setAttribute("class", "org.apache.lucene.index.SerialMergeScheduler");
    WideTiers.addTo(config);
  }
}

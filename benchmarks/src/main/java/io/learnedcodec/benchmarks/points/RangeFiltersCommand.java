// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.points;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.benchmarks.harness.Comparison;
import io.learnedcodec.benchmarks.harness.MarkdownTable;
import io.learnedcodec.benchmarks.harness.Timings;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Scratch;
import io.learnedcodec.node.PluginJar;
import io.learnedcodec.node.SolrProcess;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Serves the indexes of {@link PointsCommand} from a Solr node, and filters them over HTTP. */
@Command(
    name = "range-filters",
    description = "Times wide range filters that are not in Solr's filter cache.",
    footer = "%nExample: benchmarks/run range-filters --rounds 20")
@SuppressWarnings("NullAway.Init") // picocli fills in the annotated fields.
public final class RangeFiltersCommand implements Callable<Integer> {
  /** The query component on stock segments. */
  private static final String COMPONENT = "component";

  private static final List<String> VARIANTS =
      List.of(Comparison.STOCK, COMPONENT, Comparison.NO_PROFILE, Comparison.LEARNED);

  private static final int REQUESTS_PER_ROUND = 50;

  /** As under bin/solr, the heap is touched in advance. Every new set would else pay for that. */
  private static final List<String> NODE_OPTIONS =
      List.of("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC");

  private static final String CONFIG =
      """
      <config>
        <luceneMatchVersion>LATEST</luceneMatchVersion>
        <schemaFactory class="ClassicIndexSchemaFactory"/>
        <query><filterCache size="64"/></query>
        <requestHandler name="/select" class="solr.SearchHandler"/>
        %s
      </config>
      """;

  private static final String COMPONENT_LINE =
      "<searchComponent name='query' class='io.learnedcodec.solr.LearnedQueryComponent'/>";

  private static final String SCHEMA =
      """
      <schema name="articles" version="1.6">
        <fieldType name="number" class="solr.%s"/>
        <field name="%s" type="number" stored="false"/>
      </schema>
      """;

  @Spec CommandSpec spec;
  @Mixin Sources sources;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Timed rounds of 50 requests, after as many to warm up (${DEFAULT-VALUE}).")
  int rounds = 50;

  @Override
  public Integer call() throws IOException {
    if (rounds < 1) {
      throw new CliException("--rounds must be at least 1, got " + rounds);
    }
    PrintWriter out = spec.commandLine().getOut();
    Fixtures fixtures = new Fixtures(sources);
    List<String> header = new ArrayList<>(List.of("filter on q=*:*"));
    header.addAll(VARIANTS);
    header.add("error");
    try (Scratch scratch = new Scratch(sources.folder());
        SolrProcess node = SolrProcess.standalone(scratch.path().resolve("solr"), NODE_OPTIONS)) {
      PluginJar.install(node.home().resolve("lib"));
      scratch.onAbort(node::kill);
      node.start();
      MarkdownTable table = new MarkdownTable(out, header);
      table.row(row("one of 8 price bands", Workload.SCORER_BANDS, fixtures, node));
      table.row(row("the last year, as it slides", Workload.SCORER_LAST_YEAR, fixtures, node));
    }
    return 0;
  }

  private List<String> row(String label, Workload workload, Fixtures fixtures, SolrProcess node)
      throws IOException {
    for (String variant : VARIANTS) {
      load(workload, variant, fixtures, node);
    }
    Timings timings = time(workload, Streams.read(fixtures.requests(workload, "timed")), node);
    List<String> cells = new ArrayList<>(List.of(label));
    cells.add(MarkdownTable.duration(timings.nanos(Comparison.STOCK)));
    VARIANTS.stream().skip(1).forEach(v -> cells.add(timings.speed(v, Comparison.STOCK)));
    cells.add(timings.error(Comparison.LEARNED, Comparison.STOCK));
    return cells;
  }

  private static String core(Workload workload, String variant) {
    return workload + "-" + variant;
  }

  private static void load(Workload workload, String variant, Fixtures fixtures, SolrProcess node)
      throws IOException {
    Path core = node.home().resolve(core(workload, variant));
    Path conf = Files.createDirectories(core.resolve("conf"));
    Files.writeString(
        conf.resolve("solrconfig.xml"),
        CONFIG.formatted(variant.equals(Comparison.STOCK) ? "" : COMPONENT_LINE));
    String type = workload.data == DataSet.ARTICLE_PRICES ? "DoublePointField" : "LongPointField";
    Files.writeString(conf.resolve("schema.xml"), SCHEMA.formatted(type, DataSet.FIELD));
    Path index = Files.createDirectories(core.resolve("data/index"));
    Path source = fixtures.index(workload, variant.equals(COMPONENT) ? Comparison.STOCK : variant);
    try (DirectoryStream<Path> files = Files.newDirectoryStream(source)) {
      for (Path file : files) {
        Files.copy(file, index.resolve(file.getFileName()));
      }
    }
    node.createCore(core(workload, variant));
  }

  /** The cores take turns at each request, and must agree on its hits. */
  private Timings time(Workload workload, List<long[]> requests, SolrProcess node)
      throws IOException {
    Timings timings = new Timings();
    int serial = 0;
    for (int round = -rounds; round < rounds; round++) {
      long[] nanos = new long[VARIANTS.size()];
      for (int i = 0; i < REQUESTS_PER_ROUND; i++, serial++) {
        String filter = filter(workload, requests.get(serial % requests.size()), serial);
        Set<JsonNode> answers = new HashSet<>();
        for (int turn = 0; turn < nanos.length; turn++) {
          int variant = (serial + turn) % nanos.length;
          String path = "/" + core(workload, VARIANTS.get(variant)) + "/select";
          long start = System.nanoTime();
          answers.add(
              node.http().get(path, "q", "*:*", "fq", filter, "fl", "[docid]").get("response"));
          nanos[variant] += System.nanoTime() - start;
        }
        if (answers.size() > 1) {
          throw new CliException("the cores answer differently to " + filter);
        }
      }
      for (int variant = 0; round >= 0 && variant < nanos.length; variant++) {
        timings.add(VARIANTS.get(variant), (double) nanos[variant] / REQUESTS_PER_ROUND);
      }
    }
    return timings;
  }

  /** The upper end differs a little each time, so that no filter is ever found in the cache. */
  private static String filter(Workload workload, long[] range, int serial) {
    String ends =
        workload.data == DataSet.ARTICLE_PRICES
            ? DataSet.price(range[0]) + " TO " + (DataSet.price(range[1]) + serial * 1e-8)
            : range[0] + " TO " + (range[1] - serial);
    return DataSet.FIELD + ":[" + ends + "]";
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.catalogue;

import io.learnedcodec.benchmarks.requests.Dataset;
import io.learnedcodec.benchmarks.requests.Row;
import io.learnedcodec.benchmarks.requests.RowsCommand;
import io.learnedcodec.benchmarks.requests.Setup;
import io.learnedcodec.benchmarks.requests.TextSource;
import io.learnedcodec.cli.replay.Request;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.Utils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code benchmarks/run catalogue}. */
@Command(
    name = "catalogue",
    description = {
      "Times faceted pages of a catalogue on a real node over HTTP, with Solr's default caches.",
      "Rows: search, any, browse, crawl, shelf, portal, boost, collapse, group, ngroups, post-filter,"
          + " search-two-clients, browse-two-clients, search-commits, browse-commits, shelf-commits,"
          + " portal-commits. The last four overwrite ten records and commit before every"
          + " twentieth request."
    },
    footer = {
      "%nExample:",
      "  benchmarks/run catalogue --rows browse,browse-commits --variants one-line"
    })
@SuppressWarnings("NullAway.Init") // rows() sets the catalogue
public final class CatalogueCommand extends RowsCommand {
  private static final int SEARCHES_PER_COMMIT = 20;
  private static final int OVERWRITES_PER_COMMIT = 10;

  /** The length of a stream. Both halves begin with a commit, in the rows that have them. */
  private static final int STREAM = 2 * 200 * (SEARCHES_PER_COMMIT + 1);

  /** Stock takes about 100 ms for some kinds of request. A short turn gives those enough rounds. */
  private static final int SLOW_TURN = 2;

  @Mixin private final TextSource text = new TextSource();

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "Records, each of one random entry of --docs (default: ${DEFAULT-VALUE}).")
  private int size = 2_000_000;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Draws other requests for the timed halves (default: ${DEFAULT-VALUE}).")
  private int seed = 1;

  private Catalogue catalogue;

  public CatalogueCommand() {
    super(Setup.STOCK, Setup.TUNED, Setup.ONE_LINE, Setup.TRAINED);
  }

  @Override
  protected List<Row> rows() throws IOException {
    catalogue = new Catalogue(Dataset.checkSize(size), text::docs);
    Traffic traffic = new Traffic(catalogue, text.queries());
    return List.of(
        row("search", "search", traffic::search).asTypical(),
        row("any", "any", traffic::any).withTurn(SLOW_TURN).asTypical(),
        row("browse", "browse", traffic::browse).withTurn(SLOW_TURN).asTypical(),
        row("crawl", "crawl", traffic::crawl).asTypical(),
        row("shelf", "shelf", traffic::shelf).asTypical(),
        row("portal", "portal", traffic::portal).asTypical(),
        row("boost", "boost", traffic::boost),
        row("collapse", "collapse", traffic::collapse).withTurn(SLOW_TURN),
        row("group", "group", traffic::group),
        row("ngroups", "group, `ngroups`", draw -> traffic.group(draw).set("group.ngroups", true))
            .withTurn(1),
        row("post-filter", "post filter", traffic::postFilter),
        row("search-two-clients", "search, two clients", traffic::search).withClients(2),
        row("browse-two-clients", "browse, two clients", traffic::browse)
            .withTurn(SLOW_TURN)
            .withClients(2),
        withCommits("search", traffic::search),
        withCommits("browse", traffic::browse),
        withCommits("shelf", traffic::shelf),
        withCommits("portal", traffic::portal));
  }

  private Row row(String name, String label, Function<Traffic.Draw, SolrParams> params) {
    return new Row(
        name,
        label,
        Row.stream(STREAM, i -> new Request(name, "/select", params.apply(draw(name, i)))));
  }

  private Row withCommits(String kind, Function<Traffic.Draw, SolrParams> params) {
    Row row = row(kind + "-commits", kind + ", with commits", params);
    IntFunction<Request> request =
        i -> i % (SEARCHES_PER_COMMIT + 1) == 0 ? commit(draw(row.name(), i)) : row.stream().get(i);
    return new Row(row.name(), row.label(), Row.stream(STREAM, request));
  }

  private Request commit(Traffic.Draw draw) {
    List<?> records =
        Stream.generate(() -> catalogue.overwrite(draw.random()))
            .limit(OVERWRITES_PER_COMMIT)
            .toList();
    return Request.update("commit", Utils.toJSONString(records));
  }

  /** Every row has requests of its own, so that none is answered from what another left behind. */
  private Traffic.Draw draw(String row, int index) {
    boolean timed = index >= STREAM / 2;
    long streamSeed = Objects.hash(row, timed ? seed : 0);
    return new Traffic.Draw(new SplittableRandom(streamSeed << Integer.SIZE | index), timed);
  }

  @Override
  protected Dataset dataset(List<Row> rows) throws IOException {
    return Dataset.tiered(
        "catalogue-" + text.hash(null), size, catalogue::record, Row.mix(rows, Row::earlier));
  }
}

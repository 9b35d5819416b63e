// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.websearch;

import com.google.common.collect.Lists;
import io.learnedcodec.benchmarks.requests.Dataset;
import io.learnedcodec.benchmarks.requests.Row;
import io.learnedcodec.benchmarks.requests.RowsCommand;
import io.learnedcodec.benchmarks.requests.Setup;
import io.learnedcodec.benchmarks.requests.TextSource;
import io.learnedcodec.cli.replay.Request;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code benchmarks/run requests}. */
@Command(
    name = "requests",
    description = {
      "Times web searches of a large index on a real node over HTTP, with Solr's default caches.",
      "The first half of the queries trains, and the second is timed."
    },
    footer = {
      "%nExample:",
      "  benchmarks/run requests --docs corpus/{foldoc,gcide,jargon,wn}.tsv.gz \\",
      "      --queries trec05.tsv.gz --rows any,mm --variants trained"
    })
public final class RequestsCommand extends RowsCommand {
  @Mixin private final TextSource text = new TextSource();

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "Documents, each of two random entries of --docs (default: ${DEFAULT-VALUE}).")
  private int size = 3_000_000;

  private List<String> queries = List.of();

  public RequestsCommand() {
    super(Setup.STOCK, Setup.ONE_LINE, Setup.NO_PROFILE, Setup.TRAINED);
  }

  @Override
  protected List<Row> rows() throws IOException {
    queries = text.queries();
    Search any = Search.anyWord();
    Search most = Search.mostWords();
    List<String> category = List.of("category_s");
    return List.of(
        typical("any", "any word", any),
        typical("pf2", "any word, `pf2`", any.with("pf2", Search.FIELDS)),
        typical("facet", "any word, a facet", any.withFacets(category)),
        typical("filter", "any word, a filter, `tie`", any.with("fq", "site_s:v0", "tie", "0.1")),
        typical("boost", "any word, `boost`", any.with("boost", "log(sum(popularity,2))")),
        typical("sort", "any word, sorted by date", any.with("sort", "date desc")),
        typical("mm", "`mm`, `pf`", most),
        typical(
            "mm-facet",
            "`mm`, `pf`, `pf2`, a facet",
            most.with("pf2", Search.FIELDS).withFacets(category)),
        typical("catalogue", "library catalogue", Search.catalogue()),
        typical("all", "all words", any.with("q.op", "AND")),
        typical("content", "content site", Search.contentSite()),
        typical("browse", "browsing, no words", Search.browse()),
        row("stop-words", "any word, stop words removed", any.withoutStopWords()),
        row("mm-stop-words", "`mm`, `pf`, stop words removed", most.withoutStopWords()),
        row("two-clients", "any word, two clients", any).withClients(2),
        row("min-exact", "any word, `minExactCount=1000`", any.with("minExactCount", "1000")),
        afterDeletions(row("deletes", "any word, 10% deleted", any)));
  }

  private Row typical(String name, String label, Search search) {
    return row(name, label, search).asTypical();
  }

  private Row row(String name, String label, Search search) {
    return new Row(
        name,
        label,
        Lists.transform(queries, query -> new Request(name, "/select", search.params(query))));
  }

  /** The row's first request deletes every document whose number ends in 0. */
  private static Row afterDeletions(Row row) {
    Request delete = Request.update(row.name(), "{\"delete\":{\"query\":\"id:*0\"}}");
    List<Request> searches = row.stream();
    return new Row(
        row.name(),
        row.label(),
        Row.stream(searches.size(), i -> i == 0 ? delete : searches.get(i)));
  }

  @Override
  protected Dataset dataset(List<Row> rows) throws IOException {
    return Dataset.tiered(
        "requests-" + text.hash(null),
        size,
        new Records(text::docs)::record,
        Row.mix(rows, Row::earlier));
  }
}

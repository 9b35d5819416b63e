// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.lookups;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import io.learnedcodec.benchmarks.requests.Dataset;
import io.learnedcodec.benchmarks.requests.Row;
import io.learnedcodec.benchmarks.requests.RowsCommand;
import io.learnedcodec.benchmarks.requests.Setup;
import io.learnedcodec.benchmarks.requests.TextSource;
import io.learnedcodec.cli.data.Place;
import io.learnedcodec.cli.demo.Corpus;
import io.learnedcodec.cli.demo.Searches;
import io.learnedcodec.cli.replay.Request;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.solr.common.util.Utils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code benchmarks/run solr}. */
@Command(
    name = "solr",
    description = {
      "Times lookups of words, ids, places and dates on a real node over HTTP, in 15 segments.",
      "One profile is trained on the first half of every row, and the second half is timed."
    },
    footer = {
      "%nExample:",
      "  benchmarks/run solr --docs corpus/*.tsv.gz --queries trec05.tsv.gz --places cities.tsv.gz"
    })
@SuppressWarnings("NullAway.Init") // rows() sets the corpus
public final class LookupsCommand extends RowsCommand {
  private static final int SEGMENTS = 15;
  private static final String FIVE_FIELDS = "title^3 title_en^2 body body_en place_t";
  private static final int GENERATED_PLACES = 100_000;
  private static final int LOOKUPS = 30_000;
  private static final int ID_LISTS = 8_000;
  private static final int IDS_IN_LIST = 200;
  private static final int OVERWRITE_BATCHES = 400;

  @Mixin private final TextSource text = new TextSource();

  @Option(
      names = "--places",
      paramLabel = "FILE",
      description = "A table of id, name, country, lat, lon, population (default: generated).")
  private @Nullable Path placeTable;

  private Corpus corpus;

  public LookupsCommand() {
    super(Setup.STOCK, Setup.ONE_LINE, Setup.NO_PROFILE, Setup.TRAINED);
  }

  @Override
  protected List<Row> rows() throws IOException {
    Random random = new Random(1);
    List<Place> places =
        placeTable == null ? Place.generate(GENERATED_PLACES, random) : Place.read(placeTable);
    corpus = new Corpus(text.docs(), places, random);
    Searches searches = new Searches(corpus, random);
    List<String> queries = text.queries();
    return List.of(
        words("edismax", "edismax on 5 fields, all words", queries, FIVE_FIELDS, "AND"),
        words("postings", "any word in the body, all hits counted", queries, "body", "OR"),
        generate("ids", ID_LISTS, () -> searches.idList(IDS_IN_LIST)),
        generate("get", LOOKUPS, searches::get),
        generate("point", LOOKUPS, searches::exactPlace),
        generate("box", LOOKUPS, searches::boxAroundPlace),
        generate("distance", LOOKUPS, () -> searches.nearPlace(25)),
        generate("dates", LOOKUPS, searches::dateRange),
        generate("uuids", ID_LISTS, () -> uuidList(searches)),
        overwrites(searches));
  }

  private static Row words(
      String name, String label, List<String> queries, String fields, String operator) {
    return new Row(
            name,
            label,
            Lists.transform(queries, query -> Searches.words(name, query, fields, operator)))
        .asTypical();
  }

  private static Row generate(String name, int count, Supplier<Request> next) {
    List<Request> stream = Stream.generate(next).limit(count).toList();
    return new Row(name, stream.get(0).kind(), stream).asTypical();
  }

  private static Request uuidList(Searches searches) {
    String uuids =
        IntStream.generate(searches::popularDoc)
            .limit(IDS_IN_LIST)
            .mapToObj(LookupsCommand::uuid)
            .collect(joining(",", "{!terms f=uuid_s}", ""));
    return Request.of("list of " + IDS_IN_LIST + " UUIDs", "/select", "q", uuids, "fl", "id,score");
  }

  /** Each batch is followed by a count of the documents, which a missed overwrite would raise. */
  private Row overwrites(Searches searches) {
    String label = "overwrite " + IDS_IN_LIST + " documents and commit";
    List<Integer> docs =
        Stream.generate(searches::popularDoc)
            .limit((long) OVERWRITE_BATCHES * IDS_IN_LIST)
            .toList();
    List<List<Map<String, String>>> batches =
        Lists.partition(Lists.transform(docs, this::fields), IDS_IN_LIST);
    Request count = Request.of(label, "/select", "q", "*:*", "rows", "0");
    return new Row(
        "overwrite",
        label,
        Row.stream(
            2 * OVERWRITE_BATCHES,
            i ->
                i % 2 == 1
                    ? count
                    : Request.update(label, Utils.toJSONString(batches.get(i / 2)))));
  }

  /** A second key for a document. Unlike the corpus's own ids, these interleave across segments. */
  private static String uuid(int doc) {
    return UUID.nameUUIDFromBytes(Integer.toString(doc).getBytes(UTF_8)).toString();
  }

  /** The demo's fields, a UUID, and three for edismax: two stemmed, and the name of the place. */
  private Map<String, String> fields(int doc) {
    Map<String, String> fields = corpus.fields(doc);
    fields.put("uuid_s", uuid(doc));
    fields.put("title_en", fields.get("title"));
    fields.put("body_en", fields.get("body"));
    fields.put("place_t", corpus.place(doc).name());
    return fields;
  }

  @Override
  protected Dataset dataset(List<Row> rows) throws IOException {
    return new Dataset(
        "solr-" + text.hash(placeTable),
        corpus.size(),
        SEGMENTS,
        1,
        this::fields,
        rows.stream().filter(Row::typical).flatMap(row -> row.earlier().stream()).toList());
  }
}

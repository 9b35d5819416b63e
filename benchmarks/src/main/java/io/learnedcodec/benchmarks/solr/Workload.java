// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.solr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.learnedcodec.cli.demo.Searches;
import io.learnedcodec.cli.replay.Request;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One row of the table: a stream of searches, whose first half trains and whose second is timed.
 */
record Workload(String name, List<Request> requests) {
  static final String UUID_FIELD = "uuid_s";

  private static final String FIVE_FIELDS = "title^3 title_en^2 body body_en place_t";
  private static final int GENERATED = 30_000;
  private static final int ID_LISTS = 8_000;
  private static final int LISTED_IDS = 200;

  static List<Workload> all(List<String> queries, Searches generated) {
    return List.of(
        words("edismax", "edismax on 5 fields, all words", queries, FIVE_FIELDS, "AND"),
        words("postings", "any word in the body, all hits counted", queries, "body", "OR"),
        generate("ids", ID_LISTS, () -> generated.idList(LISTED_IDS)),
        generate("get", GENERATED, generated::get),
        generate("point", GENERATED, generated::exactPlace),
        generate("box", GENERATED, generated::boxAroundPlace),
        generate("distance", GENERATED, () -> generated.nearPlace(25)),
        generate("dates", GENERATED, generated::dateRange),
        generate("uuids", ID_LISTS, () -> uuidList(generated)));
  }

  /** A second key for a document. Unlike the corpus's own ids, these interleave across segments. */
  static String uuid(int doc) {
    return UUID.nameUUIDFromBytes(Integer.toString(doc).getBytes(UTF_8)).toString();
  }

  private static Request uuidList(Searches generated) {
    String uuids =
        IntStream.generate(generated::popularDoc)
            .limit(LISTED_IDS)
            .mapToObj(Workload::uuid)
            .collect(joining(","));
    String query = "{!terms f=" + UUID_FIELD + "}" + uuids;
    return Request.of("list of " + LISTED_IDS + " UUIDs", "/select", "q", query, "fl", "id,score");
  }

  private static Workload words(
      String name, String kind, List<String> queries, String fields, String operator) {
    return new Workload(
        name,
        queries.stream().map(query -> Searches.words(kind, query, fields, operator)).toList());
  }

  private static Workload generate(String name, int count, Supplier<Request> next) {
    return new Workload(name, Stream.generate(next).limit(count).toList());
  }

  List<Request> earlier() {
    return requests.subList(0, requests.size() / 2);
  }

  List<Request> later() {
    return requests.subList(requests.size() / 2, requests.size());
  }
}

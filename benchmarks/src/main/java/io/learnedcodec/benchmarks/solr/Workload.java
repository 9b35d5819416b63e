// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.solr;

import io.learnedcodec.cli.demo.Searches;
import io.learnedcodec.cli.replay.Request;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One row of the table: a stream of searches, whose first half trains and whose second is timed.
 */
record Workload(String name, List<Request> requests) {
  private static final String FIVE_FIELDS = "title^3 title_en^2 body body_en place_t";
  private static final int GENERATED = 30_000;
  private static final int ID_LISTS = 8_000;

  static List<Workload> all(List<String> queries, Searches generated) {
    return List.of(
        words("edismax", "edismax on 5 fields, all words", queries, FIVE_FIELDS, "AND"),
        words("postings", "any word in the body, all hits counted", queries, "body", "OR"),
        generate("ids", ID_LISTS, () -> generated.idList(200)),
        generate("get", GENERATED, generated::get),
        generate("point", GENERATED, generated::exactPlace),
        generate("box", GENERATED, generated::boxAroundPlace),
        generate("distance", GENERATED, () -> generated.nearPlace(25)),
        generate("dates", GENERATED, generated::dateRange));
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

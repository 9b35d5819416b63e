// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import io.learnedcodec.benchmarks.requests.Copy.Condition;
import io.learnedcodec.cli.replay.Request;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The rows of the table. */
enum Workload {
  ANY("any word", Search.anyWord()),
  PF2("any word, `pf2`", Search.anyWord().with("pf2", Search.FIELDS)),
  FACET("any word, a facet", Search.anyWord().withFacets(List.of("category_s"))),
  FILTER("any word, a filter, `tie`", Search.anyWord().with("fq", "site_s:v0", "tie", "0.1")),
  BOOST("any word, `boost`", Search.anyWord().with("boost", "log(sum(popularity,2))")),
  SORT("any word, sorted by date", Search.anyWord().with("sort", "date desc")),
  MM("`mm`, `pf`", Search.mostWords()),
  MM_FACET(
      "`mm`, `pf`, `pf2`, a facet",
      Search.mostWords().with("pf2", Search.FIELDS).withFacets(List.of("category_s"))),
  CATALOGUE("library catalogue", Search.catalogue()),
  ALL("all words", Search.anyWord().with("q.op", "AND")),
  CONTENT("content site", Search.contentSite()),
  BROWSE("browsing, no words", Search.browse()),
  STOP_WORDS("any word, stop words removed", Search.anyWord().withoutStopWords()),
  MM_STOP_WORDS("`mm`, `pf`, stop words removed", Search.mostWords().withoutStopWords()),
  DELETES("any word, 10% deleted", Search.anyWord()),
  TWO_CLIENTS("any word, two clients", Search.anyWord()),
  SMALL_BUDGET("any word, budget of 1%", Search.anyWord()),
  MIN_EXACT("any word, `minExactCount=1000`", Search.anyWord().with("minExactCount", "1000")),
  /** Sets exact counts against what stock gains by giving them up. */
  MIN_EXACT_STOCK("any word, `minExactCount=1000` for stock alone", Search.anyWord());

  /** The rows that differ in what they ask, and not only in how or of which index. */
  private static final List<Workload> TRAFFIC =
      List.of(ANY, PF2, FACET, FILTER, BOOST, SORT, MM, MM_FACET, CATALOGUE, ALL, CONTENT, BROWSE);

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker") // a function without state
  private final Search search;

  Workload(String label, Search search) {
    this.label = label;
    this.search = search;
  }

  /** The queries that train and warm up. */
  static List<String> earlier(List<String> queries) {
    return queries.subList(0, queries.size() / 2);
  }

  /** The queries that are timed. */
  static List<String> later(List<String> queries) {
    return queries.subList(queries.size() / 2, queries.size());
  }

  /** One log for all rows: each earlier query once, as each kind of search in turn. */
  static List<Request> trainingLog(List<String> queries) {
    List<String> earlier = earlier(queries);
    return IntStream.range(0, earlier.size())
        .mapToObj(i -> TRAFFIC.get(i % TRAFFIC.size()).request(earlier.get(i), Variant.TRAINED))
        .toList();
  }

  String label() {
    return label;
  }

  boolean isTraffic() {
    return TRAFFIC.contains(this);
  }

  Request request(String text, Variant variant) {
    Workload sent = this == MIN_EXACT_STOCK && variant == Variant.STOCK ? MIN_EXACT : this;
    return new Request(label, "/select", sent.search.params(text));
  }

  Copy copy(Variant variant) {
    return new Copy(
        variant,
        switch (this) {
          case DELETES -> Condition.DELETES;
          case SMALL_BUDGET -> Condition.SMALL_BUDGET;
          default -> Condition.PLAIN;
        });
  }

  int clients() {
    return this == TWO_CLIENTS ? 2 : 1;
  }

  /** Its name for {@code --rows}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.worstcases;

import static io.learnedcodec.benchmarks.worstcases.SmallDocuments.NUMBERS;
import static io.learnedcodec.benchmarks.worstcases.SmallDocuments.TAGS;
import static io.learnedcodec.benchmarks.worstcases.SmallDocuments.WORDS;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.solr.common.params.ModifiableSolrParams;

/**
 * Draws one search of {@link SmallDocuments}. Counts, frequencies and depths are drawn on a
 * logarithmic scale, so that every order of magnitude is tried.
 */
final class RandomRequest {
  /** These filters are in the filter cache whenever a request has them. No other filter is. */
  static final List<String> CACHED_FILTERS =
      List.of("state_s:active1", "body:w0", "tag_s:t7", "category_ss:c900", "-tag_s:t3");

  /** Solr refuses over 1,024 clauses, and counts a range or a word in two fields as two. */
  private static final int MAX_CLAUSES = 1_000;

  private static final int MAX_FUNCTIONS = 3;
  private static final int MAX_START = 10_000;
  private static final List<String> FUNCTIONS =
      List.of(
          "popularity",
          "log(sum(popularity,2))",
          "recip(n_i,1,1000,1000)",
          "sqrt(mul(n_i,popularity))");
  private static final List<String> SORTS =
      List.of(
          "score desc,n_i desc",
          "score desc,tag_s asc",
          "n_i desc",
          "tag_s asc,score desc",
          "popularity desc,id asc");

  private enum Clause {
    TERM,
    BOOSTED_TERM,
    CONSTANT_SCORE,
    PREFIX,
    PHRASE,
    RANGE,
    CONJUNCTION
  }

  private final RandomGenerator random;
  private final int repeat;
  private final ModifiableSolrParams params = new ModifiableSolrParams().set("fl", "id,score");
  private final int commonestWord;
  private final int rarestWord;

  private RandomRequest(long seed, int repeat) {
    random = new SplittableRandom(seed);
    this.repeat = repeat;
    commonestWord = logUniform(1, 2_000);
    rarestWord = logUniform(commonestWord, WORDS);
  }

  /** The repeats of a request differ slightly in their filters, so that no cache can hold those. */
  static ModifiableSolrParams draw(long seed, int repeat) {
    RandomRequest request = new RandomRequest(seed, repeat);
    request.addQuery();
    request.addPage();
    request.addFilters();
    request.addFacets();
    return request.params;
  }

  private void addQuery() {
    // Half of the requests have at most five clauses, and a tenth have over 250.
    int clauses = (int) Math.round(Math.pow(MAX_CLAUSES, Math.pow(random.nextDouble(), 2)));
    if (chance(0.04)) {
      params.set("q", "*:*");
    } else if (chance(0.3)) {
      addDismax(Math.min(clauses, MAX_CLAUSES / 2));
    } else {
      addBoolean(clauses);
    }
  }

  private void addDismax(int words) {
    params.set("defType", "edismax").set("qf", "title^3 body").set("q", join(words, this::word));
    maybeSet(0.3, "tie", List.of("0.01", "0.5", "1"));
    maybeSet(0.3, "mm", List.of("2", "50%", "2<-1 5<80%", "100%"));
    maybeSet(0.15, "boost", FUNCTIONS);
    maybeSet(0.15, "bf", FUNCTIONS);
    if (words < MAX_CLAUSES / 4) {
      maybeSet(0.3, pick(List.of("pf", "pf2")), List.of("body", "title^5 body", "body~3"));
    }
  }

  private void addBoolean(int clauses) {
    Clause usual = chance(0.35) ? Clause.TERM : pick(List.of(Clause.values()));
    double mixed = pick(List.of(0.0, 0.0, 0.1, 1.0));
    boolean mayCountTwice = mixed > 0 || usual == Clause.RANGE || usual == Clause.CONJUNCTION;
    int count = mayCountTwice ? Math.min(clauses, MAX_CLAUSES / 2) : clauses;
    int required = chance(0.35) ? logUniform(1, Math.min(count, 4)) : 0;
    int prohibited = chance(0.15) ? logUniform(1, count) - 1 : 0;
    StringJoiner query = new StringJoiner(" ");
    for (int i = 0; i < count; i++) {
      String occur = i < required ? "+" : i >= count - prohibited ? "-" : "";
      query.add(occur + clause(chance(mixed) ? pick(List.of(Clause.values())) : usual));
    }
    if (chance(0.1)) {
      query.add(join(logUniform(1, MAX_FUNCTIONS), () -> "_val_:\"" + pick(FUNCTIONS) + "\""));
    }
    params.set("q", (chance(0.1) ? "{!boost b=" + pick(FUNCTIONS) + "}" : "") + query);
  }

  private String clause(Clause kind) {
    return switch (kind) {
      case TERM -> word();
      case BOOSTED_TERM -> (chance(0.3) ? "title:" : "") + word() + "^" + logUniform(1, 100);
      case CONSTANT_SCORE -> (chance(0.5) ? "tag_s:t" + random.nextInt(TAGS) : word()) + "^=1";
      case PREFIX -> chance(0.03) ? "state_s:act*" : "w" + logUniform(10, 5_000) + "*";
      case PHRASE -> "\"w" + (logUniform(1, 30) - 1) + " " + word() + (chance(0.3) ? "\"~2" : "\"");
      case RANGE -> range(0);
      case CONJUNCTION -> "(+w" + (logUniform(1, 100) - 1) + " +" + word() + ")";
    };
  }

  private void addPage() {
    params.set("rows", pick(List.of(0, 1, 10, 10, 10, 10, 10, 100, 1_000)));
    if (chance(0.25)) {
      params.set("start", logUniform(10, MAX_START));
    }
    maybeSet(0.4, "sort", SORTS);
  }

  private void addFilters() {
    for (int left = chance(0.5) ? logUniform(1, 3) : 0; left > 0; left--) {
      String filter =
          switch (random.nextInt(4)) {
            case 0, 1 -> pick(CACHED_FILTERS);
            case 2 -> range(repeat);
            default -> "body:(" + join(logUniform(1, 100), this::word) + " absent" + repeat + ")";
          };
      params.add("fq", pick(List.of("", "", "{!tag=t}", "{!cache=false}")) + filter);
    }
  }

  private void addFacets() {
    if (chance(0.25)) {
      String exclusion = chance(0.3) ? "{!ex=t}" : "";
      params.set("facet", true).set("facet.mincount", random.nextInt(2));
      params.set("facet.limit", pick(List.of(10, 10, 100, -1)));
      params.set("facet.field", exclusion + pick(List.of("tag_s", "state_s", "category_ss")));
      maybeSet(0.3, "facet.query", List.of(range(repeat)));
    } else {
      maybeSet(
          0.1,
          "json.facet",
          List.of(
              "{f:{terms:category_ss}}", "{f:{range:{field:n_i,start:0,end:400000,gap:50000}}}"));
    }
  }

  private String range(int extraWidth) {
    int width = logUniform(10, NUMBERS);
    int from = random.nextInt(NUMBERS - width + 1);
    return "n_i:[" + from + " TO " + (from + width + extraWidth) + "]";
  }

  private String word() {
    return "w" + (logUniform(commonestWord, rarestWord) - 1);
  }

  private void maybeSet(double probability, String name, List<String> values) {
    if (chance(probability)) {
      params.set(name, pick(values));
    }
  }

  private static String join(int count, Supplier<String> part) {
    return Stream.generate(part).limit(count).collect(joining(" "));
  }

  /** Both ends are included. */
  private int logUniform(int min, int max) {
    return (int) (min * Math.pow((max + 1.0) / min, random.nextDouble()));
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

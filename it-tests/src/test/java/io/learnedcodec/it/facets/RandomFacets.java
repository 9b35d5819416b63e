// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.facets;

import io.learnedcodec.it.search.Dice;
import java.util.ArrayList;
import java.util.List;

/** Random {@code facet.*} parameters. A few ask for something that is passed on, or is an error. */
final class RandomFacets {
  static final List<String> STRINGS =
      List.of(
          ("format language subject subject author author series rare unused place genre online"
                  + " flags note title id")
              .split(" "));
  static final List<String> NUMBERS =
      List.of(
          "year stock shelves price weight ratings added pages volumes editions discount"
              .split(" "));

  /** A field, and a start, end and gap that suit it. */
  record Range(String field, String start, String end, String gap) {}

  static final List<Range> RANGES =
      List.of(
          new Range("year", "1950", "2021", "10"),
          new Range("year", "2010", "2020", "5"),
          new Range("stock", "0", "20", "7"),
          new Range("shelves", "-6000000000", "30000000000", "9000000000"),
          new Range("price", "-1.5", "10", "2.5"),
          new Range("weight", "-1", "1", "0.3"),
          new Range("pages", "0", "500", "128"),
          new Range("added", "2020-01-03T00:00:00Z", "2020-01-01T00:00:00Z+5MONTHS", "+1MONTH"),
          new Range("year", "2000", "1990", "1"));

  private final Dice dice;
  private final RandomSearches searches;
  private final List<String> params = new ArrayList<>(List.of("facet", "true"));

  RandomFacets(Dice dice) {
    this.dice = dice;
    this.searches = new RandomSearches(dice);
  }

  static String field(Dice dice) {
    return dice.oneIn(60) ? "hidden" : dice.pick(dice.oneIn(3) ? NUMBERS : STRINGS);
  }

  /** Adds a few fields, with settings for all of them, for one by name, or local to one. */
  RandomFacets fields() {
    addAll("", settings(false));
    for (int i = dice.between(1, 5); i > 0; i--) {
      String field = field(dice);
      List<String> settings = settings(STRINGS.contains(field) || dice.oneIn(100));
      StringBuilder local = new StringBuilder(localParams());
      if (dice.oneIn(3)) {
        // Under these old names of the sorts, Solr lists a pivot's values as the shards answer.
        maybe(settings, 4, "facet.sort", "true", "false");
        for (int j = 0; j < settings.size(); j += 2) {
          local.append(" " + settings.get(j) + "='" + settings.get(j + 1) + "'");
        }
      } else {
        addAll("f." + field + ".", settings);
      }
      add("facet.field", wrap(local.toString()) + field);
    }
    if (dice.oneIn(10)) {
      add("facet.threads", "3");
    }
    return this;
  }

  private List<String> settings(boolean ofStrings) {
    List<String> settings = new ArrayList<>();
    maybe(settings, 2, "facet.limit", "1", "2", "3", "5", "11", "11", "30", "0", "-1");
    maybe(settings, 6, "facet.offset", "1", "4", "25", "500");
    maybe(settings, 2, "facet.mincount", "0", "1", "1", "1", "2", "40");
    maybe(settings, 5, "facet.sort", "count", "index");
    maybe(settings, 4, "facet.missing", "true");
    maybe(settings, 30, "facet.zeros", "true", "false");
    maybe(settings, 12, "facet.method", "enum", "enum", "fc", "fcs", "uif");
    if (ofStrings) {
      maybe(settings, 5, "facet.prefix", "a", "ab", "a1", "é", "😀", "T", "", "zz");
      maybe(settings, 60, "facet.contains", "1");
    }
    return settings;
  }

  private void maybe(List<String> settings, int oneIn, String name, String... values) {
    if (dice.oneIn(oneIn)) {
      settings.addAll(List.of(name, dice.pick(values)));
    }
  }

  RandomFacets queries() {
    for (int i = dice.between(1, 3); i > 0; i--) {
      add("facet.query", wrap(" tag=hung" + localParams()) + searches.filter());
    }
    return this;
  }

  RandomFacets range() {
    Range range = dice.pick(RANGES);
    add("facet.range", wrap(" tag=hung" + localParams()) + range.field());
    List<String> settings =
        new ArrayList<>(
            List.of(
                "facet.range.start", range.start(),
                "facet.range.end", range.end(),
                "facet.range.gap", range.gap()));
    maybe(settings, 3, "facet.range.hardend", "true");
    maybe(settings, 2, "facet.range.other", "all", "before", "after", "between", "none");
    maybe(settings, 2, "facet.range.include", "all", "upper", "edge", "outer");
    addAll("f." + range.field() + ".", settings);
    maybe(params, 12, "facet.range.method", "dv");
    return this;
  }

  RandomFacets pivot() {
    List<String> fields =
        List.of("format", "language", "genre", "author", "online", "year", "price");
    String local =
        localParams()
            + " facet.limit="
            + dice.between(1, 4)
            + (dice.oneIn(5) ? dice.pick(" query=hung", " range=hung") : "");
    add("facet.pivot", wrap(local) + String.join(",", dice.some(3, fields)));
    maybe(params, 4, "facet.pivot.mincount", "0", "2", "20");
    return this;
  }

  RandomFacets interval() {
    add("facet.interval", "year");
    add("facet.interval.set", "[2000,2010)");
    return this;
  }

  private String localParams() {
    return (dice.oneIn(3) ? " ex=" + dice.pick(RandomSearches.TAGS) : "")
        + (dice.oneIn(3) ? " key=k" + params.size() : "");
  }

  private static String wrap(String localParams) {
    return localParams.isEmpty() ? "" : "{!" + localParams.strip() + "}";
  }

  private void add(String name, String value) {
    params.addAll(List.of(name, value));
  }

  private void addAll(String prefix, List<String> settings) {
    for (int i = 0; i < settings.size(); i += 2) {
      add(prefix + settings.get(i), settings.get(i + 1));
    }
  }

  List<String> params() {
    return params;
  }
}

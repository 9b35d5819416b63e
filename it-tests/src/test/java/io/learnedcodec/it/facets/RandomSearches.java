// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.facets;

import io.learnedcodec.it.search.Dice;
import java.util.ArrayList;
import java.util.List;

/** Random queries and filters. Few are popular, so that the same sets are counted again. */
final class RandomSearches {
  /** The tags that filters have, and one that none has. */
  static final List<String> TAGS = List.of("one", "two", "main", "one,two", "none");

  private final Dice dice;

  RandomSearches(Dice dice) {
    this.dice = dice;
  }

  List<String> next() {
    List<String> params = new ArrayList<>(List.of("rows", "2", "fl", "id", "sort", "id asc"));
    params.addAll(List.of("q", (dice.oneIn(6) ? "{!tag=main}" : "") + query()));
    for (int filters = dice.skewed(3); filters > 0; filters--) {
      params.addAll(List.of("fq", "{!tag=" + dice.pick("one", "two") + "}" + filter()));
    }
    if (dice.oneIn(40)) {
      params.addAll(List.of("group", "true", "group.field", "format"));
      params.addAll(List.of(dice.pick("group.truncate", "group.facet"), "true"));
    }
    return params;
  }

  private String query() {
    return switch (dice.between(0, 9)) {
      case 0, 1, 2, 3 -> "*:*";
      case 4, 5, 6 -> "w" + dice.skewed(60);
      case 7 -> dice.join(2, 3, () -> "w" + dice.skewed(10));
      case 8 -> "+w" + dice.skewed(60) + " +w" + dice.between(0, 70);
      default -> "id:a" + dice.between(0, 99) + dice.pick("", "*");
    };
  }

  /** Returns a query without local parameters. */
  String filter() {
    return switch (dice.between(0, 7)) {
      case 0, 1 -> term("format", 14);
      case 2 -> term("language", 40);
      case 3 -> term("subject", 400);
      case 4 -> "-" + term("genre", 150);
      case 5 -> "stock:[0 TO " + dice.skewed(30) + "]";
      // Like a range that begins at NOW, it makes sets that differ by a few documents.
      case 6 -> "pages:[* TO " + dice.between(560, 600) + "]";
      default -> "year:[" + (2020 - 10 * dice.skewed(12)) + " TO *]";
    };
  }

  private String term(String field, int values) {
    return field + ":\"" + RandomRecords.text(dice.skewed(values)) + '"';
  }
}

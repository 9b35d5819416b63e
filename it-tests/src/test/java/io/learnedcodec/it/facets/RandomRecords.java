// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.facets;

import io.learnedcodec.it.search.Dice;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Random documents for the schema of this package. Most fields' values follow Zipf's law. */
final class RandomRecords {
  private static final Instant FIRST_DAY = Instant.parse("2020-01-01T00:00:00Z");

  /** Beginnings that sort otherwise as UTF-16, or that need escaping in a refinement. */
  private static final List<String> STEMS = List.of("a", "ab", "b,", "é", "\uFB01", "😀", "a b");

  private final Dice dice;

  /** Moves the ranks of the values, so that segments disagree about which are common. */
  private int drift;

  RandomRecords(Dice dice) {
    this.dice = dice;
  }

  /** Returns the value at a rank of a string field. */
  static String text(int rank) {
    return STEMS.get(rank % STEMS.size()) + rank;
  }

  List<Map<String, Object>> batch(String idPrefix, int from, int to) {
    drift = dice.pick(List.of(0, 0, 0, 1, 3, 70));
    List<Map<String, Object>> docs = new ArrayList<>();
    boolean hasRare = dice.oneIn(2);
    for (int id = from; id < to; id++) {
      Map<String, Object> doc = record();
      doc.put("id", idPrefix + id);
      if (hasRare && dice.oneIn(20)) {
        doc.put("rare", dice.oneIn(5) ? "" : string(9));
      }
      docs.add(doc);
    }
    return docs;
  }

  private Map<String, Object> record() {
    Map<String, Object> doc = new LinkedHashMap<>();
    doc.put("body", dice.join(2, 5, () -> "w" + dice.skewed(60)));
    doc.put("stock", dice.skewed(30));
    one(doc, "note", () -> dice.oneIn(4) ? " " : dice.join(1, 2, () -> "a" + rank(40)));
    one(doc, "title", () -> "a" + rank(12) + " b" + rank(5));
    one(doc, "format", () -> string(14));
    some(doc, "language", 2, () -> string(40));
    some(doc, "subject", dice.oneIn(30) ? 20 : 3, () -> string(400));
    some(doc, "author", 2, () -> string(20_000));
    one(doc, "series", () -> text(dice.between(0, 300)));
    one(doc, "place", () -> string(100));
    some(doc, "genre", 3, () -> string(150));
    one(doc, "hidden", () -> string(6));
    one(doc, "online", () -> dice.oneIn(3));
    some(doc, "flags", 2, () -> dice.oneIn(3));
    one(doc, "year", () -> 2020 - rank(120));
    some(doc, "shelves", 3, () -> (rank(90) - 4) * 3_000_000_000L);
    one(doc, "price", () -> (rank(200) - 6) / 4f);
    one(doc, "weight", () -> dice.oneIn(50) ? -0.0 : (dice.between(0, 40) - 20) / 10.0);
    some(doc, "ratings", 2, () -> (rank(12) - 3) / 2f);
    one(doc, "added", () -> FIRST_DAY.plus(rank(400), ChronoUnit.DAYS).toString());
    one(doc, "pages", () -> rank(600) - 3);
    some(doc, "volumes", 2, () -> rank(30) * 100 - 200);
    some(doc, "editions", 2, () -> rank(30) - 2);
    one(doc, "discount", () -> (rank(30) - 4) / 8f);
    return doc;
  }

  private int rank(int values) {
    return (dice.skewed(values) + drift) % values;
  }

  private String string(int values) {
    return text(rank(values));
  }

  private void one(Map<String, Object> doc, String field, Supplier<Object> value) {
    if (!dice.oneIn(10)) {
      doc.put(field, value.get());
    }
  }

  private void some(Map<String, Object> doc, String field, int max, Supplier<Object> value) {
    if (!dice.oneIn(10)) {
      doc.put(field, Stream.generate(value).limit(dice.between(1, max)).toList());
    }
  }
}

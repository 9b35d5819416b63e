// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Draws the documents of one index. Words are {@code w0}, the most common, {@code w1} and so on.
 */
final class RandomDocs {
  /** Each of these is in a part of the documents only. */
  static final List<String> SIDE_FIELDS =
      List.of("no_norms", "no_freqs", "no_positions", "synonyms", "stacked", "tuned", "other");

  static final List<String> PAYLOADS = List.of("0", "0.1", "1", "2.5", "70", "-1");

  static final int CATEGORIES = 12;
  static final int TAGS = 40;

  private final Dice dice;
  private final boolean nested;
  private final int vocabulary;

  /** With short texts, and many copies of a few of them, most scores are tied. */
  private final int maxLength;

  private final int copyOneIn;
  private final List<String> copied = new ArrayList<>();

  RandomDocs(Dice dice, boolean nested) {
    this.dice = dice;
    this.nested = nested;
    vocabulary = dice.pick(List.of(15, 200, 3_000));
    maxLength = dice.pick(List.of(3, 12, 30));
    copyOneIn = dice.pick(List.of(2, 10, 100));
    for (int i = 0; i < 5; i++) {
      copied.add(text(maxLength));
    }
  }

  int vocabulary() {
    return vocabulary;
  }

  /** The documents whose ids are the prefix and a number from {@code from} up to {@code to}. */
  List<Map<String, Object>> batch(String prefix, int from, int to) {
    return IntStream.range(from, to).mapToObj(i -> family(prefix + i, i)).toList();
  }

  private Map<String, Object> family(String id, int number) {
    Map<String, Object> parent = doc(id, "parent", number);
    if (nested && dice.oneIn(8)) {
      parent.put(
          "_childDocuments_",
          IntStream.range(0, dice.between(1, 4))
              .mapToObj(i -> doc(id + "-" + i, "child", number))
              .toList());
    }
    return parent;
  }

  private Map<String, Object> doc(String id, String kind, int number) {
    Map<String, Object> doc = new LinkedHashMap<>(Map.of("id", id));
    doc.put("kind", kind);
    if (!dice.oneIn(30)) {
      doc.put("body", body(number));
    }
    if (!dice.oneIn(5)) {
      doc.put("title", text(3));
    }
    for (String field : SIDE_FIELDS) {
      if (dice.oneIn(5)) {
        doc.put(field, text(6));
      }
    }
    if (dice.oneIn(3)) {
      doc.put("weighted", dice.join(6, 6, () -> "w" + dice.between(0, 7)));
    }
    if (dice.oneIn(5)) {
      doc.put("payloads", dice.join(1, 5, this::wordWithPayload));
    }
    if (dice.oneIn(10)) {
      doc.put("parts", text(3));
    }
    if (dice.oneIn(8)) {
      doc.put("notes", List.of(text(3), text(3)));
    }
    if (dice.oneIn(2_000)) {
      doc.put("rare", text(3));
    }
    if (!dice.oneIn(10)) {
      doc.put("category", "c" + dice.skewed(CATEGORIES));
      doc.put("rank", dice.between(-5, 20));
      doc.put("date", dice.between(2000, 2024) + "-01-01T00:00:00Z");
    }
    if (dice.oneIn(2)) {
      doc.put("tags", List.of("t" + dice.skewed(TAGS), "t" + dice.skewed(TAGS)));
      doc.put("name", "n" + dice.between(0, 500));
      doc.put("price", dice.skewed(10_000) / 8.0);
    }
    if (dice.oneIn(8)) {
      addSpecialTypes(doc);
    }
    return doc;
  }

  private void addSpecialTypes(Map<String, Object> doc) {
    doc.put("sizes", List.of(dice.between(0, 9), dice.between(0, 99)));
    doc.put("link", "a" + dice.between(0, 3_000));
    doc.put("place", dice.between(400, 500) / 10.0 + "," + dice.between(0, 100) / 10.0);
    doc.put("feature", 1 + dice.skewed(100));
    doc.put("cost", dice.skewed(100) + dice.pick(",USD", ",EUR"));
    // With so few vectors the search is exact, even after a rewrite has built another graph.
    if (dice.oneIn(20)) {
      doc.put("embedding", List.of(dice.between(-999, 999) / 99.0, dice.between(-999, 999) / 99.0));
    }
  }

  private String wordWithPayload() {
    return "w" + dice.skewed(vocabulary) + (dice.oneIn(6) ? "" : "|" + dice.pick(PAYLOADS));
  }

  private String body(int number) {
    if (dice.oneIn(400)) {
      // A frequency on either side of what a byte holds, of a word or of a phrase.
      String repeated = dice.join(1, 2, () -> "w" + dice.skewed(10)) + " ";
      return repeated.repeat(dice.pick(List.of(127, 128, 254, 255, 256, 257, 700)));
    }
    String body = dice.oneIn(copyOneIn) ? dice.pick(copied) : text(maxLength);
    // A word that fills long runs of documents, and is absent from the runs between them.
    return number / 2_500 % 3 == 1 ? body + " burst" : body;
  }

  private String text(int maxWords) {
    return dice.join(1, maxWords, () -> "w" + dice.skewed(vocabulary));
  }
}

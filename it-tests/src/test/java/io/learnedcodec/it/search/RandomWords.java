// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Draws the parts of a query that contain no other query: words, fields, boosts and conditions. */
final class RandomWords {
  static final List<String> PHRASE_FIELDS =
      List.of("title", "body", "notes", "no_norms", "synonyms", "stacked", "tuned", "parts");

  static final List<String> FIELDS =
      List.of(
          "title",
          "notes",
          "no_norms",
          "no_freqs",
          "no_positions",
          "synonyms",
          "stacked",
          "tuned",
          "parts",
          "payloads",
          "rare",
          "empty",
          "category");

  private final Dice dice;
  private final int vocabulary;

  RandomWords(Dice dice, int vocabulary) {
    this.dice = dice;
    this.vocabulary = vocabulary;
  }

  String word() {
    return switch (dice.between(0, 19)) {
      case 0 -> dice.pick("absent", "w1x", "w0-w2");
      case 1 -> "burst";
      case 2, 3, 4, 5, 6, 7, 8 -> "w" + dice.between(0, 11);
      default -> "w" + dice.skewed(vocabulary);
    };
  }

  String words(int min, int max) {
    return dice.join(min, max, this::word);
  }

  /** A word that is frequent in every field. */
  String commonWord() {
    return "w" + dice.skewed(6);
  }

  String phrase() {
    return '"' + dice.join(2, 3, this::commonWord) + '"';
  }

  /**
   * A sloppy phrase that repeats words. Lucene groups the repeats by their positions in the first
   * document that it looks at, so with stacked tokens a score depends on which one that is.
   */
  String repeatingPhrase() {
    String pair = dice.oneIn(2) ? "w0 w1" : dice.join(1, 2, this::commonWord);
    return "%s:\"%s %2$s\"~%d"
        .formatted(dice.pick("stacked", "stacked", "body"), pair, dice.between(1, 4));
  }

  /** A range, a prefix or a set of values, such as a filter has. */
  String condition() {
    return switch (dice.between(0, 7)) {
      case 0 -> range();
      case 1 -> "date:[NOW-" + dice.between(1, 30) + "YEARS TO *]";
      case 2 -> "tags:(" + dice.join(1, 20, this::tag) + ")";
      case 3 -> "body:" + word();
      case 4 -> dice.pick("kind:parent", "kind:par*");
      case 5 -> "price:[" + dice.between(0, 3) + " TO " + dice.between(3, 1_000) + "}";
      default -> "category:c" + dice.skewed(RandomDocs.CATEGORIES);
    };
  }

  String range() {
    return "rank:[" + dice.between(-6, 10) + " TO " + dice.between(8, 21) + "]";
  }

  String tag() {
    return "t" + dice.skewed(RandomDocs.TAGS);
  }

  /** The id of a parent or a child in either shard. It may be absent or deleted. */
  String id() {
    return dice.pick("a", "a", "b") + dice.between(0, 3000) + dice.pick("", "", "-0");
  }

  String point() {
    return dice.between(40, 50) + "," + dice.between(0, 10);
  }

  String vector() {
    return "[" + dice.between(-9, 9) + ".25," + dice.between(-9, 9) + ".5]";
  }

  String boost() {
    return dice.oneIn(2)
        ? ""
        : "^" + dice.pick("0", "0.001", "0.3", "2", "3", "7.7", "50", "100000");
  }

  String withBoosts(List<String> fields) {
    return fields.stream().map(field -> field + boost()).collect(joining(" "));
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/**
 * Draws any of Solr's functions that give each document a value. {@code cscore} and {@code
 * childfield} work in one place only, and {@link RandomViews} puts them there.
 */
final class RandomFunctions {
  private static final List<String> OF_ONE_VALUE =
      List.of(
          "abs", "sqrt", "cbrt", "log", "ln", "exp", "rad", "deg", "sin", "cos", "tan", "asin",
          "acos", "atan", "sinh", "cosh", "tanh", "ceil", "floor", "rint", "top", "exists", "isnan",
          "not");
  private static final List<String> OF_TWO_VALUES =
      List.of("sub", "div", "mod", "pow", "hypot", "atan2", "gt", "gte", "lt", "lte", "eq");
  private static final List<String> OF_A_LIST =
      List.of("sum", "add", "product", "mul", "max", "min", "def", "and", "or", "xor");
  private static final List<String> OF_A_TERM =
      List.of("termfreq", "docfreq", "totaltermfreq", "ttf");
  private static final List<String> OF_NOTHING =
      List.of("pi", "e", "true", "false", "maxdoc", "numdocs");

  private final Dice dice;
  private final RandomWords words;
  private final Draft draft;
  private final Grammar grammar;

  RandomFunctions(Dice dice, RandomWords words, Draft draft, Grammar grammar) {
    this.dice = dice;
    this.words = words;
    this.draft = draft;
    this.grammar = grammar;
  }

  String next(int depth) {
    return switch (dice.between(depth < 0 ? 10 : 0, 14)) {
      case 0, 1, 2 -> dice.pick(OF_ONE_VALUE) + "(" + argument(depth) + ")";
      case 3, 4 -> dice.pick(OF_TWO_VALUES) + "(" + arguments(2, depth) + ")";
      case 5, 6 -> dice.pick(OF_A_LIST) + "(" + arguments(dice.between(2, 3), depth) + ")";
      case 7 -> withConstants(depth);
      case 8, 9 -> ofQuery(depth);
      case 10, 11 -> ofIndex();
      case 12 -> ofField();
      default -> distance(depth);
    };
  }

  private String argument(int depth) {
    if (depth >= 0 && dice.oneIn(2)) {
      return next(depth - 1);
    }
    return dice.pick("rank", "rank", "price", "price", "1", "0", "-2", "0.5");
  }

  private String arguments(int count, int depth) {
    return Stream.generate(() -> argument(depth)).limit(count).collect(joining(","));
  }

  private String withConstants(int depth) {
    String value = argument(depth);
    return switch (dice.between(0, 5)) {
      case 0 -> "linear(" + value + "," + dice.pick("2", "-0.5") + ",3)";
      case 1 -> "recip(" + value + "," + dice.pick("1", "-1") + ",10,4)";
      case 2 -> "scale(" + value + ",1,5)";
      case 3 -> "map(" + value + ",0,3," + arguments(dice.between(1, 2), depth) + ")";
      case 4 -> "sleep(0," + value + ")";
      default -> "if(" + value + "," + arguments(2, depth) + ")";
    };
  }

  private String ofQuery(int depth) {
    String query =
        draft.reference(dice.oneIn(3) ? grammar.orderDependentClause() : grammar.subquery(depth));
    return switch (dice.between(0, 3)) {
      case 0 -> "boost(" + query + "," + argument(depth) + ")";
      case 1 -> "query(" + query + "," + dice.pick("0", "0.5", "-1") + ")";
      default -> "sum(1,query(" + query + "))";
    };
  }

  /** Lucene has {@code tf}, {@code idf} and {@code norm} only for the similarities of TF-IDF. */
  private String ofIndex() {
    String word = words.commonWord();
    return switch (dice.between(0, 6)) {
      case 0, 1 -> dice.pick(OF_A_TERM) + "(" + dice.pick("body", "title") + "," + word + ")";
      case 2 -> dice.pick("tf(other," + word + ")", "idf(other," + word + ")", "norm(other)");
      case 3 -> dice.pick("sumtotaltermfreq(title)", "sttf(body)", "joindf(category,category)");
      case 4 -> dice.pick(OF_NOTHING) + "()";
      default ->
          "payload(payloads,%s,%s,%s)"
              .formatted(
                  word, dice.pick("0", "1", "rank"), dice.pick("min", "max", "average", "first"));
    };
  }

  private String ofField() {
    return dice.pick(
        "field(price)",
        "field(sizes," + dice.pick("min", "max") + ")",
        "ord(category)",
        "rord(name)",
        "ms(date)",
        "ms(NOW/DAY,date)",
        "currency(cost," + dice.pick("USD", "EUR") + ")");
  }

  private String distance(int depth) {
    return switch (dice.between(0, 6)) {
      case 0 -> "geodist(place," + words.point() + ")";
      case 1 -> "hsin(6371,true," + arguments(2, depth) + "," + words.point() + ")";
      case 2 -> "ghhsin(6371,geohash(rank,rank),geohash(" + words.point() + "))";
      case 3 -> "dist(" + dice.between(0, 3) + ",vector(" + arguments(2, depth) + "),vector(1,2))";
      case 4 -> "sqedist(" + arguments(2, depth) + ",1,2)";
      case 5 -> "strdist(concat(category,kind),literal(c1parent)," + dice.pick("jw", "edit") + ")";
      default -> "vectorSimilarity(embedding," + words.vector() + ")";
    };
  }
}

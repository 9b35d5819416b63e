// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import static io.learnedcodec.it.search.RandomWords.FIELDS;
import static io.learnedcodec.it.search.RandomWords.PHRASE_FIELDS;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Draws what decides the matches of a request and their scores: its query and its filters. */
final class RandomQueries {
  private final Dice dice;
  private final RandomWords words;
  private final Draft draft = new Draft().set("NOW", "1750000000000");
  private final Grammar grammar;

  private RandomQueries(Dice dice, RandomWords words) {
    this.dice = dice;
    this.words = words;
    grammar = new Grammar(dice, words, draft);
  }

  static Draft draw(Dice dice, RandomWords words) {
    return new RandomQueries(dice, words).draw();
  }

  private Draft draw() {
    switch (dice.between(0, 21)) {
      case 0, 1, 2 -> draft.use("standard parser", "q", standard());
      case 3 -> boosted();
      case 4 -> dismax("dismax");
      case 5 -> odd();
      case 6 -> draft.use("list of ids", "q", idList());
      case 7 -> draft.set("q", grammar.anyQuery(depth()));
      case 8, 9 -> draft.set("q", wordsAnd(rareClause()));
      case 10 -> longDisjunction();
      case 11, 12, 13, 14 ->
          draft.use("nested terms", "q", grammar.nestedTerms(dice.between(1, 3)));
      default -> dismax("edismax");
    }
    for (int i = dice.pick(List.of(0, 0, 0, 1, 1, 2, 3)); i > 0; i--) {
      filter();
    }
    return draft;
  }

  /**
   * Mostly shallow. One class that the component does not know sends the whole request to Solr, and
   * then nothing else in it is tested.
   */
  private int depth() {
    return dice.pick(List.of(0, 0, 0, 1, 1, 2, 3));
  }

  private void dismax(String parser) {
    boolean extended = parser.equals("edismax");
    draft.use(parser, "defType", parser);
    draft.set(
        "q", dice.join(dice.oneIn(6) ? 1 : 2, dice.oneIn(10) ? 14 : 5, () -> typed(extended)));
    queryFields();
    if (dice.oneIn(3)) {
      draft.use("mm", "mm", dice.pick("1", "2", "3", "-1", "50%", "100%", "2<-1 5<80%"));
    } else if (dice.oneIn(8)) {
      draft.use("all words", "q.op", "AND");
    }
    if (dice.oneIn(3)) {
      draft.use("tie", "tie", dice.pick("0.01", "0.1", "0.5", "1"));
    }
    for (String size : extended ? List.of("", "2", "3") : List.of("")) {
      if (dice.oneIn(4)) {
        draft.use("pf" + size, "pf" + size, words.withBoosts(dice.some(3, PHRASE_FIELDS)));
        if (dice.oneIn(2)) {
          draft.use("slop", "ps" + size, dice.pick("1", "2", "3", "20"));
        }
      }
    }
    if (dice.oneIn(4)) {
      draft.use("bq", "bq", boostQuery());
    }
    if (dice.oneIn(6)) {
      draft.use("bf", "bf", grammar.function(depth()) + words.boost());
    }
    while (extended && dice.oneIn(5)) {
      draft.use("boost", "boost", grammar.function(depth()));
    }
    if (dice.oneIn(8)) {
      draft.set("sow", "true", "qs", dice.pick("0", "2"));
    }
  }

  private String boostQuery() {
    return switch (dice.between(0, 2)) {
      case 0 -> words.condition() + words.boost();
      case 1 -> grammar.clause(1);
      default -> rareClause();
    };
  }

  private String rareClause() {
    return dice.oneIn(4) ? grammar.orderDependentClause() : grammar.anyQuery(depth());
  }

  private void queryFields() {
    if (dice.oneIn(3)) {
      draft.set("qf", "title^3 body");
      return;
    }
    List<String> fields = dice.some(dice.oneIn(3) ? FIELDS.size() : 3, FIELDS);
    fields.forEach(field -> draft.use("field " + field));
    if (fields.size() > 5) {
      draft.use("many qf");
    }
    String qf = words.withBoosts(fields) + (dice.oneIn(5) ? "" : " body");
    if (dice.oneIn(6)) {
      draft.useOdd("qf", qf + dice.pick(" other", " weighted") + words.boost());
    } else {
      draft.set("qf", qf);
    }
  }

  /** A part of what a user types. */
  private String typed(boolean extended) {
    switch (dice.between(0, 29)) {
      case 0 -> {
        draft.use("required word");
        return "+" + words.word();
      }
      case 1 -> {
        draft.use("excluded word");
        return "-" + words.word();
      }
      case 2 -> {
        draft.use("phrase");
        return words.phrase();
      }
      case 3 -> {
        return extended ? grammar.plainClause(1) : words.word();
      }
      case 4 -> {
        return "w3 w4"; // has a synonym of one word
      }
      default -> {
        return words.word();
      }
    }
  }

  private String standard() {
    if (!dice.oneIn(3)) {
      return grammar.clauses(2);
    }
    String each = "+(title:$0^5 body:$0)";
    if (dice.oneIn(2)) {
      draft.use("payload_score");
      each += " {!payload_score f=payloads func=max v=$0}";
    }
    return words.words(1, 3).replaceAll("\\S+", each);
  }

  /** Puts a clause beside words, which give the evaluator something to skip by. */
  private String wordsAnd(String clause) {
    return "%s(%s) %s(%s)%s"
        .formatted(
            dice.pick("", "+"),
            words.words(1, 3),
            dice.pick("", "", "", "+", "-"),
            clause,
            words.boost());
  }

  private void boosted() {
    String inner = dice.oneIn(2) ? standard() : "{!edismax qf='title^2 body'}" + words.words(2, 4);
    String function = draft.reference(grammar.function(depth()));
    draft.use("{!boost}", "q", "{!boost b=" + function + " v=" + draft.reference(inner) + "}");
  }

  /** Many clauses. If their scores are constant, most hits tie and a second sort key decides. */
  private void longDisjunction() {
    switch (dice.between(0, 3)) {
      case 0 -> draft.useOdd("q", numbered(dice.pick(List.of(70, 200, 600, 1_025)), i -> "w" + i));
      case 1 -> draft.useOdd("q", words.words(20, 130));
      default -> {
        String score = dice.pick("^=1", "^=1", "^=0.1", "^=0");
        draft.useOdd("q", "tags:(" + numbered(dice.between(2, 100), i -> "t" + i + score) + ")");
        if (dice.oneIn(2)) {
          draft.set("sort", "score desc,rank desc,id asc");
        }
      }
    }
  }

  private static String numbered(int count, IntFunction<String> clause) {
    return IntStream.range(0, count).mapToObj(clause).collect(joining(" "));
  }

  private void odd() {
    String text = words.words(1, 3);
    draft.useOdd(
        "q",
        dice.oneIn(4)
            ? grammar.orderDependentClause()
            : dice.pick(
                "*:*",
                "",
                "-" + words.word(),
                words.phrase(),
                words.condition(),
                "other:(" + text + ")",
                "{!cache=false}" + text,
                "no_positions:\"w0 w1\" " + text,
                "missing:w0 " + text,
                "(" + text));
  }

  private void filter() {
    switch (dice.between(0, 14)) {
      case 0, 1 -> draft.use("uncached filter", "fq", "{!cache=false}" + words.condition());
      case 2, 3 ->
          draft.use("negative filter", "fq", dice.pick("-", "{!cache=false}-") + words.condition());
      case 4, 5 -> draft.use("tagged filter", "fq", "{!tag=picked}" + words.condition());
      case 6 ->
          draft.useOdd(
              "fq",
              "{!frange cache=false cost=%s l=2}%s"
                  .formatted(dice.pick("5", "200"), dice.oneIn(2) ? "rank" : grammar.function(0)));
      case 7 -> draft.useOdd("fq", dice.oneIn(3) ? longFilter() : idList());
      case 8, 9 -> {
        String options = dice.pick("", "", " tag=picked", " cache=false", " cache=false cost=200");
        String query = dice.oneIn(3) ? grammar.clauses(1) : rareClause();
        draft.useOdd("fq", "{!query" + options + " v=" + draft.reference(query) + "}");
      }
      default -> draft.use("cached filter", "fq", words.condition());
    }
  }

  /** Some exceed the limit of 1,024 clauses, in which a range with doc values counts twice. */
  private String longFilter() {
    int count = dice.pick(List.of(17, 100, 512, 513, 600, 1_025));
    int first = dice.between(0, 20);
    return dice.pick("", "", "-", "{!cache=false}")
        + switch (dice.between(0, 3)) {
          case 0 -> "id:(" + numbered(count, i -> "a" + (first + 3 * i)) + ")";
          case 1 -> "(" + numbered(count, i -> "body:w" + (first + i)) + ")";
          default -> "price:(" + numbered(count, i -> "[%d TO %1$d.5]".formatted(first + i)) + ")";
        };
  }

  private String idList() {
    return "{!terms f=id separator=' '}" + dice.join(1, dice.pick(List.of(10, 300)), words::id);
  }
}

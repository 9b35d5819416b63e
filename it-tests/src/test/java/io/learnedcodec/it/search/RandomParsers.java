// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import static io.learnedcodec.it.search.RandomWords.FIELDS;
import static io.learnedcodec.it.search.RandomWords.PHRASE_FIELDS;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Draws a query of any of Solr's parsers that can be nested in another. Those that collect or
 * reorder the hits of a whole request are in {@link RandomViews}.
 */
final class RandomParsers {
  private final Dice dice;
  private final RandomWords words;
  private final Draft draft;
  private final Grammar grammar;

  private final List<Supplier<String>> simpleQueries =
      List.of(
          this::term,
          this::terms,
          this::terms,
          this::multiTerm,
          this::userSyntax,
          this::spans,
          this::payloadScore,
          this::payloadCheck,
          this::moreLikeThis,
          this::spatial,
          this::vectors,
          this::rankFeature,
          this::hash);

  private final List<IntFunction<String>> compoundQueries =
      List.of(
          this::wrapper,
          this::dismax,
          this::bool,
          this::function,
          this::function,
          this::boost,
          this::join,
          this::join,
          this::blockJoin,
          this::graph);

  RandomParsers(Dice dice, RandomWords words, Draft draft, Grammar grammar) {
    this.dice = dice;
    this.words = words;
    this.draft = draft;
    this.grammar = grammar;
  }

  String next(int depth) {
    return depth < 0 || dice.oneIn(2)
        ? dice.pick(simpleQueries).get()
        : dice.pick(compoundQueries).apply(depth);
  }

  private String query(String parserAndOptions, String text) {
    return "{!" + parserAndOptions + " v=" + draft.reference(text) + "}";
  }

  private String subquery(int depth) {
    return draft.reference(grammar.subquery(depth));
  }

  private String term() {
    return switch (dice.between(0, 3)) {
      case 0 -> query("term f=" + dice.pick(FIELDS), words.word());
      case 1 -> query(dice.pick("term", "field") + " f=rank", "" + dice.between(-5, 20));
      case 2 -> query("raw f=body", words.word());
      default -> query("field f=" + dice.pick(PHRASE_FIELDS), dice.join(1, 3, words::commonWord));
    };
  }

  private String terms() {
    String tags = dice.join(1, 30, words::tag).replace(' ', ',');
    String ranks = dice.join(1, 9, () -> "" + dice.between(-5, 20)).replace(' ', ',');
    String method =
        dice.pick(
            "termsFilter",
            "booleanQuery",
            "automaton",
            "docValuesTermsFilter",
            "docValuesTermsFilterTopLevel",
            "docValuesTermsFilterPerSegment");
    String limit = dice.pick("", " maxDocFreq=500");
    return switch (dice.between(0, 5)) {
      case 0 -> query("terms f=id separator=' '", dice.join(1, 300, words::id));
      case 1 -> query("terms f=rank", ranks);
      case 2 -> query("graphTerms f=tags" + limit, tags);
      case 3 -> query("graphTerms f=rank" + limit, ranks);
      default -> query("terms f=tags method=" + method, tags);
    };
  }

  private String multiTerm() {
    return dice.oneIn(2)
        ? query("prefix f=" + dice.pick("title", "body", "category"), dice.pick("w", "w1", "c"))
        : query("fuzzy f=body maxEdits=1 maxExpansions=" + dice.pick("3", "50"), words.word());
  }

  private String userSyntax() {
    String text = words.word() + dice.pick(" ", " + ", " | ", " -") + words.word();
    return query("simple qf='title^2 body'", text + dice.pick("", " w1*", " " + words.phrase()));
  }

  private String spans() {
    String first = words.commonWord();
    String second = words.commonWord();
    return switch (dice.between(0, 3)) {
      case 0 ->
          query(
              "complexphrase inOrder=" + dice.oneIn(2),
              "title:\"%s (%s w1*)\"~%d".formatted(first, second, dice.between(0, 3)));
      case 1 -> query("surround", dice.pick("2w", "3n", "and") + "(" + first + "," + second + ")");
      case 2 ->
          query(
              "xmlparser",
              "<SpanNear fieldName='stacked' slop='2' inOrder='%s'>%s%s</SpanNear>"
                  .formatted(dice.oneIn(2), spanTerm(first), spanTerm(second)));
      default ->
          query(
              "xmlparser",
              "<SpanFirst fieldName='body' end='3'><SpanOr>%s%s</SpanOr></SpanFirst>"
                  .formatted(spanTerm(first), spanTerm(second)));
    };
  }

  private static String spanTerm(String word) {
    return "<SpanTerm>" + word + "</SpanTerm>";
  }

  private String payloadScore() {
    return query(
        "payload_score f=payloads func=%s operator=%s includeSpanScore=%s"
            .formatted(
                dice.pick("min", "max", "average", "sum"),
                dice.pick("or", "phrase"),
                dice.oneIn(2)),
        dice.join(1, 3, words::commonWord));
  }

  private String payloadCheck() {
    int length = dice.between(1, 2);
    return query(
        "payload_check f=payloads op=%s payloads='%s'"
            .formatted(
                dice.pick("eq", "gt", "lte"),
                dice.join(length, length, () -> dice.pick(RandomDocs.PAYLOADS))),
        dice.join(length, length, words::commonWord));
  }

  private String moreLikeThis() {
    String options = " qf=body mintf=1 mindf=1 boost=" + dice.oneIn(2);
    return switch (dice.between(0, 2)) {
      case 0 -> query("mlt" + options, "a" + dice.between(0, 3000));
      case 1 -> query("mlt_content" + options, words.words(1, 8));
      default -> query("min_hash field=body sim=" + dice.pick("1", "0.5"), words.words(1, 6));
    };
  }

  private String spatial() {
    return "{!%s sfield=place pt=%s d=%s score=%s}"
        .formatted(
            dice.pick("geofilt", "bbox"),
            words.point(),
            dice.pick("50", "400"),
            dice.pick("none", "kilometers", "recipDistance"));
  }

  /** An empty {@code preFilter} keeps the request's filters out of the search for neighbours. */
  private String vectors() {
    return query(
        dice.pick("knn topK=5", "knn topK=50", "vectorSimilarity minReturn=0.05")
            + " f=embedding"
            + dice.pick("", " preFilter=''", " preFilter=kind:parent"),
        words.vector());
  }

  private String rankFeature() {
    return "{!rank f=feature function=%s}"
        .formatted(
            dice.pick(
                "satu", "satu pivot=8 weight=3", "log", "linear", "sigm pivot=20 exponent=0.6"));
  }

  private String hash() {
    if (dice.oneIn(2)) {
      return "{!hash_range f=category l=" + dice.between(-2, 0) * 1_000_000_000 + " u=999999999}";
    }
    draft.set("partitionKeys", dice.pick("rank", "name"));
    return "{!hash workers=3 worker=" + dice.between(0, 2) + "}";
  }

  private String wrapper(int depth) {
    return switch (dice.between(0, 3)) {
      case 0 -> query("lucene q.op=" + dice.pick("OR", "AND"), grammar.clauses(depth));
      case 1 -> query("maxscore tie=" + dice.pick("0", "0.1"), grammar.clauses(depth));
      case 2 -> query("switch case.on=" + subquery(depth) + " default=*:*", "on");
      default -> query("query", grammar.subquery(depth));
    };
  }

  /** Its own {@code bq}, {@code bf} and {@code boost} hide the request's, which may contain it. */
  private String dismax(int depth) {
    return query(
        "%s qf='%s body' tie=%s mm=%s bq=%s bf=%s boost=%s"
            .formatted(
                dice.pick("dismax", "edismax"),
                words.withBoosts(dice.some(2, FIELDS)),
                dice.pick("0", "0.1", "1.5"),
                dice.pick("1", "2", "100%"),
                dice.oneIn(3) ? subquery(depth) : "''",
                dice.oneIn(4) ? draft.reference(grammar.function(depth)) : "''",
                dice.oneIn(4) ? draft.reference(grammar.function(depth)) : "''"),
        words.words(1, 3));
  }

  private String bool(int depth) {
    if (dice.oneIn(4)) {
      return query("filters param=" + subquery(depth), grammar.subquery(depth));
    }
    Supplier<String> clause =
        () -> dice.pick("should", "should", "must", "filter", "must_not") + "=" + subquery(depth);
    return "{!bool " + dice.join(1, 4, clause) + dice.pick("", "", " mm=1") + "}";
  }

  private String function(int depth) {
    return query(
        dice.pick("func", "func", "frange l=1", "frange l=0 u=5 incl=false"),
        grammar.anyFunction(depth));
  }

  private String boost(int depth) {
    return query("boost b=" + draft.reference(grammar.function(depth)), grammar.subquery(depth));
  }

  private String join(int depth) {
    String method =
        dice.pick(
            "method=index",
            "method=topLevelDV",
            "method=dvWithScore score=" + dice.pick("none", "avg", "max", "min", "total"));
    String fields = dice.pick("from=name to=name", "from=tags to=tags", "from=link to=id");
    return query("join " + method + " " + fields, grammar.subquery(depth));
  }

  private String blockJoin(int depth) {
    String clause = "+(" + grammar.clause(depth) + ")";
    if (dice.oneIn(3)) {
      return query("child of=kind:parent", "+kind:parent " + clause);
    }
    String score = dice.pick("none", "avg", "max", "min", "total");
    // Lucene forbids a child query that also matches parents, but notices only some.
    String children = dice.oneIn(8) ? clause : "+kind:child " + clause;
    return query("parent which=kind:parent score=" + score, children);
  }

  private String graph(int depth) {
    return query(
        "graph from=id to=link maxDepth=%d returnRoot=%s"
            .formatted(dice.between(0, 2), dice.oneIn(2)),
        "+title:" + words.word() + " +(" + grammar.clause(depth) + ")");
  }
}

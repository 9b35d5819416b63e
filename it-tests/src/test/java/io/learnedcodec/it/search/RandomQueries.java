// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Supplier;

/** Draws what decides the matches of a request and their scores: its query and its filters. */
final class RandomQueries {
  private static final List<String> PHRASE_FIELDS =
      List.of("title", "body", "notes", "no_norms", "synonyms", "stacked", "tuned");
  private static final List<String> FIELDS =
      List.of(
          "title",
          "notes",
          "no_norms",
          "no_freqs",
          "no_positions",
          "synonyms",
          "stacked",
          "tuned",
          "rare",
          "empty",
          "category");

  private final Dice dice;
  private final int vocabulary;

  RandomQueries(Dice dice, int vocabulary) {
    this.dice = dice;
    this.vocabulary = vocabulary;
  }

  Draft next() {
    Draft draft = new Draft().set("NOW", "1750000000000");
    switch (dice.between(0, 12)) {
      case 0, 1 -> draft.use("standard parser", "q", standard(draft));
      case 2 -> boosted(draft);
      case 3 -> dismax(draft.use("dismax", "defType", "dismax"), false);
      case 4 -> odd(draft);
      case 5 -> draft.use("list of ids", "q", idList());
      default -> dismax(draft.use("edismax", "defType", "edismax"), true);
    }
    for (int i = dice.pick(List.of(0, 0, 0, 1, 1, 2, 3)); i > 0; i--) {
      filter(draft);
    }
    return draft;
  }

  private void dismax(Draft draft, boolean extended) {
    draft.set(
        "q",
        dice.join(dice.oneIn(6) ? 1 : 2, dice.oneIn(10) ? 14 : 5, () -> typed(draft, extended)));
    queryFields(draft);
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
        draft.use("pf" + size, "pf" + size, weighted(dice.some(3, PHRASE_FIELDS)));
        if (dice.oneIn(2)) {
          draft.use("slop", "ps" + size, dice.pick("1", "2", "3", "20"));
        }
      }
    }
    if (dice.oneIn(6)) {
      draft.use("bq", "bq", dice.oneIn(2) ? condition() + boost() : clause(draft, 1));
    }
    if (dice.oneIn(7)) {
      draft.use("bf", "bf", function(draft) + boost());
    }
    while (extended && dice.oneIn(7)) {
      draft.use("boost", "boost", function(draft));
    }
    if (dice.oneIn(8)) {
      draft.set("sow", "true", "qs", dice.pick("0", "2"));
    }
  }

  private void queryFields(Draft draft) {
    if (dice.oneIn(3)) {
      draft.set("qf", "title^3 body");
      return;
    }
    List<String> fields = dice.some(dice.oneIn(3) ? FIELDS.size() : 3, FIELDS);
    fields.forEach(field -> draft.use("field " + field));
    if (fields.size() > 5) {
      draft.use("many qf");
    }
    String qf = weighted(fields) + (dice.oneIn(5) ? "" : " body");
    if (dice.oneIn(10)) {
      draft.useOdd("qf", qf + " other" + boost());
    } else {
      draft.set("qf", qf);
    }
  }

  /** A part of what a user types. */
  private String typed(Draft draft, boolean extended) {
    switch (dice.between(0, 29)) {
      case 0 -> {
        draft.use("required word");
        return "+" + word();
      }
      case 1 -> {
        draft.use("excluded word");
        return "-" + word();
      }
      case 2 -> {
        draft.use("phrase");
        return phrase();
      }
      case 3 -> {
        return extended ? clause(draft, 1) : word();
      }
      case 4 -> {
        return "w3 w4"; // has a synonym of one word
      }
      default -> {
        return word();
      }
    }
  }

  private String standard(Draft draft) {
    if (dice.oneIn(4)) {
      return dice.join(1, 3, this::word).replaceAll("\\S+", "+(title:$0^5 body:$0)");
    }
    return clauses(draft, 2);
  }

  private String clauses(Draft draft, int depth) {
    return dice.join(
        2, 4, () -> dice.pick("", "", "", "", "", "", "", "+", "+", "-") + clause(draft, depth));
  }

  private String clause(Draft draft, int depth) {
    return switch (dice.between(depth > 0 ? 0 : 2, 13)) {
      case 0, 1 -> "(" + clauses(draft, depth - 1) + ")" + boost();
      case 2 -> dice.pick(PHRASE_FIELDS) + ":" + phrase() + dice.pick("", "~1", "~4") + boost();
      case 3 -> unboundedClause(draft);
      case 4, 5, 6 -> dice.pick(FIELDS) + ":" + word() + boost();
      default -> "body:" + word() + boost();
    };
  }

  /** One that is no term and no phrase. */
  private String unboundedClause(Draft draft) {
    draft.use("clause of another kind");
    return dice.pick(
        "body:w1*",
        "title:w2?",
        "body:w12~1",
        "body:" + word() + "^=2.5",
        "filter(" + condition() + ")",
        condition(),
        "*:*",
        "(*:* -body:" + word() + ")",
        "_query_:\"{!func}sum(rank,5)\"",
        "_query_:\"{!parent which=kind:parent score=max}+kind:child +body:" + word() + "\"");
  }

  private void boosted(Draft draft) {
    draft.use("{!boost}", "q", "{!boost b=" + function(draft) + " v=$inner}");
    draft.set(
        "inner",
        dice.oneIn(2)
            ? standard(draft)
            : "{!edismax qf='title^2 body'}" + dice.join(2, 4, this::word));
  }

  private void odd(Draft draft) {
    String words = dice.join(1, 3, this::word);
    draft.useOdd(
        "q",
        dice.pick(
            "*:*",
            "",
            "-" + word(),
            phrase(),
            condition(),
            "other:(" + words + ")",
            "{!cache=false}" + words,
            "{!func}" + function(draft),
            "{!parent which=kind:parent score=total}+kind:child +(" + words + ")",
            "{!child of=kind:parent}+kind:parent +(" + words + ")",
            "{!bool should=body:w0 should=title:w1 filter=body:" + word() + " must_not=tags:t1}",
            "{!complexphrase}\"w0 w1*\" " + words,
            "{!join from=name to=name}" + words,
            "{!edismax qf='title body' tie=1.5}" + words,
            "no_positions:\"w0 w1\" " + words,
            "missing:w0 " + words,
            "(" + words));
  }

  private void filter(Draft draft) {
    switch (dice.between(0, 10)) {
      case 0, 1 -> draft.use("uncached filter", "fq", "{!cache=false}" + condition());
      case 2, 3 ->
          draft.use("negative filter", "fq", dice.pick("-", "{!cache=false}-") + condition());
      case 4, 5 -> draft.use("tagged filter", "fq", "{!tag=picked}" + condition());
      case 6 ->
          draft.useOdd("fq", "{!frange cache=false cost=" + dice.pick("5", "200") + " l=2}rank");
      case 7 -> draft.useOdd("fq", idList());
      default -> draft.use("cached filter", "fq", condition());
    }
  }

  /** Of parents and children in either shard, some of which are absent or deleted. */
  private String idList() {
    Supplier<String> id =
        () -> dice.pick("a", "a", "b") + dice.between(0, 3000) + dice.pick("", "", "-0");
    return "{!terms f=id separator=' '}" + dice.join(1, dice.pick(List.of(10, 300)), id);
  }

  private String condition() {
    return switch (dice.between(0, 6)) {
      case 0 -> "rank:[" + dice.between(-6, 10) + " TO " + dice.between(8, 21) + "]";
      case 1 -> "date:[NOW-" + dice.between(1, 30) + "YEARS TO *]";
      case 2 -> "tags:(" + dice.join(1, 20, () -> "t" + dice.skewed(RandomDocs.TAGS)) + ")";
      case 3 -> "body:" + word();
      case 4 -> "kind:parent";
      default -> "category:c" + dice.skewed(RandomDocs.CATEGORIES);
    };
  }

  /** Most are zero or negative for some documents. */
  private String function(Draft draft) {
    if (dice.oneIn(8)) {
      draft.useOdd();
      return dice.pick("0", "-1", "div(1,rank)", "log(rank)", "sqrt(rank)", "pow(price,30)");
    }
    return dice.pick(
        "rank",
        "price",
        "sum(rank,6)",
        "sub(3,price)",
        "log(sum(price,1))",
        "recip(ms(NOW,date),3.16e-11,1,1)",
        "if(exists(name),2,0.5)",
        "termfreq(body,w1)",
        "1.5");
  }

  private String weighted(List<String> fields) {
    return fields.stream().map(field -> field + boost()).collect(joining(" "));
  }

  private String boost() {
    return dice.oneIn(2)
        ? ""
        : "^" + dice.pick("0", "0.001", "0.3", "2", "3", "7.7", "50", "100000");
  }

  private String phrase() {
    return '"' + dice.join(2, 3, () -> "w" + dice.skewed(6)) + '"';
  }

  String word() {
    return switch (dice.between(0, 19)) {
      case 0 -> dice.pick("absent", "w1x");
      case 1 -> "burst";
      case 2, 3, 4, 5, 6, 7, 8 -> "w" + dice.between(0, 11);
      default -> "w" + dice.skewed(vocabulary);
    };
  }
}

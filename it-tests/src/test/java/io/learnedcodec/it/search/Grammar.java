// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import static io.learnedcodec.it.search.RandomWords.FIELDS;
import static io.learnedcodec.it.search.RandomWords.PHRASE_FIELDS;

import java.util.function.Supplier;

/**
 * Draws the queries and functions of one request. Each may contain the other, and a {@code depth}
 * is the number of levels that may still follow.
 *
 * <p>This class has the standard syntax, and the functions that applications commonly send. {@link
 * RandomParsers} and {@link RandomFunctions} have the rest of what Solr ships.
 */
final class Grammar {
  private final Dice dice;
  private final RandomWords words;
  private final Draft draft;
  private final RandomParsers parsers;
  private final RandomFunctions functions;

  Grammar(Dice dice, RandomWords words, Draft draft) {
    this.dice = dice;
    this.words = words;
    this.draft = draft;
    parsers = new RandomParsers(dice, words, draft, this);
    functions = new RandomFunctions(dice, words, draft, this);
  }

  /** A query of any parser, in local parameters alone, so that it can also stand as a clause. */
  String anyQuery(int depth) {
    draft.useOdd();
    return parsers.next(depth);
  }

  /** Any function. It has no space, since {@code bf} and {@code sort} would split there. */
  String anyFunction(int depth) {
    draft.useOdd();
    return functions.next(depth);
  }

  /** Clauses in the standard syntax, a single one, or a query of any parser. */
  String subquery(int depth) {
    return switch (dice.between(depth > 0 ? 0 : 2, 4)) {
      case 0 -> anyQuery(depth - 1);
      case 1 -> clauses(depth - 1);
      case 2 -> words.condition();
      default -> clause(depth);
    };
  }

  String clauses(int depth) {
    return dice.join(2, 4, () -> occurrence() + clause(depth));
  }

  String clause(int depth) {
    if (dice.oneIn(depth > 0 ? 10 : 40)) {
      // At the start of a query, local parameters without parentheses would apply to all of it.
      return "(" + anyQuery(depth - 1) + ")" + words.boost();
    }
    return plainClause(depth);
  }

  /** A clause that does not begin with local parameters. */
  String plainClause(int depth) {
    return switch (dice.between(depth > 0 ? 0 : 2, 13)) {
      case 0, 1 -> "(" + clauses(depth - 1) + ")" + words.boost();
      case 2 ->
          dice.pick(PHRASE_FIELDS)
              + ":"
              + words.phrase()
              + dice.pick("", "~1", "~4")
              + words.boost();
      case 3 -> dice.oneIn(3) ? orderDependentClause() : otherClause();
      case 4, 5, 6 -> dice.pick(FIELDS) + ":" + words.word() + words.boost();
      default -> "body:" + words.word() + words.boost();
    };
  }

  /**
   * Nothing but terms, combined in every way that Lucene adds, bounds or rounds differently. The
   * evaluator computes these scores itself, and has to arrive at the same floats.
   */
  String nestedTerms(int depth) {
    if (depth == 0 || dice.oneIn(6)) {
      String field = dice.oneIn(3) ? dice.pick(FIELDS) : dice.pick("body", "body", "title");
      return field + ":" + (dice.oneIn(3) ? words.word() : words.commonWord()) + words.boost();
    }
    Supplier<String> inner = () -> nestedTerms(depth - 1);
    String tie = dice.pick("0", "0.01", "0.3", "1");
    String query =
        switch (dice.between(0, 8)) {
          case 0, 1 -> {
            Supplier<String> should = () -> "should=" + draft.reference(inner.get());
            String other = dice.pick("should", "should", "must", "filter", "must_not");
            yield "{!bool %s %s=%s mm=%d}"
                .formatted(
                    dice.join(2, 4, should),
                    other,
                    draft.reference(inner.get()),
                    dice.between(0, 2));
          }
          case 2 -> "{!maxscore tie=" + tie + " v=" + draft.reference(dice.join(2, 3, inner)) + "}";
          case 3 ->
              "{!edismax qf='%s body' tie=%s mm=%d v='%s'}"
                  .formatted(
                      words.withBoosts(dice.some(3, FIELDS)),
                      tie,
                      dice.between(1, 2),
                      words.words(1, 4));
          case 4 ->
              "{!boost b=%s v=%s}"
                  .formatted(
                      dice.pick("0.3", "price", "sum(rank,6)"), draft.reference(inner.get()));
          default -> dice.join(2, 4, () -> occurrence() + inner.get());
        };
    return "(" + query + ")" + (dice.oneIn(12) ? "^=1.7" : words.boost());
  }

  private String occurrence() {
    return dice.pick("", "", "", "", "", "", "", "+", "+", "-");
  }

  /** A clause that is neither a term nor a phrase. */
  private String otherClause() {
    draft.use("clause of another kind");
    return dice.pick(
        "body:w1*",
        "title:w2?",
        "body:w12~1",
        "title:/w[0-3]1?/",
        "name:[n1 TO n3}",
        "price:*",
        "body:" + words.word() + "^=2.5",
        "filter(" + words.condition() + ")",
        words.condition(),
        "*:*",
        "(*:* -body:" + words.word() + ")");
  }

  /** A clause whose score in Lucene depends on the documents that its scorer has visited before. */
  String orderDependentClause() {
    draft.useOdd();
    return switch (dice.between(0, 2)) {
      case 0 -> "weighted:" + dice.pick("w0", "w0", "w4", "(w0 w5)");
      case 1 -> words.repeatingPhrase();
      default ->
          "({!join method=topLevelDV from=name to=name v="
              + draft.reference("id:(" + dice.join(4, 40, words::id) + ")")
              + "})";
    };
  }

  /** Mostly one that applications send. Most are zero or negative for some documents. */
  String function(int depth) {
    if (dice.oneIn(2)) {
      return anyFunction(depth);
    } else if (dice.oneIn(8)) {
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
}

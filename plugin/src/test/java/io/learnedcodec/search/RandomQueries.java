// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.function.FunctionQuery;
import org.apache.lucene.queries.function.FunctionScoreQuery;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.queries.function.valuesource.ConstValueSource;
import org.apache.lucene.queries.function.valuesource.LongFieldSource;
import org.apache.lucene.queries.function.valuesource.MaxFloatFunction;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MultiPhraseQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SynonymQuery;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.util.BytesRef;

/** Queries for a {@link RandomIndex}: shaped as edismax makes them, or nested at random. */
final class RandomQueries {
  private final Random random;

  /**
   * A negative boost turns a score of zero into negative zero, which Lucene's own checks refuse.
   */
  boolean hasNegativeBoosts = true;

  RandomQueries(Random random) {
    this.random = random;
  }

  Query next() {
    Query query =
        random.nextInt(20) == 0 ? manyClauses() : random.nextBoolean() ? edismax() : nested(3);
    return random.nextInt(6) == 0 ? boosted(query) : query;
  }

  /** A list that only clauses without a score accompany. */
  Query idList() {
    List<BytesRef> ids = new ArrayList<>();
    for (int i = pick(1, 5, 40, 3000); i > 0; i--) {
      ids.add(new BytesRef(RandomIndex.id(random.nextInt(pick(70, RandomIndex.IDS)))));
    }
    Query list = new TermInSetQuery("id", ids);
    list = pick(list, new ConstantScoreQuery(list), new BoostQuery(list, pick(0f, 2.7f)));
    BooleanQuery.Builder filtered = new BooleanQuery.Builder().add(list, Occur.MUST);
    return pick(list, filtered.add(nested(1), pick(Occur.FILTER, Occur.MUST_NOT)).build());
  }

  private Query edismax() {
    String[] words = new String[1 + random.nextInt(5)];
    Arrays.setAll(words, i -> RandomIndex.word(random));
    float tie = tie();
    BooleanQuery.Builder main = new BooleanQuery.Builder();
    for (String word : words) {
      List<Query> fields = new ArrayList<>();
      for (String field : RandomIndex.TEXT_FIELDS) {
        fields.add(new BoostQuery(new TermQuery(new Term(field, word)), field.length() % 3 + 1));
      }
      main.add(new DisjunctionMaxQuery(fields, tie), Occur.SHOULD);
    }
    main.setMinimumNumberShouldMatch(random.nextBoolean() ? 0 : random.nextInt(words.length + 1));
    if (random.nextInt(4) == 0) {
      // With a minimum of optional clauses, the rounding depends on which of them a segment has.
      main.add(new TermQuery(term(pick("body", "rare"))), pick(Occur.MUST, Occur.SHOULD));
      main.add(new TermQuery(term("body")), Occur.MUST);
    }
    BooleanQuery.Builder whole = new BooleanQuery.Builder().add(main.build(), Occur.MUST);
    for (int i = 1; i < words.length && random.nextBoolean(); i++) {
      whole.add(new PhraseQuery(slop(), "body", words[i - 1], words[i]), Occur.SHOULD);
    }
    for (int extra = random.nextInt(3); extra > 0; extra--) {
      whole.add(nested(1), pick(Occur.SHOULD, Occur.FILTER, Occur.MUST_NOT));
    }
    return whole.build();
  }

  private Query manyClauses() {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    boolean isConstant = random.nextBoolean();
    for (int i = 20 + random.nextInt(200); i > 0; i--) {
      Query term = new TermQuery(term(pick("title", "body", "rare")));
      any.add(isConstant ? new ConstantScoreQuery(term) : term, Occur.SHOULD);
    }
    return any.setMinimumNumberShouldMatch(pick(0, 0, 2, 5, 17)).build();
  }

  private Query nested(int depth) {
    return switch (depth == 0 ? -1 : random.nextInt(10)) {
      case 0, 1, 2, 3 -> bool(depth - 1);
      case 4, 5 -> {
        List<Query> clauses = new ArrayList<>();
        for (int i = 1 + random.nextInt(4); i > 0; i--) {
          clauses.add(nested(depth - 1));
        }
        yield new DisjunctionMaxQuery(clauses, tie());
      }
      case 6 -> new BoostQuery(nested(depth - 1), pick(0f, 0.1f, 2.7f, 500f));
      case 7 ->
          random.nextBoolean()
              ? new ConstantScoreQuery(nested(depth - 1))
              : boosted(nested(depth - 1));
      default -> leaf();
    };
  }

  private Query bool(int depth) {
    BooleanQuery.Builder builder = new BooleanQuery.Builder();
    int optional = 0;
    for (int i = 1 + random.nextInt(5); i > 0; i--) {
      Occur occur = random.nextInt(3) > 0 ? Occur.SHOULD : pick(Occur.values());
      optional += occur == Occur.SHOULD ? 1 : 0;
      builder.add(nested(depth), occur);
    }
    return builder
        .setMinimumNumberShouldMatch(random.nextInt(3) > 0 ? 0 : random.nextInt(optional + 1))
        .build();
  }

  private Query leaf() {
    String field = RandomIndex.TEXT_FIELDS.get(random.nextInt(RandomIndex.TEXT_FIELDS.size()));
    return switch (random.nextInt(24)) {
      case 0, 1, 2 -> {
        String[] words = new String[2 + random.nextInt(3)];
        Arrays.setAll(words, i -> RandomIndex.word(random));
        yield new PhraseQuery(slop(), field, words);
      }
      case 3, 4 ->
          new SynonymQuery.Builder(field)
              .addTerm(term(field))
              .addTerm(term(field), pick(1f, 0.3f))
              .addTerm(
                  random.nextBoolean() ? term(field) : new Term(field, "absent"), pick(1f, 0.7f))
              .build();
      case 5 -> new PrefixQuery(new Term(field, pick("w", "w1", "x")));
      case 6 -> LongPoint.newRangeQuery("number", random.nextInt(10) - 5, random.nextInt(25));
      case 7 -> NumericDocValuesField.newSlowRangeQuery("number", 0, random.nextInt(25));
      case 8 -> new FunctionQuery(new LongFieldSource("number"));
      case 9 -> pick(new MatchAllDocsQuery(), new TermQuery(new Term(field, "absent")));
      case 10 ->
          new MultiPhraseQuery.Builder()
              .add(new Term[] {term(field), term(field)})
              .add(term(field))
              .setSlop(slop())
              .build();
      case 11 ->
          new FunctionScoreQuery(
              new TermQuery(term(field)), DoubleValuesSource.fromLongField("number"));
      case 14 -> new FuzzyQuery(term(field), 1);
      case 15 -> idList();
      case 16 ->
          new TermInSetQuery(
              field, Stream.generate(() -> term(field).bytes()).limit(pick(2, 30, 300)).toList());
      case 17 -> new WildcardQuery(new Term(field, pick("*1", "w?", "w*")));
      case 12, 13 -> new TermQuery(term(RandomIndex.NO_FREQS));
      default -> new TermQuery(term(field));
    };
  }

  /** By a field with zero, negative and missing values, or by a function of the score itself. */
  private Query boosted(Query query) {
    if (!hasNegativeBoosts) {
      ValueSource[] values = {new LongFieldSource("number"), new ConstValueSource(0)};
      return FunctionScoreQuery.boostByValue(
          query, new MaxFloatFunction(values).asDoubleValuesSource());
    }
    return FunctionScoreQuery.boostByValue(
        query,
        switch (random.nextInt(12)) {
          case 0 -> DoubleValuesSource.SCORES;
          case 1, 2, 3, 4 -> new LongFieldSource("number").asDoubleValuesSource();
          default -> DoubleValuesSource.fromLongField("number");
        });
  }

  private Term term(String field) {
    return new Term(field, RandomIndex.word(random));
  }

  private float tie() {
    return pick(0f, 0f, 0.01f, 0.6f, 1f);
  }

  private int slop() {
    return pick(0, 0, 1, 5);
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}

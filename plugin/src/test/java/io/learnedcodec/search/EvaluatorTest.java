// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.compat.LuceneApi;
import io.learnedcodec.search.DeclinedException.Cause;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermStates;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.queries.function.FunctionQuery;
import org.apache.lucene.queries.function.FunctionScoreQuery;
import org.apache.lucene.queries.function.FunctionValues;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.queries.function.docvalues.FloatDocValues;
import org.apache.lucene.queries.function.valuesource.ConstValueSource;
import org.apache.lucene.queries.function.valuesource.QueryValueSource;
import org.apache.lucene.queries.function.valuesource.SumFloatFunction;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SynonymQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopFieldCollector;
import org.apache.lucene.search.TopScoreDocCollector;
import org.apache.lucene.search.similarities.ClassicSimilarity;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What the evaluator skips, and which searches it declines. */
class EvaluatorTest {
  private static final int DOCS = 3 * WindowBits.SIZE;
  private static final int HITS = 5;

  private static Directory directory;
  private static DirectoryReader reader;

  private final IndexSearcher searcher = new IndexSearcher(reader);
  private final Matches matches = new Matches(DOCS);
  private final TopScoreDocCollector top = LuceneApi.topByScore(HITS, 0);
  private final CountedFunction function = new CountedFunction();

  /** Trusts the tests' own function. */
  private SearchContext context =
      new SearchContext() {
        @Override
        public boolean trusts(Class<?> type) {
          return type == CountedFunction.class;
        }
      };

  @BeforeAll
  static void index() throws IOException {
    directory = new ByteBuffersDirectory();
    try (IndexWriter writer =
        new IndexWriter(directory, new IndexWriterConfig(new StandardAnalyzer()))) {
      for (int i = 0; i < DOCS; i++) {
        String text = "to be" + (i % 100 == 0 ? " fox" : "") + (i == 7 ? " rare" : "");
        writer.addDocument(
            List.of(
                new TextField("body", text, Field.Store.NO),
                new StringField("tag", "all", Field.Store.NO),
                new LongPoint("serial", i),
                new NumericDocValuesField("serial", i)));
      }
    }
    reader = DirectoryReader.open(directory);
  }

  @AfterAll
  static void close() throws IOException {
    IOUtils.close(reader, directory);
  }

  @Test
  void matchesOfACommonWordAreCountedButNotCollected() throws IOException {
    search(both(term("to"), term("fox"), Occur.SHOULD));
    assertEquals(DOCS, matches.bits.cardinality());
    assertTrue(top.getTotalHits() < 150, "collected " + top.getTotalHits());
  }

  @Test
  void matchesThatCanOnlyTieAreNotCollected() throws IOException {
    search(new TermQuery(new Term("tag", "all")));
    assertEquals(DOCS, matches.bits.cardinality());
    assertEquals(HITS + 1, top.getTotalHits());
  }

  @Test
  void aFunctionIsComputedOnceForEachMatchAndForNoOtherDocument() throws IOException {
    search(
        new BooleanQuery.Builder()
            .add(term("fox"), Occur.MUST)
            .add(new FunctionQuery(function), Occur.SHOULD)
            .build());
    assertEquals(matches.bits.cardinality(), function.calls);
  }

  @Test
  void aSortByPointsCollectsFewOfTheMatches() throws IOException {
    Sort sort = new Sort(new SortField("serial", SortField.Type.LONG));
    TopFieldCollector sorted = LuceneApi.topBySort(sort, HITS, null, 0);
    Evaluator.plan(searcher, term("to"), false, context)
        .search(List.of(matches, new UnscoredCollection(sorted)));
    assertEquals(DOCS, matches.bits.cardinality());
    assertTrue(sorted.getTotalHits() < 100, "collected " + sorted.getTotalHits());
    assertEquals(HITS - 1, sorted.topDocs().scoreDocs[HITS - 1].doc);
  }

  @Test
  void equalTermsWithOtherStatisticsKeepTheirOwnScores() throws IOException {
    Term fox = new Term("body", "fox");
    TermsEnum terms = reader.leaves().get(0).reader().terms("body").iterator();
    assertTrue(terms.seekExact(fox.bytes()));
    Query common =
        new TermQuery(fox, new TermStates(reader.getContext(), terms.termState(), 0, DOCS, DOCS));
    assertSameHits(both(both(common, term("to"), Occur.MUST), new TermQuery(fox), Occur.SHOULD));
  }

  @Test
  void threeWeightedSynonymsAreServedUnlessAHitHasThemAll() throws IOException {
    assertSameHits(synonyms("rare", "fox", "be"));
    assertDeclined(Cause.ORDER_DEPENDENT, "weighted synonyms", synonyms("to", "fox", "be"));
  }

  @Test
  void whatDependsOnTheDocumentsBeforeIsDeclinedAtAnyDepth() {
    Query phrase = new PhraseQuery(2, "body", "to", "be", "to", "be");
    for (Query unsafe : List.of(phrase, insideFunctions(phrase))) {
      assertDeclined(
          Cause.ORDER_DEPENDENT,
          "a sloppy phrase that repeats two terms",
          both(term("to"), unsafe, Occur.SHOULD));
    }
    assertDeclined(
        Cause.ORDER_DEPENDENT, "weighted synonyms", insideFunctions(synonyms("rare", "fox", "be")));
  }

  @Test
  void anUnknownClassIsNamedAtAnyDepthUnlessItIsTrusted() throws IOException {
    Query query = insideFunctions(new FunctionQuery(function));
    assertSameHits(query);
    context = new SearchContext() {};
    assertDeclined(Cause.UNKNOWN_CLASS, CountedFunction.class.getName(), query);
    Query subclass = new TermQuery(new Term("body", "fox")) {};
    assertDeclined(
        Cause.UNKNOWN_CLASS,
        subclass.getClass().getName(),
        both(term("to"), subclass, Occur.SHOULD));
  }

  @Test
  void negativeZeroIsDeclinedBecauseItsSignDependsOnLucenesScorers() {
    Query zero = new BoostQuery(term("to"), 0);
    assertDeclined(
        Cause.ORDER_DEPENDENT,
        "a score of -0.0",
        FunctionScoreQuery.boostByValue(zero, DoubleValuesSource.constant(-1)));
  }

  @Test
  void aQueryWhoseWorkIsAllInPhrasesIsDeclined() throws IOException {
    Query phrase = new PhraseQuery("body", "to", "be");
    assertDeclined(Cause.NO_GAIN, null, phrase);
    assertDeclined(Cause.NO_GAIN, null, both(phrase, term("fox"), Occur.MUST));
    assertSameHits(both(phrase, term("fox"), Occur.SHOULD));
  }

  @Test
  void commonTermsThatAreAllRequiredAreDeclinedWithoutHotLists() throws IOException {
    assertDeclined(Cause.FEW_TO_SKIP, null, both(term("to"), term("be"), Occur.MUST));
    assertSameHits(both(term("to"), term("be"), Occur.SHOULD));
    assertSameHits(both(term("fox"), term("rare"), Occur.MUST));
  }

  @Test
  void termsWithoutAKnownMaximumScoreAreDeclined() {
    searcher.setSimilarity(new ClassicSimilarity());
    assertDeclined(Cause.SIMILARITY, null, term("to"));
  }

  @Test
  void aPhraseWithoutPositionsFailsAsInLucene() {
    Query query =
        new BooleanQuery.Builder()
            .add(term("to"), Occur.MUST)
            .add(new PhraseQuery("tag", "all", "absent"), Occur.SHOULD)
            .build();
    assertEquals(
        assertThrows(IllegalStateException.class, () -> searcher.search(query, HITS)).getMessage(),
        assertThrows(IllegalStateException.class, () -> search(query)).getMessage());
  }

  @Test
  void theLimitOnNestedClausesHoldsWithoutScoresToo() {
    BooleanQuery.Builder ranges = new BooleanQuery.Builder();
    for (int i = 0; i < 600; i++) {
      ranges.add(
          new IndexOrDocValuesQuery(
              LongPoint.newRangeQuery("serial", i, i + 1),
              NumericDocValuesField.newSlowRangeQuery("serial", i, i + 1)),
          Occur.SHOULD);
    }
    assertThrows(
        IndexSearcher.TooManyClauses.class,
        () -> Evaluator.plan(searcher, ranges.build(), false, context));
  }

  @Test
  void aLimitEndsTheSearchWithinAFewCallsOfAFunctionAndKeepsTheHits() {
    context =
        new SearchContext() {
          @Override
          public boolean trusts(Class<?> type) {
            return true;
          }

          @Override
          public void checkLimits() {
            if (function.calls > 5000) {
              throw new CancellationException();
            }
          }
        };
    assertThrows(
        CancellationException.class,
        () -> search(both(term("to"), new FunctionQuery(function), Occur.SHOULD)));
    assertTrue(function.calls <= 5000 + 128, function.calls + " calls");
    assertEquals(HITS, top.topDocs().scoreDocs.length);
  }

  private void search(Query query) throws IOException {
    search(query, top);
  }

  private void search(Query query, Collector collector) throws IOException {
    Evaluator evaluator = Evaluator.plan(searcher, query, true, context);
    evaluator.search(List.of(matches, evaluator.ranking(List.of(collector))));
  }

  private void assertSameHits(Query query) throws IOException {
    TopScoreDocCollector hits = LuceneApi.topByScore(HITS, 0);
    search(query, hits);
    assertEquals(
        Arrays.toString(searcher.search(query, HITS).scoreDocs),
        Arrays.toString(hits.topDocs().scoreDocs));
  }

  private void assertDeclined(Cause why, String detail, Query query) {
    DeclinedException declined =
        assertThrows(DeclinedException.class, () -> search(query, LuceneApi.topByScore(HITS, 0)));
    assertEquals(why, declined.why());
    assertEquals(detail, declined.detail());
  }

  /** As Solr parses {@code q=to&boost=sum(1,query(...))}, with the query in a boolean one. */
  private static Query insideFunctions(Query query) {
    ValueSource scores = new QueryValueSource(both(query, term("rare"), Occur.SHOULD), 0);
    ValueSource sum = new SumFloatFunction(new ValueSource[] {new ConstValueSource(1), scores});
    return FunctionScoreQuery.boostByValue(term("to"), sum.asDoubleValuesSource());
  }

  private static Query synonyms(String first, String second, String third) {
    return new SynonymQuery.Builder("body")
        .addTerm(new Term("body", first))
        .addTerm(new Term("body", second), 0.9f)
        .addTerm(new Term("body", third), 0.3f)
        .build();
  }

  private static Query term(String word) {
    return new TermQuery(new Term("body", word));
  }

  private static Query both(Query a, Query b, Occur occur) {
    return new BooleanQuery.Builder().add(a, occur).add(b, occur).build();
  }

  /** A function of a user's own, which counts how often it is computed. */
  private static final class CountedFunction extends ConstValueSource {
    int calls;

    CountedFunction() {
      super(0);
    }

    @Override
    public FunctionValues getValues(Map<Object, Object> context, LeafReaderContext segment) {
      return new FloatDocValues(this) {
        @Override
        public float floatVal(int doc) {
          calls++;
          return doc % 7;
        }
      };
    }
  }
}

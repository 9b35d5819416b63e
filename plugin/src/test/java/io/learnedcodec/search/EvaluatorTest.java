// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.compat.LuceneApi;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntPoint;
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
import org.apache.lucene.queries.function.valuesource.ConstValueSource;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopScoreDocCollector;
import org.apache.lucene.search.similarities.ClassicSimilarity;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What the evaluator skips, and when it leaves a search to Lucene. */
class EvaluatorTest {
  private static final int DOCS = 3 * Window.SIZE;
  private static final int HITS = 5;

  private static Directory directory;
  private static DirectoryReader reader;

  private final IndexSearcher searcher = new IndexSearcher(reader);
  private final Tally tally = new Tally();
  private final TopScoreDocCollector top = LuceneApi.topByScore(HITS, 0);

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
                new IntPoint("serial", i)));
      }
    }
    reader = DirectoryReader.open(directory);
  }

  @AfterAll
  static void close() throws IOException {
    IOUtils.close(reader, directory);
  }

  @Test
  void matchesOfACommonWordAreCountedButNotScored() throws IOException {
    assertEquals(Evaluator.Route.WINDOWS, search(both(term("to"), term("fox"), Occur.SHOULD)));
    assertEquals(DOCS, tally.count());
    assertTrue(top.getTotalHits() < 150, "scored " + top.getTotalHits());
  }

  @Test
  void matchesThatCanOnlyTieAreNotScored() throws IOException {
    search(new TermQuery(new Term("tag", "all")));
    assertEquals(DOCS, tally.count());
    assertEquals(HITS + 1, top.getTotalHits());
  }

  @Test
  void oneClauseWithoutABoundDoesNotMakeEveryMatchScored() throws IOException {
    Query words = both(term("to"), term("fox"), Occur.SHOULD);
    search(both(words, new FunctionQuery(new ConstValueSource(0.5f)), Occur.SHOULD));
    assertEquals(DOCS, tally.count());
    assertTrue(top.getTotalHits() < 600, "scored " + top.getTotalHits());
  }

  @Test
  void aRareRequiredWordIsLeftToLucene() throws IOException {
    assertEquals(Evaluator.Route.FEW_MATCHES, search(both(term("to"), term("rare"), Occur.MUST)));
    assertEquals(1, tally.count());
    assertEquals(7, top.topDocs().scoreDocs[0].doc);
  }

  @Test
  void aSetOfCommonTermsIsNoListOfIds() throws IOException {
    assertFalse(
        Evaluator.isIdList(new TermInSetQuery("tag", List.of(new BytesRef("all"))), reader));
  }

  @Test
  void aNarrowRangeIsLeftToLucene() throws IOException {
    Query range = IntPoint.newRangeQuery("serial", 10, 12);
    assertEquals(
        Evaluator.Route.WINDOWS,
        search(both(term("to"), IntPoint.newRangeQuery("serial", 0, 9000), Occur.MUST)));
    Tally narrow = new Tally();
    assertEquals(
        Evaluator.Route.FEW_MATCHES,
        new Evaluator(searcher, Cached.NOTHING, () -> {})
            .search(both(term("to"), range, Occur.MUST), narrow, List.of(top), 100));
    assertEquals(3, narrow.count());
  }

  @Test
  void equalTermsWithOtherStatisticsKeepTheirOwnScores() throws IOException {
    searcher.setSimilarity(new ClassicSimilarity());
    Term fox = new Term("body", "fox");
    LeafReaderContext segment = reader.leaves().get(0);
    TermsEnum terms = segment.reader().terms("body").iterator();
    assertTrue(terms.seekExact(fox.bytes()));
    Query common =
        new TermQuery(fox, new TermStates(reader.getContext(), terms.termState(), 0, DOCS, DOCS));
    Query query =
        both(
            both(common, term("to"), Occur.MUST),
            both(new TermQuery(fox), term("be"), Occur.MUST),
            Occur.SHOULD);

    assertEquals(Evaluator.Route.WINDOWS, search(query));
    assertEquals(
        Arrays.toString(searcher.search(query, HITS).scoreDocs),
        Arrays.toString(top.topDocs().scoreDocs));
  }

  @Test
  void aSloppyPhraseThatRepeatsTwoWordsIsLeftToLucene() throws IOException {
    Query phrase = new PhraseQuery(2, "body", "to", "be", "to", "be");
    assertEquals(Evaluator.Route.PHRASE, search(both(term("to"), phrase, Occur.SHOULD)));
    assertEquals(DOCS, tally.count());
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
  void aLimitEndsTheSearchBetweenWindows() {
    Runnable limit =
        () -> {
          if (tally.count() > 0) {
            throw new CancellationException();
          }
        };
    Evaluator evaluator = new Evaluator(searcher, Cached.NOTHING, limit);
    assertThrows(
        CancellationException.class, () -> evaluator.search(term("to"), tally, List.of(top), HITS));
    assertEquals(Window.SIZE, tally.count());
    assertEquals(HITS, top.topDocs().scoreDocs.length);
  }

  private Evaluator.Route search(Query query) throws IOException {
    return new Evaluator(searcher, Cached.NOTHING, () -> {})
        .search(query, tally, List.of(top), HITS);
  }

  private static Query term(String word) {
    return new TermQuery(new Term("body", word));
  }

  private static Query both(Query a, Query b, Occur occur) {
    return new BooleanQuery.Builder().add(a, occur).add(b, occur).build();
  }
}

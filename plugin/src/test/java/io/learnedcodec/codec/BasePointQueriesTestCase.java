// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOFunction;

/** Puts the same documents and searches to a stock index and a learned one. */
public abstract class BasePointQueriesTestCase extends LuceneTestCase {
  static final String FIELD = "point";

  private static final int DOCS = 1200;
  private static final int QUERIES = 40;

  /** Returns all that a user sees of one search. */
  interface Search extends IOFunction<IndexSearcher, Object> {}

  static Search hitsOf(Query query) {
    return new Search() {
      @Override
      public Object apply(IndexSearcher searcher) throws IOException {
        List<Number> answer = new ArrayList<>(List.of(searcher.count(query)));
        for (ScoreDoc hit : searcher.search(query, DOCS).scoreDocs) {
          answer.add(hit.doc);
          answer.add(hit.score);
        }
        return answer;
      }

      @Override
      public String toString() {
        return query.toString();
      }
    };
  }

  @SafeVarargs
  static <T> T oneOf(Supplier<? extends T>... choices) {
    return choices[random().nextInt(choices.length)].get();
  }

  /** The learned index is trained on half of the queries. */
  static void assertSameHits(Supplier<List<Field>> documents, Supplier<Query> queries)
      throws IOException {
    List<Query> asked = Stream.generate(queries).limit(QUERIES).toList();
    QueryProfile.Builder traffic = QueryProfile.builder();
    asked.subList(0, QUERIES / 2).forEach(query -> traffic.add(query, 1));
    QueryProfile profile = traffic.build();
    assertSameAnswers(
        new LearnedCodec(() -> profile),
        documents,
        asked.stream().map(BasePointQueriesTestCase::hitsOf).toList());
  }

  static void assertSameAnswers(Supplier<List<Field>> documents, Supplier<Search> searches)
      throws IOException {
    assertSameAnswers(
        new LearnedCodec(), documents, Stream.generate(searches).limit(QUERIES).toList());
  }

  /** Compares two flushed segments, and then their merge. */
  static void assertSameAnswers(Codec codec, Supplier<List<Field>> documents, List<Search> searches)
      throws IOException {
    try (Directory stockFiles = new ByteBuffersDirectory();
        Directory learnedFiles = new ByteBuffersDirectory();
        IndexWriter stock = new IndexWriter(stockFiles, config(TestUtil.getDefaultCodec()));
        IndexWriter learned = new IndexWriter(learnedFiles, config(codec))) {
      for (int doc = 0; doc < DOCS; doc++) {
        List<Field> document = documents.get();
        stock.addDocument(document);
        learned.addDocument(document);
      }
      assertSameAnswers(stock, learned, searches);
      stock.forceMerge(1);
      learned.forceMerge(1);
      assertSameAnswers(stock, learned, searches);
    }
  }

  private static IndexWriterConfig config(Codec codec) {
    return new IndexWriterConfig()
        .setCodec(codec)
        .setMaxBufferedDocs(2 * DOCS / 3)
        .setMergePolicy(new LogDocMergePolicy());
  }

  private static void assertSameAnswers(
      IndexWriter stock, IndexWriter learned, List<Search> searches) throws IOException {
    try (DirectoryReader expected = DirectoryReader.open(stock);
        DirectoryReader actual = DirectoryReader.open(learned)) {
      for (Search search : searches) {
        assertEquals(
            search.toString(), search.apply(searcher(expected)), search.apply(searcher(actual)));
      }
    }
  }

  private static IndexSearcher searcher(DirectoryReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }
}

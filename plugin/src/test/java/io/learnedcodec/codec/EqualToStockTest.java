// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOUtils;

/**
 * Gives two indexes the same history. Flushes and merges go by document counts, so both have the
 * same segments and document numbers throughout. Closing a directory runs CheckIndex on it.
 */
public class EqualToStockTest extends LuceneTestCase {
  private final Codec stock = TestUtil.getDefaultCodec();
  private RandomCorpus corpus;
  private RandomCorpus traffic;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    int ids = atLeast(4000);
    corpus = new RandomCorpus(random().nextLong(), ids);
    traffic = new RandomCorpus(random().nextLong(), ids);
  }

  public void testAnswersAreEqualUnderAnotherProfileInEverySegment() throws IOException {
    compare(null, List.of(learned(LearnedFields.ALL), learned(LearnedFields.ALL)));
  }

  public void testAnswersAreEqualInASortedIndex() throws IOException {
    Sort sort = new Sort(new SortField("rank", SortField.Type.LONG, random().nextBoolean()));
    compare(sort, List.of(learned(LearnedFields.ALL), learned(LearnedFields.ALL)));
  }

  public void testAnswersAreEqualOnTheWayInAndOut() throws IOException {
    compare(null, List.of(stock, learned(LearnedFields.ALL), stock));
  }

  public void testAnswersAreEqualAsFieldsAreLeftOutAndTakenBack() throws IOException {
    compare(
        null,
        List.of(
            without("id", "time"),
            without("time", "cube", "grade", "place"),
            without("body", "cube")));
  }

  private Codec without(String... fields) {
    Set<String> out = Set.of(fields);
    return learned(new LearnedFields(f -> !out.contains(f), f -> !out.contains(f), 1));
  }

  private Codec learned(LearnedFields fields) {
    return new LearnedCodec(
        stock,
        () -> traffic.profile(random().nextInt(600)),
        new LearnedFields(
            fields.terms(),
            fields.points(),
            fields.minMarkerRequests(),
            fields.hotLists(),
            "cube"::equals));
  }

  private void compare(Sort sort, List<Codec> phases) throws IOException {
    Directory expected = newDirectory();
    Directory actual = random().nextBoolean() ? newDirectory() : newFSDirectory(createTempDir());
    for (Codec codec : phases) {
      int flushEvery = TestUtil.nextInt(random(), 150, 1500);
      try (IndexWriter left = new IndexWriter(expected, config(stock, sort, flushEvery));
          IndexWriter right = new IndexWriter(actual, config(codec, sort, flushEvery))) {
        for (int i = atLeast(1500); i > 0; i--) {
          String id = corpus.id();
          Document doc = corpus.document(id);
          Query doomed = random().nextInt(400) == 0 ? corpus.narrowQuery() : null;
          for (IndexWriter writer : List.of(left, right)) {
            writer.updateDocument(new Term("id", id), doc);
            if (doomed != null) {
              writer.deleteDocuments(doomed);
            }
          }
        }
        assertSameAnswers(left, right);
        if (random().nextBoolean()) {
          left.forceMerge(1);
          right.forceMerge(1);
          assertSameAnswers(left, right);
        }
      }
    }
    IOUtils.close(expected, actual);
  }

  private static IndexWriterConfig config(Codec codec, Sort sort, int flushEvery) {
    LogDocMergePolicy merges = new LogDocMergePolicy();
    merges.setMergeFactor(3);
    merges.setNoCFSRatio(random().nextInt(2));
    IndexWriterConfig config =
        new IndexWriterConfig(new StandardAnalyzer())
            .setCodec(codec)
            .setMaxBufferedDocs(flushEvery)
            .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH)
            .setMaxFullFlushMergeWaitMillis(0)
            .setUseCompoundFile(random().nextBoolean())
            .setMergePolicy(merges)
            .setMergeScheduler(new SerialMergeScheduler());
    return sort == null ? config : config.setIndexSort(sort);
  }

  private void assertSameAnswers(IndexWriter left, IndexWriter right) throws IOException {
    try (DirectoryReader expected = DirectoryReader.open(left);
        DirectoryReader actual = DirectoryReader.open(right)) {
      assertReaderStatisticsEquals("statistics", expected, actual);
      assertTermsEquals("terms", expected, actual, false);
      assertPointsEquals("points", expected, actual);
      for (Query query : traffic.queries(atLeast(80))) {
        assertEquals(query.toString(), Answers.of(expected, query), Answers.of(actual, query));
      }
    }
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import static io.learnedcodec.postings.HotList.WINDOW;

import io.learnedcodec.codec.ProfiledPostings;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInvertState;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;

public class ListsEqualPostingsTest extends LuceneTestCase {
  private static final List<String> FIELDS = List.of("text", "noNorms", "noFreqs", "positions");

  /** From every document to one in 256, on both sides of where a window turns into bits. */
  private static final int[] ONE_IN = {1, 2, 7, 30, 32, 34, 100, 256};

  private static IndexWriterConfig config() {
    return ListIndex.config(QueryProfile.empty(), ProfiledPostings.LAVISH);
  }

  private static List<Field> document(int id, Random random) {
    StringBuilder plain = new StringBuilder();
    StringBuilder counted = new StringBuilder();
    List<String> words = new ArrayList<>();
    for (int oneIn : ONE_IN) {
      if (random.nextInt(oneIn) == 0) {
        words.add("in" + oneIn);
      }
    }
    if (id % (2 * WINDOW) < 300) {
      words.add("burst");
    }
    for (String word : words) {
      int freq = random.nextInt(50) == 0 ? 253 + random.nextInt(5) : 1 + random.nextInt(9);
      plain.append(word).append(' ');
      counted.append(word).append('|').append(random.nextInt(999) == 0 ? 70_000 : freq).append(' ');
    }
    byte[] padding = new byte[16];
    random.nextBytes(padding);
    return List.of(
        ListIndex.text("text", counted.toString()),
        ListIndex.field("noNorms", counted.toString(), IndexOptions.DOCS_AND_FREQS, false),
        ListIndex.field("noFreqs", plain.toString(), IndexOptions.DOCS, true),
        ListIndex.field(
            "positions", plain + "in1", IndexOptions.DOCS_AND_FREQS_AND_POSITIONS, true),
        new StoredField("padding", padding),
        new NumericDocValuesField("rank", id % 3 == 0 ? id : random.nextInt(1000)));
  }

  private static void assertAllEqual(DirectoryReader reader, Random random) throws IOException {
    for (LeafReaderContext leaf : reader.leaves()) {
      for (String field : FIELDS) {
        List<BytesRef> listed = ListDuel.check(leaf.reader(), field, random);
        assertTrue(field + listed, listed.contains(new BytesRef("in2")));
      }
    }
  }

  private static void assertEqualThroughMerges(Directory dir, IndexWriterConfig config)
      throws IOException {
    Random random = new Random(random().nextLong());
    boolean compound = random.nextBoolean();
    config.setUseCompoundFile(compound).getMergePolicy().setNoCFSRatio(compound ? 1 : 0);
    try (IndexWriter writer = new IndexWriter(dir, config)) {
      int id = 0;
      for (int size : List.of(2 * WINDOW, WINDOW + 1, TestUtil.nextInt(random, 500, WINDOW))) {
        for (int i = 0; i < size; i++) {
          writer.addDocument(document(id++, random));
        }
        writer.flush();
      }
      writer.deleteDocuments(new Term("text", "in100"));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        assertAllEqual(reader, random);
      }
      writer.forceMerge(1);
    }
    try (DirectoryReader reader = DirectoryReader.open(dir)) {
      assertAllEqual(reader, random);
      HotTerms terms = (HotTerms) getOnlyLeafReader(reader).terms("text");
      for (String absent : List.of("in100", "in", "in22", "", "x".repeat(300))) {
        assertNull(terms.hotList(new BytesRef(absent)));
      }
      assertNotNull(terms.hotList(new BytesRef(new byte[] {0, 'i', 'n', '2', 0}, 1, 3)));
    }
  }

  public void testFlushedAndMergedListsEqualThePostings() throws IOException {
    try (Directory dir = newDirectory()) {
      assertEqualThroughMerges(dir, config());
    }
  }

  public void testListsFollowTheOrderOfASortedIndex() throws IOException {
    Sort sort = new Sort(new SortField("rank", SortField.Type.LONG, random().nextBoolean()));
    try (Directory dir =
        new MMapDirectory(createTempDir(), 1L << (random().nextBoolean() ? 12 : 30))) {
      assertEqualThroughMerges(dir, config().setIndexSort(sort));
    }
  }

  public void testThreadsShareABufferedFile() throws Exception {
    try (Directory dir = new NIOFSDirectory(createTempDir())) {
      Random random = new Random(random().nextLong());
      ListIndex.add(dir, config(), WINDOW + 500, id -> document(id, random));
      ExecutorService threads = Executors.newFixedThreadPool(3);
      try (DirectoryReader reader = DirectoryReader.open(dir)) {
        List<Callable<List<BytesRef>>> duels = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
          Random own = new Random(random.nextLong());
          duels.add(() -> ListDuel.check(getOnlyLeafReader(reader), "text", own));
        }
        for (Future<List<BytesRef>> listed : threads.invokeAll(duels)) {
          assertTrue(listed.get().size() >= ONE_IN.length - 1);
        }
      } finally {
        threads.shutdown();
        assertTrue(threads.awaitTermination(1, TimeUnit.MINUTES));
      }
    }
  }

  public void testImpactsStayABoundWhenWideNormsMakeTooMany() throws IOException {
    Similarity wideNorms =
        new Similarity() {
          @Override
          public long computeNorm(FieldInvertState state) {
            return 1000L * state.getLength();
          }

          @Override
          public SimScorer scorer(float boost, CollectionStatistics all, TermStatistics... terms) {
            throw new UnsupportedOperationException();
          }
        };
    try (Directory dir = newDirectory()) {
      ListIndex.add(
          dir,
          config().setSimilarity(wideNorms),
          1000,
          id ->
              List.of(
                  ListIndex.text("text", "rising|" + (id + 1)),
                  new StoredField("padding", TestUtil.randomSimpleString(random(), 20, 20))));
      try (DirectoryReader reader = DirectoryReader.open(dir)) {
        LeafReader leaf = getOnlyLeafReader(reader);
        assertEquals(List.of(new BytesRef("rising")), ListDuel.check(leaf, "text", random()));
      }
    }
  }

  public void testTheEmptyTermGetsAListAndAnOverlongOneDoesNot() throws IOException {
    List<String> terms = List.of("", "x".repeat(255), "y".repeat(256));
    try (Directory dir = newDirectory()) {
      ListIndex.add(
          dir,
          config(),
          300,
          id ->
              List.of(
                  newStringField("tag", terms.get(id % 3), Field.Store.NO),
                  new StoredField("padding", TestUtil.randomSimpleString(random(), 20, 20))));
      try (DirectoryReader reader = DirectoryReader.open(dir)) {
        assertEquals(
            List.of(new BytesRef(terms.get(0)), new BytesRef(terms.get(1))),
            ListDuel.check(getOnlyLeafReader(reader), "tag", random()));
      }
    }
  }
}

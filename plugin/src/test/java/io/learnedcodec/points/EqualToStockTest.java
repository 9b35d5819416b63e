// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import io.learnedcodec.points.Visits.Point;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.BinaryPoint;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.SortingCodecReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PointRangeQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOUtils;

/** Indexes the same documents with both formats, and holds every visit and query equal. */
public class EqualToStockTest extends LuceneTestCase {
  private static final String FIELD = "point";
  private static final Sort BY_RANK = new Sort(new SortField("rank", SortField.Type.INT));

  private PointShape shape;
  private int docCount;
  private int maxValuesPerDoc;
  private int deletedPercent;
  private boolean fewValues;
  private boolean sorted;
  private long heapBytes;
  private Prediction prediction;

  /** Draws every setting. A test then fixes those that it is about. */
  private void randomize() {
    int indexDims = random().nextBoolean() ? 1 : TestUtil.nextInt(random(), 2, 8);
    int bytesPerDim = TestUtil.nextInt(random(), 1, 16);
    shape = new PointShape(indexDims, indexDims, random().nextBoolean() ? bytesPerDim : 4);
    docCount = TestUtil.nextInt(random(), 1, 2000);
    maxValuesPerDoc = random().nextBoolean() ? 1 : 3;
    deletedPercent = random().nextBoolean() ? 0 : 20;
    fewValues = false;
    sorted = random().nextInt(4) == 0;
    heapBytes = random().nextBoolean() ? 1 << 16 : 1 << 24;
    prediction = RandomPicks.randomFrom(random(), Prediction.values());
  }

  private void compareRandom(int rounds, Runnable fix) throws IOException {
    for (int round = 0; round < rounds * RANDOM_MULTIPLIER; round++) {
      randomize();
      fix.run();
      try (Directory stock = newDirectory();
          Directory learned = newDirectory()) {
        index(stock, learned);
        assertEqualIndexes(stock, learned);
      }
    }
  }

  public void testEveryWidthOfDimension() throws IOException {
    for (int width = 1; width <= PointValues.MAX_NUM_BYTES; width++) {
      int bytesPerDim = width;
      compareRandom(1, () -> shape = new PointShape(shape.numDims(), shape.numDims(), bytesPerDim));
    }
  }

  public void testPointsOfTwoInts() throws IOException {
    compareRandom(8, () -> shape = new PointShape(2, 2, Integer.BYTES));
  }

  public void testDataDimensions() throws IOException {
    compareRandom(
        6,
        () -> {
          int dims = TestUtil.nextInt(random(), shape.numDims() + 1, PointValues.MAX_DIMENSIONS);
          shape = new PointShape(dims, shape.numIndexDims(), shape.bytesPerDim());
          fewValues = random().nextBoolean();
        });
  }

  public void testHeavyDuplicates() throws IOException {
    compareRandom(
        8,
        () -> {
          int dims = TestUtil.nextInt(random(), 1, 2);
          shape = new PointShape(dims, dims, shape.bytesPerDim());
          fewValues = true;
          docCount = 8000;
        });
  }

  public void testSpillingWithRoomForAFewPoints() throws IOException {
    compareRandom(
        8,
        () -> {
          heapBytes = TestUtil.nextInt(random(), 1, 2000);
          docCount = 300;
          fewValues = random().nextBoolean();
        });
  }

  public void testOneDocumentWithMoreCopiesOfAValueThanFitInHeap() throws IOException {
    compareRandom(
        3,
        () -> {
          heapBytes = 2000;
          docCount = 4;
          maxValuesPerDoc = 1500;
          fewValues = true;
        });
  }

  public void testSortedIndexWithDeletions() throws IOException {
    compareRandom(
        5,
        () -> {
          sorted = true;
          deletedPercent = TestUtil.nextInt(random(), 1, 99);
        });
  }

  public void testReorderingWrapperIsNotTakenForSortedInput() throws IOException {
    randomize();
    shape = new PointShape(1, 1, 4);
    fewValues = true;
    sorted = false;
    docCount = 3000;
    heapBytes = 1 << 14;
    try (Directory stock = newDirectory();
        Directory learned = newDirectory();
        Directory stockCopy = newDirectory();
        Directory learnedCopy = newDirectory()) {
      index(stock, learned);
      copySorted(stock, stockCopy, TestUtil.getDefaultCodec());
      copySorted(learned, learnedCopy, learnedCodec());
      assertEqualIndexes(stockCopy, learnedCopy);
    }
  }

  public void testStockSegmentsMergeIntoLearnedOnes() throws IOException {
    for (int dims = 1; dims <= 2; dims++) {
      randomize();
      shape = new PointShape(dims, dims, shape.bytesPerDim());
      sorted = false;
      deletedPercent = 0;
      try (Directory stock = newDirectory();
          Directory unused = newDirectory();
          Directory learned = newDirectory()) {
        index(stock, unused);
        try (DirectoryReader source = DirectoryReader.open(stock);
            IndexWriter writer = new IndexWriter(learned, config(learnedCodec()))) {
          writer.addIndexes((CodecReader) getOnlyLeafReader(source));
        }
        assertEqualIndexes(stock, learned);
      }
    }
  }

  public void testThreadsShareAReaderInEveryKindOfDirectory() throws Exception {
    randomize();
    shape = new PointShape(2, 2, 4);
    docCount = 3000;
    ExecutorService threads = Executors.newFixedThreadPool(3);
    List<Directory> directories =
        List.of(
            new NIOFSDirectory(createTempDir()),
            new MMapDirectory(createTempDir()),
            new MMapDirectory(createTempDir(), 1L << 8),
            newMockDirectory());
    try {
      for (Directory learned : directories) {
        try (Directory stock = newDirectory()) {
          index(stock, learned);
        }
        try (DirectoryReader reader = DirectoryReader.open(learned)) {
          PointValues values = getOnlyLeafReader(reader).getPointValues(FIELD);
          Callable<List<Point>> sweep = () -> Visits.values(values.getPointTree());
          List<Point> expected = sweep.call();
          for (Future<List<Point>> result :
              threads.invokeAll(IntStream.range(0, 30).mapToObj(i -> sweep).toList())) {
            assertEquals(expected, result.get());
          }
        }
      }
    } finally {
      TestUtil.shutdownExecutorService(threads);
      IOUtils.close(directories);
    }
  }

  private Codec learnedCodec() {
    return new PointsTestCodec(new PredictingFormat(prediction, heapBytes, random().nextLong()));
  }

  /** Both writers flush and merge alike, so their doc ids agree. */
  private IndexWriterConfig config(Codec codec) {
    LogDocMergePolicy merges = new LogDocMergePolicy();
    merges.setNoCFSRatio(random().nextInt(2));
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(codec)
            .setMergePolicy(merges)
            .setMergeScheduler(new SerialMergeScheduler())
            .setUseCompoundFile(random().nextBoolean());
    return sorted ? config.setIndexSort(BY_RANK) : config;
  }

  private void index(Directory stockDir, Directory learnedDir) throws IOException {
    FieldType type = new FieldType();
    type.setDimensions(shape.numDims(), shape.numIndexDims(), shape.bytesPerDim());
    RandomPoints points = new RandomPoints(shape, fewValues, random());
    int flushEvery = 1 + docCount / TestUtil.nextInt(random(), 1, 5);
    try (IndexWriter stock = new IndexWriter(stockDir, config(TestUtil.getDefaultCodec()));
        IndexWriter learned = new IndexWriter(learnedDir, config(learnedCodec()))) {
      for (int id = 0; id < docCount; id++) {
        Document doc = new Document();
        boolean doomed = id > 0 && random().nextInt(100) < deletedPercent;
        doc.add(new StringField("doomed", Boolean.toString(doomed), Field.Store.NO));
        doc.add(new NumericDocValuesField("rank", random().nextInt(100)));
        int values = id == 0 || maxValuesPerDoc == 1 ? 1 : random().nextInt(maxValuesPerDoc + 1);
        for (int i = 0; i < values; i++) {
          doc.add(new BinaryPoint(FIELD, points.next(id), type));
        }
        for (IndexWriter writer : List.of(stock, learned)) {
          writer.addDocument(doc);
          if ((id + 1) % flushEvery == 0) {
            writer.flush();
          }
        }
      }
      for (IndexWriter writer : List.of(stock, learned)) {
        writer.deleteDocuments(new Term("doomed", "true"));
        writer.forceMerge(1);
      }
    }
  }

  private void copySorted(Directory from, Directory to, Codec codec) throws IOException {
    try (DirectoryReader source = DirectoryReader.open(from);
        IndexWriter writer = new IndexWriter(to, config(codec))) {
      writer.addIndexes(SortingCodecReader.wrap((CodecReader) getOnlyLeafReader(source), BY_RANK));
    }
  }

  private void assertEqualIndexes(Directory stockDir, Directory learnedDir) throws IOException {
    try (DirectoryReader stockReader = DirectoryReader.open(stockDir);
        DirectoryReader learnedReader = DirectoryReader.open(learnedDir)) {
      LeafReader stock = getOnlyLeafReader(stockReader);
      LeafReader learned = getOnlyLeafReader(learnedReader);
      PointValues values = learned.getPointValues(FIELD);
      assertNotNull(PointsLayout.of(values));
      List<Point> expected = Visits.values(stock.getPointValues(FIELD).getPointTree());
      assertEquals(
          expected.stream().sorted().toList(),
          TreeContract.check(values).stream().sorted().toList());
      for (int i = 0; i < 40; i++) {
        Query query = randomQuery(expected);
        assertEquals(matches(stock, query), matches(learned, query));
        assertEquals(searcher(stock).count(query), searcher(learned).count(query));
      }
    }
    assertEquals(
        List.of(), Arrays.stream(learnedDir.listAll()).filter(f -> f.endsWith(".tmp")).toList());
  }

  private Query randomQuery(List<Point> points) {
    List<byte[]> corners = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      byte[] value = points.get(random().nextInt(points.size())).value().bytes;
      byte[] corner = Arrays.copyOf(value, shape.cornerBytes());
      if (random().nextInt(5) == 0) {
        corner[random().nextInt(corner.length)] = (byte) random().nextInt();
      }
      corners.add(corner);
    }
    if (shape.numDims() == 1 && random().nextInt(4) == 0) {
      return BinaryPoint.newSetQuery(FIELD, corners.toArray(byte[][]::new));
    }
    byte[][] box =
        Prediction.span(shape.numIndexDims(), corners.get(0), corners.get(random().nextInt(4)));
    return new PointRangeQuery(FIELD, box[0], box[1], shape.numIndexDims()) {
      @Override
      protected String toString(int dimension, byte[] value) {
        return Arrays.toString(value);
      }
    };
  }

  private static IndexSearcher searcher(LeafReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  private static FixedBitSet matches(LeafReader reader, Query query) throws IOException {
    IndexSearcher searcher = searcher(reader);
    Scorer scorer =
        searcher
            .createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1)
            .scorer(reader.getContext());
    FixedBitSet matches = new FixedBitSet(reader.maxDoc());
    matches.or(scorer == null ? DocIdSetIterator.empty() : scorer.iterator());
    return matches;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.lucene.document.BinaryPoint;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.util.FixedBitSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Merges a segment in which one field fills more than two gigabytes, and another starts beyond it.
 * It needs 10 GB of disk, so only {@code it-tests/long-runs} runs it.
 */
class TwoGigabyteRun {
  private static final int DOCS = 8_800_000;
  private static final int INDEX_DIMS = 2;
  private static final int WIDTH = PointValues.MAX_NUM_BYTES;
  private static final int POINT_BYTES = PointValues.MAX_DIMENSIONS * WIDTH;

  @TempDir Path folder;

  /** The widest point that Lucene allows, of bytes that cannot be compressed. */
  private static byte[] pointOf(int doc) {
    SplittableRandom random = new SplittableRandom(doc);
    ByteBuffer point = ByteBuffer.allocate(POINT_BYTES);
    while (point.hasRemaining()) {
      point.putLong(random.nextLong());
    }
    return point.array();
  }

  private static Query exactly(int doc) {
    byte[][] corner = new byte[INDEX_DIMS][];
    Arrays.setAll(corner, dim -> Arrays.copyOfRange(pointOf(doc), dim * WIDTH, (dim + 1) * WIDTH));
    return BinaryPoint.newRangeQuery("wide", corner, corner);
  }

  @Test
  void everyPointIsFoundWhetherOrNotTheFileIsMapped() throws IOException {
    write();
    try (var files = Files.newDirectoryStream(folder, "*.lpd")) {
      assertTrue(Files.size(files.iterator().next()) > Integer.MAX_VALUE);
    }
    for (Directory opened : List.of(new MMapDirectory(folder), new NIOFSDirectory(folder))) {
      try (Directory directory = opened;
          DirectoryReader reader = DirectoryReader.open(directory)) {
        PointValues wide = reader.leaves().get(0).reader().getPointValues("wide");
        assertTrue(PointsLayout.of(wide).bytes() > Integer.MAX_VALUE);
        if (directory instanceof MMapDirectory) {
          reader.leaves().get(0).reader().checkIntegrity();
          assertEveryPoint(wide);
        }
        IndexSearcher searcher = new IndexSearcher(reader);
        for (int doc = 0; doc < DOCS; doc += 9973) {
          assertEquals(doc, searcher.search(exactly(doc), 2).scoreDocs[0].doc);
          Query serial = LongPoint.newRangeQuery("serial", doc, doc + 99L);
          assertEquals(doc, searcher.search(serial, 1).scoreDocs[0].doc);
          assertEquals(100, searcher.count(serial));
        }
      }
    }
  }

  private void write() throws IOException {
    QueryProfile profile = QueryProfile.builder().add(exactly(9973), 100).build();
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(new PointsTestCodec(new LearnedPointsFormat(segment -> profile, 400 << 20)))
            .setRAMBufferSizeMB(128)
            .setUseCompoundFile(false)
            .setMergePolicy(inOrderAndOnlyWhenForced())
            .setMergeScheduler(new SerialMergeScheduler());
    FieldType type = new FieldType();
    type.setDimensions(PointValues.MAX_DIMENSIONS, INDEX_DIMS, WIDTH);
    try (Directory directory = new MMapDirectory(folder);
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (int doc = 0; doc < DOCS; doc++) {
        writer.addDocument(
            List.of(new BinaryPoint("wide", pointOf(doc), type), new LongPoint("serial", doc)));
      }
      writer.forceMerge(1);
    }
  }

  private static MergePolicy inOrderAndOnlyWhenForced() {
    LogDocMergePolicy merges = new LogDocMergePolicy();
    merges.setMergeFactor(1000);
    merges.setNoCFSRatio(0);
    return merges;
  }

  private static void assertEveryPoint(PointValues values) throws IOException {
    FixedBitSet seen = new FixedBitSet(DOCS);
    values.intersect(
        new IntersectVisitor() {
          @Override
          public void visit(int doc) {
            throw new AssertionError("doc " + doc + " came without its value");
          }

          @Override
          public void visit(int doc, byte[] point) {
            assertFalse(seen.getAndSet(doc));
            assertArrayEquals(pointOf(doc), point);
          }

          @Override
          public Relation compare(byte[] min, byte[] max) {
            return Relation.CELL_CROSSES_QUERY;
          }
        });
    assertEquals(DOCS, seen.cardinality());
  }
}

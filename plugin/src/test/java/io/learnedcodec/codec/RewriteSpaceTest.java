// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.postings.HotListBudget;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.function.IntFunction;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RewriteSpaceTest {
  private final Random random = new Random(1);

  @TempDir Path folder;

  @Test
  void coversSerialIdsWhoseTemporaryFilesExceedTheSegment() throws IOException {
    assertCovers(150_000, i -> key(String.format(Locale.ROOT, "%08d", i)));
  }

  @Test
  void coversRandomIds() throws IOException {
    assertCovers(40_000, i -> key(new UUID(random.nextLong(), random.nextLong()).toString()));
  }

  @Test
  void coversTermsThatStockCompressesAway() throws IOException {
    assertCovers(10_000, i -> key(i + "/the/same/long/path".repeat(20) + i));
  }

  @Test
  void coversWordsWithPositions() throws IOException {
    assertCovers(50_000, i -> new TextField("text", "a" + i + " b" + i, Field.Store.NO));
  }

  @Test
  void coversPointsThatAreSortedOnDisk() throws IOException {
    assertCovers(220_000, i -> new LongPoint("point", random.longs(8, 0, 1 << 16).toArray()));
  }

  @Test
  void coversHotListsThatDoubleTheSegment() throws IOException {
    FieldType tags = new FieldType(TextField.TYPE_NOT_STORED);
    tags.setIndexOptions(IndexOptions.DOCS);
    assertCovers(
        10_000,
        i ->
            new Field(
                "tags",
                random.ints(10, 0, 300).mapToObj(tag -> "t" + tag).collect(joining(" ")),
                tags),
        ProfiledPostings.LAVISH);
  }

  private static Field key(String key) {
    return new StringField("id", key, Field.Store.NO);
  }

  private void assertCovers(int docs, IntFunction<Field> fields) throws IOException {
    assertCovers(docs, fields, HotListBudget.DEFAULT);
  }

  private void assertCovers(int docs, IntFunction<Field> fields, HotListBudget lists)
      throws IOException {
    try (Directory stock = new ByteBuffersDirectory();
        Gauge learned = new Gauge(folder)) {
      try (IndexWriter writer =
          new IndexWriter(stock, new IndexWriterConfig().setRAMBufferSizeMB(100))) {
        for (int i = 0; i < docs; i++) {
          writer.addDocument(List.of(fields.apply(i)));
        }
      }
      IndexWriterConfig config =
          new IndexWriterConfig()
              .setCodec(
                  new LearnedCodec(
                      StockFormats.codec(),
                      QueryProfile::empty,
                      LearnedFields.ALL.withHotLists(lists)));
      config.getMergePolicy().setNoCFSRatio(1);
      try (DirectoryReader reader = DirectoryReader.open(stock);
          IndexWriter writer = new IndexWriter(learned, config)) {
        SegmentReader segment = (SegmentReader) reader.leaves().get(0).reader();
        RewriteSpace space = RewriteSpace.of(segment, lists);
        writer.addIndexes(segment);
        String figures = space + " for a peak of " + learned.peak;
        assertTrue(learned.used() <= space.written(), figures);
        assertTrue(learned.peak <= space.written() + space.temporary(), figures);
        assertTrue(learned.peak > (space.written() + space.temporary()) / 4, figures);
      }
    }
  }

  /** Notes the most that it has held, which is just before some file is deleted. */
  private static final class Gauge extends FilterDirectory {
    long peak;

    /** On disk, where the length of a file is known while it is still being written. */
    Gauge(Path folder) throws IOException {
      super(FSDirectory.open(folder));
    }

    long used() throws IOException {
      long bytes = 0;
      for (String file : listAll()) {
        bytes += fileLength(file);
      }
      return bytes;
    }

    @Override
    public void deleteFile(String name) throws IOException {
      peak = Math.max(peak, used());
      super.deleteFile(name);
    }
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.profile.ProfileFile;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.terms.ExactLookups;
import io.learnedcodec.terms.TermsLayout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** Opens what {@link FrozenIndex} wrote with format 1. Every later release must pass this. */
public class FrozenFormatTest extends LuceneTestCase {
  private Path root;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    root = createTempDir();
    TestUtil.unzip(getDataInputStream("format-1.zip"), root);
  }

  private Directory open(String name) throws IOException {
    return newFSDirectory(root.resolve(name));
  }

  private void assertSameAnswers(Directory stock, Directory learned) throws IOException {
    try (DirectoryReader expected = DirectoryReader.open(stock);
        DirectoryReader actual = DirectoryReader.open(learned)) {
      assertReaderEquals("frozen", expected, actual);
      for (Query query : new RandomCorpus(random().nextLong(), FrozenIndex.IDS).queries(200)) {
        assertEquals(query.toString(), Answers.of(expected, query), Answers.of(actual, query));
      }
    }
  }

  private static void merge(Directory dir, Codec codec) throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig().setCodec(codec).setMergePolicy(new LogDocMergePolicy());
    try (IndexWriter writer = new IndexWriter(dir, config)) {
      writer.forceMerge(1);
    }
  }

  public void testItAnswersAsItsStockTwinBeforeAndAfterAMergeUnderItsProfile() throws IOException {
    QueryProfile profile = ProfileFile.read(root.resolve(FrozenIndex.PROFILE));
    assertEquals(1500, profile.requests(), 0);
    try (Directory stock = open(FrozenIndex.STOCK);
        Directory learned = open(FrozenIndex.LEARNED)) {
      assertEquals(
          profile.id(),
          LearnedCodec.profileId(SegmentInfos.readLatestCommit(learned).info(0).info));
      try (DirectoryReader reader = DirectoryReader.open(learned)) {
        assertTrue(TermsLayout.of(reader.leaves().get(0).reader().terms("body")).markers() > 0);
      }
      TestUtil.checkIndex(learned);
      assertSameAnswers(stock, learned);
      merge(stock, TestUtil.getDefaultCodec());
      merge(learned, new LearnedCodec(() -> profile));
      assertSameAnswers(stock, learned);
    }
  }

  public void testItsTermsKeepTheirShortcutsAndAreStaleUntilTheyAreRewritten() throws IOException {
    QueryProfile profile = ProfileFile.read(root.resolve(FrozenIndex.PROFILE));
    try (Directory learned = open(FrozenIndex.LEARNED)) {
      for (boolean rewritten : new boolean[] {false, true}) {
        try (DirectoryReader reader = DirectoryReader.open(learned)) {
          SegmentReader segment = (SegmentReader) reader.leaves().get(0).reader();
          Terms terms = segment.terms("body");
          assertEquals(rewritten, TermsLayout.of(terms).isCurrentFormat());
          assertEquals(
              rewritten, SegmentFit.of(segment, profile, LearnedFields.ALL).followsSettings());
          ExactLookups steps = ExactLookups.of(terms, profile.terms("body"), 5);
          assertEquals(steps.after(), steps.now(), steps.after() / 50);
        }
        merge(learned, new LearnedCodec(() -> profile));
      }
    }
  }

  public void testItMergesBackToStock() throws IOException {
    try (Directory stock = open(FrozenIndex.STOCK);
        Directory learned = open(FrozenIndex.LEARNED)) {
      merge(stock, TestUtil.getDefaultCodec());
      merge(learned, TestUtil.getDefaultCodec());
      assertSameAnswers(stock, learned);
    }
  }

  public void testAFileOfAnotherVersionIsRefusedByName() throws IOException {
    Path index = root.resolve(FrozenIndex.LEARNED);
    List<Path> ours;
    try (Stream<Path> files = Files.list(index)) {
      ours = files.filter(file -> FaultTest.isOurs(file.getFileName().toString())).toList();
    }
    assertEquals(6, ours.size());
    try (Directory dir = FSDirectory.open(index)) {
      for (Path file : ours) {
        byte[] original = Files.readAllBytes(file);
        Files.write(file, withVersion(original, 99));
        String message =
            expectThrows(IndexFormatTooNewException.class, () -> DirectoryReader.open(dir))
                .getMessage();
        assertTrue(
            message, message.contains(file.getFileName().toString()) && message.contains("99"));
        Files.write(file, withVersion(original, 0));
        expectThrows(IndexFormatTooOldException.class, () -> DirectoryReader.open(dir));
        Files.write(file, original);
      }
    }
  }

  /** A header is a magic int, a name with its length in one byte, and the version. */
  private static byte[] withVersion(byte[] file, int version) {
    ByteBuffer bytes = ByteBuffer.wrap(file.clone());
    bytes.putInt(Integer.BYTES + 1 + file[Integer.BYTES], version);
    CRC32 crc = new CRC32();
    crc.update(bytes.array(), 0, file.length - Long.BYTES);
    return bytes.putLong(file.length - Long.BYTES, crc.getValue()).array();
  }
}

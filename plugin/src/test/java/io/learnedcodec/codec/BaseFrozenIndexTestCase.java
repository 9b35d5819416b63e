// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.profile.ProfileFile;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.terms.TermsLayout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** Opens what {@link FrozenIndex} wrote for a release. Every later release must pass this. */
public abstract class BaseFrozenIndexTestCase extends LuceneTestCase {
  private final String archive;
  private final int ownFiles;
  private Path root;
  private Path learnedIndex;

  /** Takes how many files of the plain segment are in the learned formats. */
  BaseFrozenIndexTestCase(String archive, int ownFiles) {
    this.archive = archive;
    this.ownFiles = ownFiles;
  }

  /** The archive with the learned index. The stock twin and the profile may be shared. */
  String learnedArchive() {
    return archive;
  }

  @Override
  public void setUp() throws Exception {
    super.setUp();
    root = unzip(archive);
    learnedIndex =
        (learnedArchive().equals(archive) ? root : unzip(learnedArchive()))
            .resolve(FrozenIndex.LEARNED);
  }

  private Path unzip(String name) throws IOException {
    Path folder = createTempDir();
    TestUtil.unzip(getDataInputStream(name), folder);
    return folder;
  }

  QueryProfile profile() throws IOException {
    return ProfileFile.read(root.resolve(FrozenIndex.PROFILE));
  }

  Directory openLearned() throws IOException {
    return newFSDirectory(learnedIndex);
  }

  private Directory openStock() throws IOException {
    return newFSDirectory(root.resolve(FrozenIndex.STOCK));
  }

  private void assertSameAnswers(Directory stock, Directory learned) throws IOException {
    try (DirectoryReader expected = DirectoryReader.open(stock);
        DirectoryReader actual = DirectoryReader.open(learned)) {
      assertReaderEquals("frozen", expected, actual);
      List<Query> queries = new ArrayList<>(FrozenIndex.WIDE_RANGES);
      queries.addAll(new RandomCorpus(random().nextLong(), FrozenIndex.IDS).queries(200));
      for (Query query : queries) {
        assertEquals(query.toString(), Answers.of(expected, query), Answers.of(actual, query));
      }
    }
  }

  static void merge(Directory dir, Codec codec) throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig().setCodec(codec).setMergePolicy(new LogDocMergePolicy());
    try (IndexWriter writer = new IndexWriter(dir, config)) {
      writer.forceMerge(1);
    }
  }

  public void testItAnswersAsItsStockTwinBeforeAndAfterAMergeUnderItsProfile() throws IOException {
    QueryProfile profile = profile();
    assertEquals(1500, profile.requests(), 0);
    try (Directory stock = openStock();
        Directory learned = openLearned()) {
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
      try (DirectoryReader reader = DirectoryReader.open(learned)) {
        SegmentReader merged = (SegmentReader) getOnlyLeafReader(reader);
        assertTrue(SegmentFit.of(merged, profile, LearnedFields.ALL).followsSettings());
      }
    }
  }

  public void testItMergesBackToStock() throws IOException {
    try (Directory stock = openStock();
        Directory learned = openLearned()) {
      merge(stock, TestUtil.getDefaultCodec());
      merge(learned, TestUtil.getDefaultCodec());
      assertSameAnswers(stock, learned);
    }
  }

  public void testAFileOfAnotherVersionIsRefusedByName() throws IOException {
    List<Path> ours;
    try (Stream<Path> files = Files.list(learnedIndex)) {
      ours = files.filter(file -> FaultTest.isOurs(file.getFileName().toString())).toList();
    }
    assertEquals(ownFiles, ours.size());
    try (Directory dir = FSDirectory.open(learnedIndex)) {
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

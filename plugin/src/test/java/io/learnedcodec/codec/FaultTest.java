// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOUtils;

/** A mock directory fails its test, on close, if a file is still open or CheckIndex objects. */
public class FaultTest extends LuceneTestCase {
  private static final int DOCS_A_SEGMENT = 150;

  private RandomCorpus corpus;
  private Codec codec;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    corpus = new RandomCorpus(random().nextLong(), 1000);
    QueryProfile profile = corpus.profile(300);
    LearnedFields fields =
        new LearnedFields(field -> true, field -> !field.equals("grade"), 1)
            .withHotLists(ProfiledPostings.LAVISH);
    codec = new LearnedCodec(TestUtil.getDefaultCodec(), () -> profile, fields);
  }

  public void testAFullDiskLosesNoCommitAndLeaksNoFile() throws IOException {
    assertSurvives(
        dir ->
            dir.setMaxSizeInBytes(
                dir.sizeInBytes() + random().nextInt((int) dir.sizeInBytes() * 2)));
  }

  public void testAnIoErrorLosesNoCommitAndLeaksNoFile() throws IOException {
    assertSurvives(
        dir -> {
          AtomicInteger callsLeft = new AtomicInteger((int) Math.pow(400, random().nextDouble()));
          String part =
              RandomPicks.randomFrom(random(), List.of(".terms.", ".points.", ".postings.List"));
          dir.failOn(
              new MockDirectoryWrapper.Failure() {
                @Override
                public void eval(MockDirectoryWrapper unused) throws IOException {
                  if (callsLeft.get() > 0 && calledFrom(part) && callsLeft.decrementAndGet() == 0) {
                    throw new MockDirectoryWrapper.FakeIOException();
                  }
                }
              });
        });
  }

  private static boolean calledFrom(String part) {
    return StackWalker.getInstance()
        .walk(
            frames -> frames.anyMatch(f -> f.getClassName().startsWith("io.learnedcodec" + part)));
  }

  public void testACrashKeepsTheLastCommit() throws IOException {
    try (MockDirectoryWrapper dir = committedCopy(twoSegments())) {
      IndexWriter writer = new IndexWriter(dir, config(codec));
      addSegment(writer);
      writer.forceMerge(1);
      dir.crash();
      IOUtils.closeWhileHandlingException(writer::rollback);
      dir.clearCrash();
      try (MockDirectoryWrapper restarted = committedCopy(dir)) {
        assertHoldsOnlyItsCommit(restarted, 2 * DOCS_A_SEGMENT);
      }
    }
  }

  private interface Fault {
    void arm(MockDirectoryWrapper dir) throws IOException;
  }

  private void assertSurvives(Fault fault) throws IOException {
    Directory original = twoSegments();
    int failures = 0;
    for (int round = atLeast(20); round > 0; round--) {
      try (MockDirectoryWrapper dir = committedCopy(original)) {
        dir.setCheckIndexOnClose(round % 5 == 0);
        IndexWriter writer = new IndexWriter(dir, config(codec));
        fault.arm(dir);
        try {
          if (random().nextBoolean()) {
            addSegment(writer);
          }
          writer.forceMerge(1);
        } catch (IOException | IllegalStateException e) {
          failures++;
        }
        writer.rollback();
        // Lucene leaves the half-written segment for the next writer to remove, whatever the codec.
        assertEquals(List.of(), fileNames(dir).stream().filter(f -> f.endsWith(".tmp")).toList());
        try (MockDirectoryWrapper healthy = committedCopy(dir)) {
          healthy.setCheckIndexOnClose(false);
          assertHoldsOnlyItsCommit(healthy, 2 * DOCS_A_SEGMENT);
        }
      }
    }
    assertTrue("no fault struck", failures > 0);
  }

  public void testAFlippedOrCutByteIsCaughtAndNeverMergedOnward() throws IOException {
    Directory original = twoSegments();
    List<String> ours = fileNames(original).stream().filter(FaultTest::isOurs).toList();
    assertTrue(ours.toString(), ours.size() >= 10);
    for (String file : ours) {
      for (int round = 0; round < 4; round++) {
        try (MockDirectoryWrapper dir = committedCopy(original)) {
          dir.setCheckIndexOnClose(false);
          damage(dir, file, round == 0);
          assertRefused(file, () -> checkIntegrity(dir));
          Codec target = random().nextBoolean() ? codec : TestUtil.getDefaultCodec();
          assertRefused(file, () -> mergeAndCommit(dir, target));
          assertEquals(2, SegmentInfos.readLatestCommit(dir).size());
        }
      }
    }
  }

  static boolean isOurs(String file) {
    return file.matches("_.*\\.l([tp].|hl)");
  }

  private static void assertRefused(String file, ThrowingRunnable action) {
    Throwable thrown = expectThrows(Exception.class, file, action);
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof CorruptIndexException
          || cause instanceof IndexFormatTooNewException
          || cause instanceof IndexFormatTooOldException) {
        return;
      }
    }
    throw new AssertionError(file + " was not reported as damaged", thrown);
  }

  private static void damage(Directory dir, String file, boolean cut) throws IOException {
    byte[] bytes;
    try (IndexInput in = dir.openInput(file, IOContext.READONCE)) {
      bytes = new byte[(int) in.length()];
      in.readBytes(bytes, 0, bytes.length);
    }
    int at = random().nextInt(bytes.length);
    bytes[at] ^= (byte) (1 << random().nextInt(Byte.SIZE));
    dir.deleteFile(file);
    try (IndexOutput out = dir.createOutput(file, IOContext.DEFAULT)) {
      out.writeBytes(bytes, cut ? at : bytes.length);
    }
  }

  private static void checkIntegrity(Directory dir) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(dir)) {
      for (LeafReaderContext leaf : reader.leaves()) {
        leaf.reader().checkIntegrity();
      }
    }
  }

  private static void mergeAndCommit(Directory dir, Codec codec) throws IOException {
    try (IndexWriter writer = new IndexWriter(dir, config(codec).setCommitOnClose(false))) {
      writer.forceMerge(1);
      writer.commit();
    }
  }

  private void assertHoldsOnlyItsCommit(Directory dir, int docs) throws IOException {
    new IndexWriter(dir, config(codec)).rollback();
    assertEquals(new TreeSet<>(SegmentInfos.readLatestCommit(dir).files(true)), fileNames(dir));
    checkIntegrity(dir);
    try (DirectoryReader reader = DirectoryReader.open(dir)) {
      assertEquals(docs, reader.numDocs());
    }
  }

  private Directory twoSegments() throws IOException {
    Directory dir = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(dir, config(codec))) {
      addSegment(writer);
      addSegment(writer);
    }
    return dir;
  }

  private void addSegment(IndexWriter writer) throws IOException {
    for (int i = 0; i < DOCS_A_SEGMENT; i++) {
      writer.addDocument(corpus.document(corpus.id()));
    }
    writer.flush();
  }

  private static MockDirectoryWrapper committedCopy(Directory from) throws IOException {
    MockDirectoryWrapper dir = new MockDirectoryWrapper(random(), new ByteBuffersDirectory());
    dir.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
    Directory source = FilterDirectory.unwrap(from);
    for (String file : source.listAll()) {
      dir.copyFrom(source, file, file, IOContext.READONCE);
    }
    dir.sync(fileNames(dir));
    return dir;
  }

  private static Set<String> fileNames(Directory dir) throws IOException {
    return new TreeSet<>(Arrays.asList(dir.listAll()));
  }

  private static IndexWriterConfig config(Codec codec) {
    TieredMergePolicy merges = new TieredMergePolicy();
    merges.setNoCFSRatio(0);
    return new IndexWriterConfig(new StandardAnalyzer())
        .setCodec(codec)
        .setUseCompoundFile(false)
        .setMergePolicy(merges)
        .setMergeScheduler(new SerialMergeScheduler());
  }
}

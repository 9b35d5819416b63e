// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeRateLimiter;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.RateLimitedIndexOutput;
import org.apache.lucene.store.RateLimiter;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;

/** Failed writes and damaged files. Closing a mock directory fails if a file was left open. */
public class TermsFailureTest extends LuceneTestCase {
  /** Three megabytes of them, which is more than the spool keeps on the heap. */
  private static final int SPILLING_TERMS = 300;

  private static BytesRef term(int number) {
    return new BytesRef(String.format(Locale.ROOT, "%05d", number).repeat(2000));
  }

  public void testAFailureAnywhereInAWriteLeavesNoTemporaryOrOpenFile() throws IOException {
    int failures = 0;
    for (int calls = 0; ; calls += 1 + random().nextInt(1 + calls / 4)) {
      try (MockDirectoryWrapper directory = mock()) {
        FailOnce failure = new FailOnce(calls);
        directory.failOn(failure);
        try {
          new BareSegment(directory)
              .write(QueryProfile.empty(), SPILLING_TERMS, TermsFailureTest::term);
          assertFalse("the failure was swallowed", failure.fired());
          break;
        } catch (MockDirectoryWrapper.FakeIOException expected) {
          failures++;
        } finally {
          failure.disarm();
          assertEquals(List.of(), temporaryFiles(directory));
        }
      }
    }
    assertTrue(failures > 20);
  }

  public void testAThrottledMergeIsChargedForItsTemporaryFiles() throws IOException {
    try (MockDirectoryWrapper mock = mock()) {
      MergeRateLimiter limiter = new MergeRateLimiter(new MergePolicy.OneMergeProgress());
      new BareSegment(throttled(mock, limiter))
          .write(QueryProfile.empty(), 1000, TermsFailureTest::term);
      // The limiter is told of whole megabytes only.
      assertTrue(limiter.getTotalBytesWritten() > mock.fileLength("_0.ltb") * 3 / 2);
    }
  }

  public void testAnAbortedMergeStopsWithinAPageOfTheSpool() throws IOException {
    try (MockDirectoryWrapper mock = mock()) {
      MergePolicy.OneMergeProgress progress = new MergePolicy.OneMergeProgress();
      BareSegment segment = new BareSegment(throttled(mock, new MergeRateLimiter(progress)));
      progress.abort();
      AtomicInteger reached = new AtomicInteger();
      expectThrows(
          MergePolicy.MergeAbortedException.class,
          () -> segment.write(QueryProfile.empty(), 2000, n -> term(reached.getAndIncrement())));
      assertTrue(reached + " terms were read", reached.get() < 150);
      assertEquals(List.of(), temporaryFiles(mock));
    }
  }

  /** As {@code ConcurrentMergeScheduler} hands it to a merge: temporary outputs are not wrapped. */
  private static Directory throttled(Directory directory, RateLimiter limiter) {
    return new FilterDirectory(directory) {
      @Override
      public IndexOutput createOutput(String name, IOContext context) throws IOException {
        return new RateLimitedIndexOutput(limiter, in.createOutput(name, context));
      }
    };
  }

  public void testADamagedTemporaryFileFailsTheWrite() throws IOException {
    try (MockDirectoryWrapper mock = mock()) {
      Directory damaging =
          new FilterDirectory(mock) {
            @Override
            public IndexInput openInput(String name, IOContext context) throws IOException {
              flipAByte(in, name);
              return in.openInput(name, context);
            }
          };
      BareSegment segment = new BareSegment(damaging);
      expectThrows(
          CorruptIndexException.class,
          () -> segment.write(QueryProfile.empty(), SPILLING_TERMS, TermsFailureTest::term));
      assertEquals(List.of(), temporaryFiles(mock));
    }
  }

  public void testAFlippedByteInAnyFileIsReported() throws IOException {
    for (String file : List.of("_0.ltm", "_0.lti", "_0.ltb", "_0.doc")) {
      try (MockDirectoryWrapper directory = mock()) {
        BareSegment segment = new BareSegment(directory);
        segment.write(QueryProfile.empty(), 100, TermsFailureTest::term);
        flipAByte(directory, file);
        expectThrows(
            CorruptIndexException.class,
            () -> {
              try (FieldsProducer producer = segment.open()) {
                producer.checkIntegrity();
              }
            });
      }
    }
  }

  public void testATruncatedFileIsReportedOnOpening() throws IOException {
    for (String file : List.of("_0.ltm", "_0.lti", "_0.ltb")) {
      try (MockDirectoryWrapper directory = mock()) {
        BareSegment segment = new BareSegment(directory);
        segment.write(QueryProfile.empty(), 100, TermsFailureTest::term);
        byte[] bytes = read(directory, file);
        replace(directory, file, Arrays.copyOf(bytes, bytes.length - 1));
        expectThrows(CorruptIndexException.class, segment::open);
      }
    }
  }

  public void testATermThatIsTooLongIsRefused() throws IOException {
    try (MockDirectoryWrapper directory = mock()) {
      BytesRef tooLong = new BytesRef(new byte[IndexWriter.MAX_TERM_LENGTH + 1]);
      BareSegment segment = new BareSegment(directory);
      IllegalArgumentException e =
          expectThrows(
              IllegalArgumentException.class,
              () -> segment.write(QueryProfile.empty(), 1, number -> tooLong));
      assertEquals("a term has 32767 bytes; the limit is 32766", e.getMessage());
    }
  }

  private static MockDirectoryWrapper mock() {
    MockDirectoryWrapper directory = new MockDirectoryWrapper(random(), new ByteBuffersDirectory());
    directory.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
    directory.setAssertNoDeleteOpenFile(true);
    return directory;
  }

  private static List<String> temporaryFiles(Directory directory) throws IOException {
    return Arrays.stream(directory.listAll()).filter(name -> name.endsWith(".tmp")).toList();
  }

  /** Picks a byte before the footer, and after the version of a header, which has its own error. */
  private static void flipAByte(Directory directory, String file) throws IOException {
    byte[] bytes = read(directory, file);
    bytes[bytes.length - 17 - random().nextInt(16)] ^= 1;
    replace(directory, file, bytes);
  }

  private static byte[] read(Directory directory, String file) throws IOException {
    try (IndexInput in = directory.openInput(file, IOContext.READONCE)) {
      byte[] bytes = new byte[(int) in.length()];
      in.readBytes(bytes, 0, bytes.length);
      return bytes;
    }
  }

  private static void replace(Directory directory, String file, byte[] bytes) throws IOException {
    // Underneath the mock, which lets no name be used twice.
    Directory raw = FilterDirectory.unwrap(directory);
    raw.deleteFile(file);
    try (IndexOutput out = raw.createOutput(file, IOContext.DEFAULT)) {
      out.writeBytes(bytes, bytes.length);
    }
  }

  /** Fails one call on the directory, but not a deletion: no writer could tidy up after that. */
  private static final class FailOnce extends MockDirectoryWrapper.Failure {
    private int callsLeft;

    FailOnce(int calls) {
      callsLeft = calls;
    }

    @Override
    public void eval(MockDirectoryWrapper directory) throws IOException {
      if (callsLeft > 0) {
        callsLeft--;
      } else if (callsLeft == 0 && !callStackContainsAnyOf("deleteFile")) {
        callsLeft = -1;
        throw new MockDirectoryWrapper.FakeIOException();
      }
    }

    boolean fired() {
      return callsLeft < 0;
    }

    void disarm() {
      callsLeft = -1;
    }
  }
}

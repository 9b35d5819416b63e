// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.codecs.PointsWriter;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergePolicy.MergeAbortedException;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexOutput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.InfoStream;

/** The writer leaves nothing open or behind when it fails, and does not pass damage on. */
public class WriterFailureTest extends LuceneTestCase {
  private static final int POINTS = 500;
  private static final LearnedPointsFormat SPILLING =
      new LearnedPointsFormat(segment -> QueryProfile.empty(), 1 << 13);

  private static final int POINTS_FOR_SETS = 4200;
  private static final LearnedPointsFormat WITH_SETS =
      new LearnedPointsFormat(
          segment ->
              QueryProfile.builder()
                  .add(IntPoint.newRangeQuery(Segment.FIELD, 0, 1 << 30), 1)
                  .build());

  private static Directory index(int dims) throws IOException {
    return index(dims, POINTS);
  }

  private static Directory index(int dims, int count) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    Codec codec = new PointsTestCodec();
    IndexWriterConfig config = new IndexWriterConfig().setCodec(codec).setUseCompoundFile(false);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      Stream<byte[]> points =
          Stream.generate(() -> IntPoint.pack(random().ints(dims).toArray()).bytes);
      Segment.add(writer, dims, points.limit(count).toList(), 1);
    }
    return directory;
  }

  /** Calls the format directly, since an IndexWriter would sweep up after it. */
  private static void write(PointsFormat format, SegmentReader source, Directory target)
      throws IOException {
    SegmentWriteState state =
        new SegmentWriteState(
            InfoStream.NO_OUTPUT,
            target,
            source.getSegmentInfo().info,
            source.getFieldInfos(),
            null,
            IOContext.DEFAULT);
    try (PointsWriter writer = format.fieldsWriter(state)) {
      writer.writeField(source.getFieldInfos().fieldInfo(Segment.FIELD), source.getPointsReader());
      writer.finish();
    }
  }

  public void testFailureOrAbortAtAnyStepLeavesNoTemporaryOrOpenFile() throws IOException {
    try (Directory source = index(2)) {
      assertTrue("the writer spilled", failAtEach(1, SPILLING, source) > 3);
    }
  }

  public void testFailureOrAbortLeavesNoFileOfRangeSets() throws IOException {
    try (Directory source = index(1, POINTS_FOR_SETS)) {
      assertEquals(1, failAtEach(29, WITH_SETS, source));
    }
  }

  /** Counts back from the last step. Returns how many temporary files a sound run makes. */
  private static int failAtEach(int gcd, PointsFormat format, Directory source) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(source)) {
      SegmentReader segment = (SegmentReader) getOnlyLeafReader(reader);
      FailingDirectory sound = new FailingDirectory(-1, new IOException());
      write(format, segment, sound);
      sound.assertClean();
      for (int step = sound.steps - 1; step >= 0; step -= step > sound.steps - 20 ? 1 : gcd) {
        IOException fault = step % 2 == 0 ? new IOException("full") : new MergeAbortedException();
        FailingDirectory failing = new FailingDirectory(step, fault);
        assertSame(fault, expectThrows(IOException.class, () -> write(format, segment, failing)));
        failing.assertClean();
      }
      return sound.temporary.size();
    }
  }

  /** The estimate of the disk that a refresh needs relies on this. */
  public void testTemporaryFilesHoldEachPointAtMostTwice() throws IOException {
    try (Directory source = index(2);
        DirectoryReader reader = DirectoryReader.open(source)) {
      long[] peak = {0};
      FailingDirectory target =
          new FailingDirectory(-1, new IOException()) {
            @Override
            public void deleteFile(String name) throws IOException {
              peak[0] = Math.max(peak[0], temporaryBytes());
              super.deleteFile(name);
            }
          };
      write(SPILLING, (SegmentReader) getOnlyLeafReader(reader), target);
      long once = POINTS * 3L * Integer.BYTES;
      assertTrue(peak[0] + " bytes", peak[0] > once && peak[0] < 2.02 * once);
    }
  }

  public void testDamagedTemporaryFileFailsTheWrite() throws IOException {
    assertDamageIsNoticed(SPILLING, index(2));
    assertDamageIsNoticed(WITH_SETS, index(1, POINTS_FOR_SETS));
  }

  private static void assertDamageIsNoticed(PointsFormat format, Directory source)
      throws IOException {
    try (source;
        DirectoryReader reader = DirectoryReader.open(source)) {
      FailingDirectory target =
          new FailingDirectory(-1, new IOException()) {
            @Override
            public IndexInput openInput(String name, IOContext context) throws IOException {
              flipAByte(in, name);
              return super.openInput(name, context);
            }
          };
      SegmentReader segment = (SegmentReader) getOnlyLeafReader(reader);
      expectThrows(CorruptIndexException.class, () -> write(format, segment, target));
      target.assertClean();
    }
  }

  public void testMergeRefusesADamagedSource() throws IOException {
    for (String file : List.of("_0.lpt", "_0.lpd")) {
      try (Directory source = index(1 + random().nextInt(2));
          Directory target = new ByteBuffersDirectory();
          IndexWriter writer =
              new IndexWriter(
                  target,
                  new IndexWriterConfig()
                      .setCodec(new PointsTestCodec())
                      .setMergeScheduler(new SerialMergeScheduler()))) {
        flipAByte(source, file);
        try (DirectoryReader reader = DirectoryReader.open(source)) {
          CodecReader segment = (CodecReader) getOnlyLeafReader(reader);
          expectThrows(CorruptIndexException.class, () -> writer.addIndexes(segment));
        }
      }
    }
  }

  public void testDamagedMetaFileFailsToOpen() throws IOException {
    try (Directory source = index(2)) {
      flipAByte(source, "_0.lpm");
      expectThrows(CorruptIndexException.class, () -> DirectoryReader.open(source));
    }
  }

  private static void flipAByte(Directory directory, String file) throws IOException {
    byte[] bytes = new byte[(int) directory.fileLength(file)];
    try (IndexInput in = directory.openInput(file, IOContext.READONCE)) {
      in.readBytes(bytes, 0, bytes.length);
    }
    bytes[bytes.length * 3 / 5] ^= 1;
    directory.deleteFile(file);
    try (IndexOutput out = directory.createOutput(file, IOContext.DEFAULT)) {
      out.writeBytes(bytes, bytes.length);
    }
  }

  /** Throws at one step: the opening of a file, or a write of several bytes. */
  private static class FailingDirectory extends FilterDirectory {
    private final Set<String> open = new HashSet<>();
    private final Map<String, IndexOutput> temporary = new HashMap<>();
    private final int failingStep;
    private final IOException fault;
    private int steps;

    FailingDirectory(int failingStep, IOException fault) {
      super(new ByteBuffersDirectory());
      this.failingStep = failingStep;
      this.fault = fault;
    }

    private void step() throws IOException {
      if (steps++ == failingStep) {
        throw fault;
      }
    }

    long temporaryBytes() throws IOException {
      long bytes = 0;
      for (String file : listAll()) {
        if (temporary.containsKey(file)) {
          bytes += open.contains(file) ? temporary.get(file).getFilePointer() : fileLength(file);
        }
      }
      return bytes;
    }

    void assertClean() throws IOException {
      assertEquals(Set.of(), open);
      assertEquals(List.of(), Arrays.stream(listAll()).filter(f -> f.endsWith(".tmp")).toList());
    }

    @Override
    public IndexOutput createOutput(String name, IOContext context) throws IOException {
      step();
      IndexOutput output = super.createOutput(name, context);
      if (name.endsWith(".tmp")) {
        temporary.put(name, output);
      }
      return track(output);
    }

    @Override
    public IndexOutput createTempOutput(String prefix, String suffix, IOContext context) {
      throw new AssertionError("a merge scheduler neither throttles nor aborts such a file");
    }

    @Override
    public IndexInput openInput(String name, IOContext context) throws IOException {
      step();
      return super.openInput(name, context);
    }

    private IndexOutput track(IndexOutput output) {
      open.add(output.getName());
      return new FilterIndexOutput(output.toString(), output.getName(), output) {
        @Override
        public void writeBytes(byte[] bytes, int offset, int length) throws IOException {
          step();
          super.writeBytes(bytes, offset, length);
        }

        @Override
        public void close() throws IOException {
          open.remove(getName());
          super.close();
        }
      };
    }
  }
}

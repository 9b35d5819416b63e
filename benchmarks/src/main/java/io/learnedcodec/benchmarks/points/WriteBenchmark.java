// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.points;

import io.learnedcodec.profile.ProfileFile;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Indexes documents that hold nothing but a point into ten segments, and merges those. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls open().
public class WriteBenchmark {
  private static final int SEGMENTS = 10;

  @Param("")
  public String variant;

  @Param("")
  public String dataName;

  @Param("")
  public String valuesFile;

  @Param("")
  public String profileFile;

  private DataSet data;
  private long[] values;
  private QueryProfile profile;
  private Path scratch;

  @Setup
  public void open() throws IOException {
    data = DataSet.valueOf(dataName);
    values = Streams.read(Path.of(valuesFile)).get(0);
    profile =
        Indexes.isTrained(variant) ? ProfileFile.read(Path.of(profileFile)) : QueryProfile.empty();
    scratch = Files.createTempDirectory(Path.of(valuesFile).getParent(), "write");
  }

  @Benchmark
  public void indexAndMerge() throws IOException {
    IndexWriterConfig config =
        Indexes.config(variant, profile)
            .setMaxBufferedDocs(values.length / SEGMENTS + 2)
            .setCommitOnClose(false);
    try (Directory directory = new MMapDirectory(scratch);
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (long value : values) {
        writer.addDocument(data.document(value));
      }
      writer.forceMerge(1);
    }
  }

  @TearDown
  public void close() throws IOException {
    IOUtils.rm(scratch);
  }
}

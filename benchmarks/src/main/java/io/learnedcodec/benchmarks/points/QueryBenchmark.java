// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.points;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One whole {@link IndexSearcher} query after another, from the timed half of a stream. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls open().
public class QueryBenchmark {
  @Param("")
  public String variant;

  @Param("")
  public String workloadName;

  /** The folder of {@link Fixtures}. */
  @Param("")
  public String folder;

  private final HitDigest digest = new HitDigest();
  private Workload workload;
  private Directory directory;
  private DirectoryReader reader;
  private IndexSearcher searcher;
  private Query[] queries;
  private int next;

  @Setup
  public void open() throws IOException {
    workload = Workload.valueOf(workloadName);
    directory = new MMapDirectory(Fixtures.indexPath(Path.of(folder), workload, variant));
    reader = DirectoryReader.open(directory);
    searcher = Indexes.searcher(reader);
    List<long[]> timed = Streams.read(Fixtures.requestsPath(Path.of(folder), workload, "timed"));
    queries = Streams.queries(workload, timed);
  }

  @Benchmark
  public long search() throws IOException {
    Query query = queries[next];
    next = next + 1 == queries.length ? 0 : next + 1;
    return workload.time(searcher, query, digest);
  }

  @TearDown
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}

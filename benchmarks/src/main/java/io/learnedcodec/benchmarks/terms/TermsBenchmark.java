// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.util.IOUtils;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.ThreadParams;

/** Times one {@link Task} on one variant's index, which all threads share. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls open().
public class TermsBenchmark {
  @Param("")
  public String folder;

  @Param("")
  public String task;

  @Param("")
  public String variant;

  private OpenIndex index;
  private Operation operation;
  private int steps;

  /** A thread's place in the stream. */
  @State(Scope.Thread)
  public static class Position {
    private int step;

    @Setup
    public void spreadOut(TermsBenchmark benchmark, ThreadParams threads) {
      step = benchmark.steps / threads.getThreadCount() * threads.getThreadIndex();
    }

    int next(int steps) {
      step = step + 1 == steps ? 0 : step + 1;
      return step;
    }
  }

  /** Takes back each write, which lasts long enough for JMH to time it singly. */
  @State(Scope.Thread)
  public static class Undo {
    @TearDown(Level.Invocation)
    public void undo(TermsBenchmark benchmark) throws IOException {
      benchmark.operation.undo();
    }
  }

  @Setup
  public void open() throws IOException {
    index = OpenIndex.open(new DataFolder(Path.of(folder)), Variant.of(variant));
    operation = Task.valueOf(task).on(index);
    steps = operation.steps();
  }

  @TearDown
  public void close() throws IOException {
    IOUtils.close(operation, index);
  }

  @Benchmark
  public long read(Position position) throws IOException {
    return operation.run(position.next(steps));
  }

  @Benchmark
  public long write(Position position, Undo undo) throws IOException {
    return operation.run(position.next(steps));
  }
}

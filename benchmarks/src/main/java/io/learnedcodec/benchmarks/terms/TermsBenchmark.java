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

/** Times one {@link Task} on one variant's index. */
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
  private int step;

  /** Undoes each write. A write takes long enough for JMH to time one invocation at a time. */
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
  public long read() throws IOException {
    return operation.run(nextStep());
  }

  @Benchmark
  public long write(Undo undo) throws IOException {
    return operation.run(nextStep());
  }

  private int nextStep() {
    step = step + 1 == steps ? 0 : step + 1;
    return step;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.harness;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;

/** A JMH fork that runs one iteration each time it is told to, and is idle in between. */
final class Fork implements Closeable {
  private static final int POLL_MILLIS = 200;

  private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  private final FutureTask<RunResult> run;
  private @Nullable Socket turns;

  Fork(ChainedOptionsBuilder builder) throws IOException {
    // JMH refuses to run twice at once, for fear of the overlap that taking turns rules out.
    System.setProperty("jmh.ignoreLock", "true");
    server.setSoTimeout(POLL_MILLIS);
    Options options =
        builder.addProfiler(Turn.class, Integer.toString(server.getLocalPort())).build();
    run = new FutureTask<>(() -> new Runner(options).runSingle());
    new Thread(run, "fork").start();
  }

  /** Returns when the iteration has ended. */
  void iterate() throws IOException {
    while (turns == null && !run.isDone()) {
      try {
        turns = server.accept();
      } catch (SocketTimeoutException e) {
        // The JVM is still starting, or has failed to.
      }
    }
    if (turns != null) {
      turns.getOutputStream().write(0);
    }
    if (turns == null || turns.getInputStream().read() < 0) {
      throw new IOException("the fork ended early, with " + nanos());
    }
  }

  /** Waits for the fork to end, and gives the result of each timed iteration. */
  List<Double> nanos() {
    try {
      return run.get().getBenchmarkResults().stream()
          .flatMap(result -> result.getIterationResults().stream())
          .map(iteration -> iteration.getPrimaryResult().getScore())
          .toList();
    } catch (ExecutionException e) {
      throw new IllegalStateException("a fork failed", e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for a fork", e);
    }
  }

  /** A fork that still waits for a turn fails, and so exits. */
  @Override
  public void close() throws IOException {
    IOUtils.close(turns, server);
  }
}

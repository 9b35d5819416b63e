// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.harness;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/**
 * The forked side of a {@link Fork}: it holds each iteration back until its turn has come. A
 * profiler is JMH's hook around an iteration, outside the timing.
 */
public final class Turn implements InternalProfiler {
  private final int port;
  private @Nullable Socket socket;

  /** Called by JMH, in the parent too, with the loopback port that gives out the turns. */
  public Turn(String port) {
    this.port = Integer.parseInt(port);
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    try {
      if (socket().getInputStream().read() < 0) {
        throw new EOFException("the comparison has been given up");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    try {
      socket().getOutputStream().write(0);
      return List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Socket socket() throws IOException {
    if (socket == null) {
      socket = new Socket(InetAddress.getLoopbackAddress(), port);
    }
    return socket;
  }

  @Override
  public String getDescription() {
    return "Takes turns with other forks";
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.paper;

import io.learnedcodec.benchmarks.harness.Comparison;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One search in a plain skip list. */
@State(Scope.Thread)
public class SkipListBenchmark {
  static final String CLASSIC = "classic";
  static final String ZIPF = "zipf";

  @Param(CLASSIC)
  String variant = CLASSIC;

  /** {@link #ZIPF}, or the path of a dated log. */
  @Param(ZIPF)
  String source = ZIPF;

  /** The exponent, or the gap in days. */
  @Param("1")
  double setting;

  private PlainSkipList list = PlainSkipList.learned(new double[0]);
  private int[] lookups = {};
  private int next;

  public SkipListBenchmark() {}

  static KeyStream stream(String source, double setting) throws IOException {
    return source.equals(ZIPF)
        ? KeyStream.zipf(setting)
        : KeyStream.drift(Path.of(source), (int) setting);
  }

  static PlainSkipList list(String variant, KeyStream stream) {
    return switch (variant) {
      case Comparison.LEARNED -> PlainSkipList.learned(stream.predicted());
      case Comparison.NO_PROFILE -> PlainSkipList.learned(new double[stream.keys()]);
      default -> PlainSkipList.classic(stream.keys(), new Random(1));
    };
  }

  @Setup
  public void build() throws IOException {
    KeyStream stream = stream(source, setting);
    list = list(variant, stream);
    lookups = stream.lookups();
  }

  @Benchmark
  public int search() {
    next = next + 1 == lookups.length ? 0 : next + 1;
    return list.steps(lookups[next]);
  }
}

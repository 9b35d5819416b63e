// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import io.learnedcodec.benchmarks.harness.MarkdownTable;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.replay.Replay;
import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.cli.replay.Timings;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.solr.common.params.ModifiableSolrParams;

/** Prints what each variant costs in disk, in heap, after a restart and in merges. */
final class Costs {
  private static final int FIRST_REQUESTS = 100;

  /** The heap is measured after this many requests, when the caches hold something. */
  private static final int HEAP_REQUESTS = 300;

  private static final int MERGED_SEGMENTS = 4;
  private static final int MAX_MERGES = 12;

  private final Testbed testbed;
  private final PrintWriter out;

  Costs(Testbed testbed, PrintWriter out) {
    this.testbed = testbed;
    this.out = out;
  }

  void printSizes() throws IOException {
    MarkdownTable table =
        new MarkdownTable(out, "variant", "data folder", "of " + testbed.baseline() + "'s");
    long baseline = dataBytes(testbed.baseline());
    for (Variant variant : testbed.variants()) {
      long bytes = dataBytes(variant);
      table.row(
          variant.toString(),
          Figures.bytes(bytes),
          Figures.fixed((double) bytes / baseline, 3) + "x");
    }
  }

  private long dataBytes(Variant variant) throws IOException {
    return testbed.node(variant).folder(variant.core()).dataBytes();
  }

  /** Restarts the node with one variant's core at a time. Its files stay in the page cache. */
  void printRestarts(List<Request> stream) throws IOException {
    for (Variant variant : testbed.variants()) {
      testbed.node(variant).unload(variant.core());
    }
    Map<Variant, Long> heaps = new HashMap<>();
    Testbed.TurnHook alone =
        (variant, turn) -> {
          testbed.node(variant).restart();
          testbed.node(variant).load(variant.core());
          turn.run();
          heaps.put(variant, testbed.probe(variant, Probe.Action.HEAP).path("heapBytes").asLong());
          testbed.node(variant).unload(variant.core());
        };
    List<Timings.Sample<Variant>> samples =
        testbed
            .replay(testbed.variants(), alone)
            .withTurn(HEAP_REQUESTS)
            .once(stream, Duration.ZERO)
            .timings()
            .samples();
    Timings<Variant> first =
        new Timings<>(samples.subList(0, Math.min(FIRST_REQUESTS, samples.size())));
    MarkdownTable table =
        new MarkdownTable(
            out,
            "after a restart",
            "first request",
            "first " + first.size(),
            "speed",
            "heap after " + samples.size());
    for (Variant variant : testbed.variants()) {
      table.row(
          variant.toString(),
          MarkdownTable.duration((double) samples.get(0).nanos(variant)),
          MarkdownTable.duration(first.totalNanos(variant)),
          first.speedup(testbed.baseline(), variant).toString(),
          Figures.bytes(Objects.requireNonNull(heaps.get(variant))));
      testbed.node(variant).load(variant.core());
    }
  }

  /** Has each variant merge its smallest segments, which replaces its core. */
  void printMerges(Duration time) throws IOException {
    Testbed.TurnHook afresh =
        (variant, turn) -> {
          testbed.node(variant).delete(variant.core());
          testbed.createFolder(variant).keepLastSegments(MERGED_SEGMENTS);
          testbed.node(variant).load(variant.core());
          turn.run();
        };
    Replay<Variant, Request> replay = testbed.replay(testbed.variants(), afresh);
    Request merge =
        new Request(
            "merge",
            "/update",
            new ModifiableSolrParams().set("optimize", true).set("maxSegments", 1),
            "[]");
    replay.once(List.of(merge), Duration.ZERO); // Warms up.
    Timings<Variant> timings = replay.once(Collections.nCopies(MAX_MERGES, merge), time).timings();
    MarkdownTable table =
        new MarkdownTable(
            out, "merging the " + MERGED_SEGMENTS + " smallest segments", "timed", "time", "speed");
    for (Variant variant : testbed.variants()) {
      table.row(
          variant.toString(),
          Figures.count(timings.size()),
          MarkdownTable.duration(timings.totalNanos(variant) / timings.size()),
          timings.speedup(testbed.baseline(), variant).toString());
    }
  }
}

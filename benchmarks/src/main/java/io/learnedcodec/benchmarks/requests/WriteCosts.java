// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import io.learnedcodec.benchmarks.harness.MarkdownTable;
import io.learnedcodec.cli.Figures;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What learned segments cost: the size of the index, and the time that a merge takes. */
final class WriteCosts {
  private static final int MERGED_SEGMENTS = 4;

  private final Node node;
  private final Workspace workspace;

  WriteCosts(Node node, Workspace workspace) {
    this.node = node;
    this.workspace = workspace;
  }

  /** The copies must include stock's, and have segments of their own. */
  void printSizes(List<Copy> copies, PrintWriter out) throws IOException {
    MarkdownTable table = new MarkdownTable(out, "index", "size", "of stock's");
    long stock = Indexes.bytes(workspace.folder(Copy.STOCK).index());
    for (Copy copy : copies) {
      long bytes = Indexes.bytes(workspace.folder(copy).index());
      table.row(copy.name(), Figures.bytes(bytes), Figures.fixed((double) bytes / stock, 3) + "x");
    }
  }

  /** Has each variant merge its own smallest segments, in turns, after one round to warm up. */
  void printMerges(List<Variant> variants, int count, PrintWriter out) throws IOException {
    List<Variant> order = new ArrayList<>(variants);
    Rounds rounds = new Rounds();
    for (int round = 0; round <= count; round++) {
      for (Variant variant : order) {
        long nanos = merge(new Copy(variant, Copy.Condition.PLAIN));
        if (round > 0) {
          rounds.add(variant, nanos);
        }
      }
      Collections.rotate(order, 1);
    }
    MarkdownTable table =
        new MarkdownTable(
            out, "merging the " + MERGED_SEGMENTS + " smallest segments", "time", "speed");
    for (Variant variant : variants) {
      table.row(
          variant.toString(),
          MarkdownTable.duration(1e9 / rounds.latency(variant).perSecond()),
          variant == Variant.STOCK ? "-" : rounds.speedup(variant).toString());
    }
  }

  private long merge(Copy copy) throws IOException {
    String core = "merging";
    CoreFolder folder = node.folder(core);
    folder.configure(copy);
    folder.share(workspace.folder(copy));
    Indexes.keepLast(MERGED_SEGMENTS, folder.index());
    node.load(core);
    long start = System.nanoTime();
    node.mergeFully(core);
    long nanos = System.nanoTime() - start;
    node.remove(core);
    return nanos;
  }
}

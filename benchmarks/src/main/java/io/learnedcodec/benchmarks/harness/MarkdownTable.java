// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.harness;

import io.learnedcodec.cli.Figures;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.List;

/** Prints a table a row at a time, so that a run which is stopped early still shows something. */
public final class MarkdownTable {
  private final PrintWriter out;

  public MarkdownTable(PrintWriter out, List<String> header) {
    this.out = out;
    out.println();
    row(header);
    row(Collections.nCopies(header.size(), "---"));
  }

  public MarkdownTable(PrintWriter out, String... header) {
    this(out, List.of(header));
  }

  public void row(List<String> cells) {
    out.println("| " + String.join(" | ", cells) + " |");
    out.flush();
  }

  public void row(String... cells) {
    row(List.of(cells));
  }

  /** A number with two decimals. */
  public static String decimal(double value) {
    return Figures.fixed(value, 2);
  }

  /** A ratio, such as {@code 1.50x}. */
  public static String times(double ratio) {
    return Figures.times(ratio);
  }

  /** A duration in the unit that suits it. */
  public static String duration(double nanos) {
    if (nanos < 1e3) {
      return Math.round(nanos) + " ns";
    } else if (nanos < 1e6) {
      return decimal(nanos / 1e3) + " µs";
    }
    return nanos < 1e9 ? decimal(nanos / 1e6) + " ms" : decimal(nanos / 1e9) + " s";
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A table of finished cells. Its first {@code labels} columns are words, the rest are figures. */
public record Grid(int labels, List<String> header, List<List<String>> rows) {
  /** In aligned columns, for a terminal. */
  public String toText() {
    List<List<String>> lines = new ArrayList<>(rows);
    lines.add(0, header);
    int[] widths =
        IntStream.range(0, header.size())
            .map(c -> lines.stream().mapToInt(line -> line.get(c).length()).max().orElseThrow())
            .toArray();
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      StringBuilder row = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String cell = line.get(column);
        String padding = " ".repeat(widths[column] - cell.length());
        row.append("  ").append(column < labels ? cell + padding : padding + cell);
      }
      text.append(row.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}

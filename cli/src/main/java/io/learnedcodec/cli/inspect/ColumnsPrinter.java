// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.inspect;

import static io.learnedcodec.cli.Figures.bytes;
import static io.learnedcodec.cli.Figures.count;

import io.learnedcodec.cli.Grid;
import io.learnedcodec.columns.ColumnFile;
import io.learnedcodec.columns.ColumnFolder;
import io.learnedcodec.columns.ColumnId;
import io.learnedcodec.columns.LeftOutFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Prints what {@code inspect} says about the columns beside an index. They follow the core's
 * searcher, so they may include segments that the last commit does not have yet.
 */
final class ColumnsPrinter {
  private static final List<String> HEADINGS =
      List.of("field", "kind", "segments", "size", "segments left out", "would take");

  private record Key(String field, String kind) {}

  private static final class Totals {
    int segments;
    long bytes;
    int leftOutSegments;
    long leftOutBytes;
  }

  private final Map<Key, Totals> rows =
      new TreeMap<>(Comparator.comparing(Key::field).thenComparing(Key::kind));

  private ColumnsPrinter() {}

  /** Prints nothing if none of the wanted fields has a column, or lacks one that it should have. */
  static void print(Path index, Predicate<String> wanted, PrintWriter out) throws IOException {
    ColumnsPrinter printer = new ColumnsPrinter();
    printer.read(index.toAbsolutePath().normalize().resolveSibling(ColumnFolder.NAME));
    printer.rows.keySet().removeIf(key -> !wanted.test(key.field()));
    if (!printer.rows.isEmpty()) {
      printer.print(out);
    }
  }

  private void read(Path folder) throws IOException {
    for (Path file : ColumnFolder.list(folder)) {
      try {
        ColumnId id = ColumnFile.readId(file);
        long size = Files.size(file);
        Totals totals = totalsOf(id.field(), id.kind());
        totals.segments++;
        totals.bytes += size;
      } catch (IOException unreadable) {
        // Solr is writing or removing the file, or will replace it.
      }
    }
    for (LeftOutFile.Entry entry : LeftOutFile.read(folder)) {
      Totals totals = totalsOf(entry.field(), entry.kind());
      totals.leftOutSegments = entry.segments();
      totals.leftOutBytes = entry.bytes();
    }
  }

  private Totals totalsOf(String field, String kind) {
    return rows.computeIfAbsent(new Key(field, kind), key -> new Totals());
  }

  private void print(PrintWriter out) {
    List<List<String>> lines = new ArrayList<>();
    rows.forEach(
        (key, totals) ->
            lines.add(
                List.of(
                    key.field(),
                    key.kind(),
                    count(totals.segments),
                    totals.segments == 0 ? "" : bytes(totals.bytes),
                    count(totals.leftOutSegments),
                    totals.leftOutSegments == 0 ? "" : bytes(totals.leftOutBytes))));
    long size = rows.values().stream().mapToLong(totals -> totals.bytes).sum();
    out.printf("%ncolumns: %s%n", bytes(size));
    out.print(new Grid(2, HEADINGS, lines).toText());
  }
}

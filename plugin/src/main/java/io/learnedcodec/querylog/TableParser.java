// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.LineReader.Line;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a table of queries and counts. */
final class TableParser implements QueryLog.LineParser {
  private static final int MAX_LINES_IN_A_CELL = 8;
  private static final Pattern TOTAL = Pattern.compile("(?i)(?:grand )?(?:totals?|summe?):?");

  private final TableGrid grid;
  private final TableColumns columns;
  private final String handler;

  private final LineReader lines;
  private final RequestCounter counter;
  private final SummaryBuilder summary;
  private long sum;

  TableParser(
      TableGrid grid,
      ReadOptions options,
      LineReader lines,
      RequestCounter counter,
      SummaryBuilder summary)
      throws LogFormatException {
    this.grid = grid;
    this.columns = TableColumns.choose(grid, options);

    this.handler = options.handler();
    this.lines = lines;
    this.counter = counter;
    this.summary = summary;
    summary.shape(LogShape.TABLE);
    summary.note(columns.describe(grid));
  }

  @Override
  public @Nullable SkipReason parse(Line line) throws IOException {
    long number = line.number();
    if (number < grid.firstLine()) {
      return SkipReason.HEADER;
    }
    List<String> cells = cells(line);
    if (cells.stream().allMatch(String::isEmpty)) {
      return SkipReason.BLANK;
    } else if (cells.equals(grid.header())) {
      return SkipReason.HEADER;
    } else if (cells.size() > grid.width()
        || cells.size() <= Math.max(columns.query(), columns.count())) {
      return SkipReason.BAD_ROW;
    }
    String query = cells.get(columns.query());
    long count = columns.count() == TableColumns.NONE ? 1 : count(cells, number);
    if (query.isEmpty()) {
      return SkipReason.NO_QUERY;
    } else if (count == 0) {
      return SkipReason.BAD_COUNT;
    } else if (TOTAL.matcher(query).matches() && isTotal(query, count)) {
      return SkipReason.HEADER;
    }
    sum += count;
    Target target = new Target(null, handler, Map.of("q", List.of(query)));
    counter.addListed(number, LogShape.TABLE, target, count);
    return null;
  }

  /**
   * Tells a row of totals from a search for "total". Below the other rows it equals their sum.
   * Above them it is capitalized and at least their sum.
   */
  private boolean isTotal(String label, long count) {
    return sum > 0 ? count == sum : Character.isUpperCase(label.charAt(0)) && count >= sampleSum();
  }

  private long sampleSum() {
    return columns.count() == TableColumns.NONE
        ? Long.MAX_VALUE
        : grid.rows().stream()
            .skip(1)
            .mapToLong(row -> Counts.parse(row.get(columns.count())))
            .sum();
  }

  private long count(List<String> cells, long line) throws LogFormatException {
    String cell = cells.get(columns.count());
    long count = Counts.parse(cell);
    // Beside 12.5, a 1.234 elsewhere in the column may be a fraction too, and not 1234.
    if (count == 0 && Counts.isFraction(cell)) {
      throw new LogFormatException(
          "Line "
              + line
              + " has the count "
              + Printable.quote(cell)
              + ", which is not a whole number. Round the counts, or name another count column.");
    }
    return count;
  }

  /** Splits a row, joining the following lines to it if a quoted cell has line breaks. */
  private List<String> cells(Line line) throws IOException {
    if (Cells.endsInsideQuotes(line.text()) && grid.width() > 1) {
      StringBuilder row = new StringBuilder(line.text());
      List<Line> following = lines.peek(MAX_LINES_IN_A_CELL);
      for (int i = 0; i < following.size() && !isWhole(row.toString()); i++) {
        String joined = row.append(' ').append(following.get(i).text()).toString();
        if (!Cells.endsInsideQuotes(joined) && isWhole(joined)) {
          for (Line taken : following.subList(0, i + 1)) {
            lines.next();
            summary.skip(SkipReason.CONTINUATION, taken.number());
          }
          return grid.cells(joined);
        }
      }
    }
    return grid.cells(line.text());
  }

  private boolean isWhole(String row) {
    return grid.cells(row).size() == grid.width();
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which column of a table holds the queries, and which their counts.
 *
 * @param count the index of the count column, or {@link #NONE} if each row counts once
 */
record TableColumns(int query, int count) {
  static final int NONE = -1;

  private static final Pattern DATE = Pattern.compile("\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{1,4}\\b.*");

  /**
   * Chooses by the options, then by the headings, and then takes the only column that fits. Throws
   * if several fit.
   */
  static TableColumns choose(TableGrid grid, ReadOptions options) throws LogFormatException {
    String queryOption = options.queryColumn();
    int query = queryOption != null ? named(grid, queryOption) : findQuery(grid);
    String countOption = options.countColumn();
    if (countOption == null) {
      return new TableColumns(query, findCount(grid, query));
    }
    return new TableColumns(query, countOption.equals("none") ? NONE : named(grid, countOption));
  }

  String describe(TableGrid grid) {
    return "Queries were read from column "
        + label(grid, query)
        + (count == NONE
            ? ", and each row counts once."
            : ", counts from " + label(grid, count) + ".");
  }

  private static int named(TableGrid grid, String name) throws LogFormatException {
    for (int column = 0; column < grid.width(); column++) {
      if (name.equalsIgnoreCase(heading(grid, column)) || name.equals("" + (column + 1))) {
        return column;
      }
    }
    throw new LogFormatException(
        "The table has no column "
            + Printable.quote(name)
            + ". It has "
            + labels(grid, columns(grid, column -> true))
            + ".");
  }

  private static int findQuery(TableGrid grid) throws LogFormatException {
    List<Integer> headed = columns(grid, column -> Headings.isQuery(heading(grid, column)));
    if (headed.size() == 1) {
      return headed.get(0);
    }
    List<Integer> text =
        columns(
            grid,
            column ->
                (headed.isEmpty() || headed.contains(column))
                    && mostly(
                        grid, column, c -> !Counts.isNumber(c) && !DATE.matcher(c).matches()));
    if (text.size() == 1) {
      return text.get(0);
    }
    if (grid.width() == 1 && Headings.countRank(heading(grid, 0)) >= 0) {
      throw new LogFormatException("The table has counts, but no column of queries.");
    }
    throw new LogFormatException(
        "Cannot tell which of the columns "
            + labels(grid, text.isEmpty() ? columns(grid, column -> true) : text)
            + " holds the queries. Name it with the option queryColumn (--query-column), or set"
            + " the option shape to list.");
  }

  private static int findCount(TableGrid grid, int query) throws LogFormatException {
    List<Integer> others =
        columns(grid, column -> column != query && !Headings.isOtherNumber(heading(grid, column)));
    List<Integer> numeric = others.stream().filter(c -> mostly(grid, c, Counts::isNumber)).toList();
    Optional<Integer> headed =
        (numeric.isEmpty() ? others : numeric)
            .stream()
                .filter(column -> Headings.countRank(heading(grid, column)) >= 0)
                .min(Comparator.comparingInt(column -> Headings.countRank(heading(grid, column))));
    if (headed.isPresent()) {
      return headed.get();
    }
    List<Integer> left = numeric.stream().filter(c -> c > query || !isRowNumber(grid, c)).toList();
    if (left.size() > 1) {
      throw new LogFormatException(
          "Cannot tell which of the columns "
              + labels(grid, left)
              + " holds the counts. Name it with the option countColumn (--count-column), or"
              + " set that to none.");
    }
    return left.isEmpty() ? NONE : left.get(0);
  }

  /**
   * Returns whether the column numbers the rows: it goes 1, 2, 3, or rises for at least 20 rows.
   * Counts would repeat or fall.
   */
  private static boolean isRowNumber(TableGrid grid, int column) {
    long[] values = cells(grid, column).mapToLong(Counts::parse).toArray();
    int last = values.length - 1;
    return IntStream.range(0, last).allMatch(i -> values[i] < values[i + 1])
        && (values.length >= 20 || (last > 0 && values[last] - values[0] == last));
  }

  private static boolean mostly(TableGrid grid, int column, Predicate<String> test) {
    return cells(grid, column).filter(test).count() * 2 > cells(grid, column).count();
  }

  private static Stream<String> cells(TableGrid grid, int column) {
    return grid.rows().stream().map(row -> row.get(column)).filter(cell -> !cell.isEmpty());
  }

  private static List<Integer> columns(TableGrid grid, IntPredicate test) {
    return IntStream.range(0, grid.width()).filter(test).boxed().toList();
  }

  private static String heading(TableGrid grid, int column) {
    return grid.header().isEmpty() ? "" : grid.header().get(column);
  }

  private static String label(TableGrid grid, int column) {
    String heading = heading(grid, column);
    return (column + 1) + (heading.isEmpty() ? "" : " " + Printable.quote(heading));
  }

  private static String labels(TableGrid grid, List<Integer> columns) {
    return columns.stream().limit(12).map(c -> label(grid, c)).collect(Collectors.joining(", "));
  }
}

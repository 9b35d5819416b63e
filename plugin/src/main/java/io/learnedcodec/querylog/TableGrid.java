// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.LineReader.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The delimiter, header and first rows of a table.
 *
 * @param header the headings, or empty if the table has none
 * @param firstLine the number of the first line after the title and the header
 * @param rows the sampled rows that have {@code width} cells
 */
record TableGrid(
    char delimiter, int width, List<String> header, long firstLine, List<List<String>> rows) {

  /** The delimiter for the output of {@code sort | uniq -c}. */
  private static final char UNIQ = ' ';

  /** The delimiter for a table of one column. No line contains it. */
  private static final char NONE = '\n';

  private static final Pattern UNIQ_ROW = Pattern.compile("(?=[ \\d]{6}\\d )( *\\d+) (.*)");
  private static final Pattern THREE_DIGITS = Pattern.compile("\\d{3}");
  private static final int MAX_TITLE_LINES = 20;

  /**
   * Returns null if the lines are not a table.
   *
   * @param forced whether the user said that they are one
   */
  static @Nullable TableGrid detect(List<Line> sample, ReadOptions options, boolean forced) {
    Predicate<String> isQuery =
        heading -> Headings.isQuery(heading) || heading.equalsIgnoreCase(options.queryColumn());
    TableGrid unheaded = null;
    for (char delimiter : new char[] {'\t', ';', ',', '|', UNIQ}) {
      List<List<String>> rows = sample.stream().map(l -> split(l.text(), delimiter)).toList();
      TableGrid headed = belowHeader(sample, rows, delimiter, isQuery);
      if (headed != null) {
        return headed;
      } else if (unheaded == null) {
        unheaded = byContent(sample, rows, delimiter, forced);
      }
    }
    if (unheaded != null) {
      return unheaded;
    }
    List<List<String>> rows = sample.stream().map(l -> split(l.text(), NONE)).toList();
    // As a first line, "search" or "q" is as likely a query as a heading.
    String first = rows.get(0).get(0);
    boolean headed = isQuery.test(first) && (forced || !first.matches("q|search|terms?|phrases?"));
    headed |=
        Headings.countRank(first) >= 0
            && rows.stream().skip(1).allMatch(TableGrid::hasNumber)
            && rows.size() > 2;
    return headed || forced ? of(sample, rows, NONE, 1, headed ? 0 : -1, headed ? 1 : 0) : null;
  }

  /**
   * Splits a row. Drops extra empty cells at its end, and joins a last number that an unquoted
   * thousands separator has split.
   */
  List<String> cells(String text) {
    return fit(split(text, delimiter), delimiter, width);
  }

  private static List<String> split(String text, char delimiter) {
    if (delimiter != UNIQ) {
      return Cells.split(text, delimiter);
    }
    Matcher row = UNIQ_ROW.matcher(text);
    return row.matches() ? List.of(row.group(1).strip(), row.group(2).strip()) : List.of(text);
  }

  private static List<String> fit(List<String> cells, char delimiter, int width) {
    int size = cells.size();
    while (size > width && cells.get(size - 1).isEmpty()) {
      size--;
    }
    if (size > width
        && delimiter == ','
        && cells.subList(width, size).stream().allMatch(THREE_DIGITS.asMatchPredicate())) {
      String number = String.join(",", cells.subList(width - 1, size));
      if (Counts.isNumber(number)) {
        List<String> joined = new ArrayList<>(cells.subList(0, width - 1));
        joined.add(number);
        return joined;
      }
    }
    return cells.subList(0, size);
  }

  private static @Nullable TableGrid belowHeader(
      List<Line> sample, List<List<String>> rows, char delimiter, Predicate<String> isQuery) {
    for (int at = 0; at < Math.min(rows.size(), MAX_TITLE_LINES); at++) {
      List<String> row = rows.get(at);
      if (row.size() > 1 && row.stream().anyMatch(isQuery) && !hasNumber(row)) {
        // A title that a spreadsheet padded with empty cells may read "Search terms" too.
        boolean title = filled(row) == 1 && at + 1 < rows.size() && !hasNumber(rows.get(at + 1));
        TableGrid grid = of(sample, rows, delimiter, row.size(), at, at + 1);
        if (!title && grid.rows.size() * 2 >= rows.size() - at - 1) {
          return grid;
        }
      }
    }
    return null;
  }

  /** Detects a table without a known heading: most rows have the same width, and a number. */
  private static @Nullable TableGrid byContent(
      List<Line> sample, List<List<String>> rows, char delimiter, boolean forced) {
    boolean anyRow = forced || (delimiter == '\t' && rows.stream().noneMatch(r -> hasNumber(r)));
    Predicate<List<String>> isData =
        row -> filled(row) > 1 && (anyRow || (hasNumber(row) && !isOneQuery(row)));
    Map<Integer, Long> widths =
        rows.stream()
            .filter(isData)
            .collect(Collectors.groupingBy(List::size, TreeMap::new, Collectors.counting()));
    if (widths.isEmpty()) {
      return null;
    }
    int width = Collections.max(widths.entrySet(), Map.Entry.comparingByValue()).getKey();
    if (delimiter == ',') {
      int narrowest = Collections.min(widths.keySet());
      boolean onlyThousands =
          rows.stream().filter(isData).allMatch(r -> fit(r, ',', narrowest).size() == narrowest);
      width = onlyThousands ? narrowest : width;
    }
    boolean numbers = rows.stream().anyMatch(row -> filled(row) > 1 && hasNumber(row));
    int first = 0;
    while (filled(rows.get(first)) < 2 || (numbers && !hasNumber(rows.get(first)))) {
      first++;
    }
    boolean headed = first > 0 && rows.get(first - 1).size() == width;
    headed = headed && filled(rows.get(first - 1)) > 1;
    TableGrid grid = of(sample, rows, delimiter, width, headed ? first - 1 : -1, first);
    long data = grid.rows.stream().filter(isData).count();
    long filledRows = rows.stream().filter(row -> filled(row) > 0).count();
    boolean convincing = data * 2 >= filledRows && data * 10 >= (filledRows - first) * 7;
    return forced || (convincing && first <= MAX_TITLE_LINES) ? grid : null;
  }

  private static TableGrid of(
      List<Line> sample,
      List<List<String>> rows,
      char delimiter,
      int width,
      int header,
      int first) {
    return new TableGrid(
        delimiter,
        width,
        header < 0 ? List.of() : rows.get(header),
        first == 0 ? 0 : sample.get(first - 1).number() + 1,
        rows.stream()
            .skip(first)
            .map(row -> fit(row, delimiter, width))
            .filter(row -> row.size() == width)
            .toList());
  }

  /**
   * Returns whether the row is really one query with commas in it: it starts with local parameters,
   * or its quotes or brackets span cells.
   */
  private static boolean isOneQuery(List<String> row) {
    return row.get(0).startsWith("{!")
        || (!row.stream().allMatch(TableGrid::isBalanced) && isBalanced(String.join("", row)));
  }

  private static boolean isBalanced(String text) {
    long opened = text.chars().filter(c -> c == '(' || c == '[' || c == '{').count();
    long closed = text.chars().filter(c -> c == ')' || c == ']' || c == '}').count();
    return opened == closed && !Cells.endsInsideQuotes(text);
  }

  private static boolean hasNumber(List<String> row) {
    return row.stream().anyMatch(Counts::isNumber);
  }

  private static long filled(List<String> row) {
    return row.stream().filter(cell -> !cell.isEmpty()).count();
  }
}

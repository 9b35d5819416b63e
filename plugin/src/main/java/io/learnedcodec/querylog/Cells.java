// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.util.ArrayList;
import java.util.List;

/**
 * Splits a row as spreadsheets quote it. Queries are full of quotes that no tool escaped, so a cell
 * counts as quoted only if its closing quote ends it; else it is taken as it stands.
 */
final class Cells {
  private Cells() {}

  static List<String> split(String row, char delimiter) {
    List<String> cells = new ArrayList<>();
    int start = 0;
    while (start <= row.length()) {
      int open = skipSpaces(row, start);
      int close = row.startsWith("\"", open) ? closingQuote(row, open) : -1;
      int end = close < 0 ? -1 : skipSpaces(row, close + 1);
      if (end == row.length() || (end >= 0 && row.charAt(end) == delimiter)) {
        cells.add(trim(row.substring(open + 1, close).replace("\"\"", "\"")));
      } else {
        end = row.indexOf(delimiter, start);
        end = end < 0 ? row.length() : end;
        cells.add(trim(row.substring(start, end)));
      }
      start = end + 1;
    }
    return cells;
  }

  /** Whether a quote is still open at the end, as when a cell holds a line break. */
  static boolean endsInsideQuotes(String row) {
    return row.indexOf('"') >= 0 && row.chars().filter(c -> c == '"').count() % 2 == 1;
  }

  private static int closingQuote(String row, int open) {
    int at = row.indexOf('"', open + 1);
    while (at >= 0 && row.startsWith("\"", at + 1)) {
      at = row.indexOf('"', at + 2);
    }
    return at;
  }

  private static int skipSpaces(String row, int from) {
    int at = from;
    while (row.startsWith(" ", at)) {
      at++;
    }
    return at;
  }

  /** Exports of fixed-width columns pad with zeros. */
  private static String trim(String cell) {
    return cell.replace('\u00a0', ' ').replace('\0', ' ').strip();
  }
}

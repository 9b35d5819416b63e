// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.text.QueryString;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Splits and unquotes the cells of a CSV row. Queries often have quotes that no tool has escaped,
 * so a cell counts as quoted only if its closing quote is at its end. Any other cell is taken as it
 * stands.
 */
final class Cells {
  /** Bounds the time spent on a line that is full of quotes. */
  private static final int MAX_STRINGS = 100;

  private Cells() {}

  static List<String> split(String row, char delimiter) {
    List<String> cells = new ArrayList<>();
    int start = 0;
    while (start <= row.length()) {
      int open = skipSpaces(row, start);
      int close = row.startsWith("\"", open) ? closingQuote(row, open, true) : -1;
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

  /**
   * Replaces the quoted string that opens before {@code from} and closes after {@code to} by its
   * decoded content. Returns null if there is none.
   *
   * <p>A string after a delimiter is taken for a CSV cell, in which quotes are doubled, and any
   * other is taken to have backslash escapes. If it then ends in an impossible place, the other
   * style is tried.
   */
  static @Nullable String unquoteAround(String text, int from, int to) {
    IntPredicate possible =
        end ->
            end < 0
                || ((end < from || end > to)
                    && (end + 1 == text.length()
                        || " \t,;|:=]}".indexOf(text.charAt(end + 1)) >= 0));
    int open = text.indexOf('"');
    for (int tries = 0; open >= 0 && open < from && tries < MAX_STRINGS; tries++) {
      boolean likeCsv = open == 0 || ",;\t|".indexOf(text.charAt(open - 1)) >= 0;
      boolean doubled = possible.test(closingQuote(text, open, likeCsv)) ? likeCsv : !likeCsv;
      int close = closingQuote(text, open, doubled);
      if (possible.test(close) && (close < 0 || close > to)) {
        String raw = text.substring(open + 1, close < 0 ? text.length() : close);
        String plain =
            doubled ? raw.replace("\"\"", "\"") : QueryString.unescape(raw.replace("\\/", "/"));
        return text.substring(0, open)
            + " "
            + plain
            + (close < 0 ? "" : " " + text.substring(close + 1));
      }
      // A quote that opens no possible string may close a cell that began on the line before.
      open = text.indexOf('"', possible.test(close) ? close + 1 : open + 1);
    }
    return null;
  }

  /** Whether a quote is still open at the end, as when a cell holds a line break. */
  static boolean endsInsideQuotes(String row) {
    return row.indexOf('"') >= 0 && row.chars().filter(c -> c == '"').count() % 2 == 1;
  }

  /** Returns the index of the first quote after {@code open} that is not escaped, or -1. */
  private static int closingQuote(String row, int open, boolean doubled) {
    int at = open + 1;
    while (at < row.length()) {
      boolean escaped = doubled ? row.startsWith("\"\"", at) : row.charAt(at) == '\\';
      if (!escaped && row.charAt(at) == '"') {
        return at;
      }
      at += escaped ? 2 : 1;
    }
    return -1;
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

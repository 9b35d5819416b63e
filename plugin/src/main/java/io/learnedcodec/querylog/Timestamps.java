// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.time.DateTimeException;
import java.time.LocalDate;

/**
 * Finds and parses timestamps. A {@code DateTimeFormatter} would take longer than parsing the rest
 * of the line.
 */
final class Timestamps {
  private static final String ISO = "0000-00-00?00:00:00";
  private static final String[] TEMPLATES = {ISO, "00/???/0000:00:00:00"};
  private static final String MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";

  private Timestamps() {}

  /**
   * Returns the last time before {@code to}, or {@code NO_TIME}. The last is the message's own, and
   * any before it were added when the log was collected.
   */
  static long lastBefore(String text, int to) {
    int at = lastIndex(text, to);
    if (at < 0) {
      return LoggedRequest.NO_TIME;
    } else if (matches(text, at, ISO)) {
      return millis(
          number(text, at, 4), number(text, at + 5, 2), number(text, at + 8, 2), text, at + 11);
    }
    int month = (MONTHS.indexOf(text.substring(at + 3, at + 6)) + 3) / 3;
    return millis(number(text, at + 7, 4), month, number(text, at, 2), text, at + 12);
  }

  /** Returns where the last time before {@code to} starts, in ISO 8601 or NCSA form, or -1. */
  static int lastIndex(String text, int to) {
    for (int colon = text.lastIndexOf(':', to);
        colon > 0;
        colon = text.lastIndexOf(':', colon - 1)) {
      for (String template : TEMPLATES) {
        int at = colon - template.lastIndexOf(':');
        if (at >= 0 && matches(text, at, template)) {
          return at;
        }
      }
    }
    return -1;
  }

  private static long millis(int year, int month, int day, String text, int clock) {
    long days;
    try {
      days = LocalDate.of(year, month, day).toEpochDay();
    } catch (DateTimeException e) {
      return LoggedRequest.NO_TIME;
    }
    long minutes = (days * 24 + number(text, clock, 2)) * 60 + number(text, clock + 3, 2);
    long millis = (minutes * 60 + number(text, clock + 6, 2)) * 1000;
    int at = clock + 8;
    if (matches(text, at, ".0") || matches(text, at, ",0")) {
      at++;
      for (int scale = 100; matches(text, at, "0"); scale /= 10) {
        millis += (long) scale * number(text, at++, 1);
      }
    }
    return millis - 60_000L * zoneMinutes(text, matches(text, at, " ") ? at + 1 : at);
  }

  private static int zoneMinutes(String text, int at) {
    int sign = matches(text, at, "+00") ? 1 : matches(text, at, "-00") ? -1 : 0;
    if (sign == 0) {
      return 0;
    }
    int minutes = matches(text, at + 3, ":") ? at + 4 : at + 3;
    return sign
        * (60 * number(text, at + 1, 2)
            + (matches(text, minutes, "00") ? number(text, minutes, 2) : 0));
  }

  /** In a template, 0 stands for a digit and ? for anything. */
  private static boolean matches(String text, int at, String template) {
    if (at + template.length() > text.length()) {
      return false;
    }
    for (int i = 0; i < template.length(); i++) {
      char want = template.charAt(i);
      char c = text.charAt(at + i);
      if (want == '0' ? c < '0' || c > '9' : want != '?' && want != c) {
        return false;
      }
    }
    return true;
  }

  private static int number(String text, int at, int digits) {
    return Integer.parseInt(text, at, at + digits, 10);
  }
}

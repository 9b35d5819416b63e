// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Recognises the column headings of analytics exports. */
final class Headings {
  private static final Pattern QUERY =
      Pattern.compile(
          "(?:(?:top|user|site|search|searched) ?)*"
              + "(?:q|query|queries|keywords?|terms?|phrases?|search|suchbegriffe?|suchanfragen?"
              + "|requ\u00eates?|consultas?)(?: ?(?:text|string))?");

  /** From the surest to the least sure sign that a column says how often a query was sent. */
  private static final List<String> COUNT =
      List.of(
          "searches",
          "count",
          "frequency",
          "freq",
          "occurrences",
          "requests",
          "volume",
          "anzahl",
          "total",
          "times",
          "weight",
          "popularity",
          "impressions",
          "sessions",
          "events",
          "clicks",
          "hits");

  private static final Set<String> NOT_COUNT =
      Set.of(
          "id",
          "rank",
          "no",
          "nr",
          "row",
          "index",
          "position",
          "result",
          "results",
          "numfound",
          "avg",
          "average",
          "rate",
          "ctr",
          "qtime",
          "ms",
          "time",
          "timestamp",
          "date",
          "year",
          "month",
          "week",
          "day",
          "status");

  private static final Pattern NOT_WORD = Pattern.compile("[^\\p{L}\\p{N}]+");

  private Headings() {}

  static boolean isQuery(String heading) {
    return heading.length() < 60 && QUERY.matcher(normalize(heading)).matches();
  }

  /** Returns 0 for the surest count heading, more for others, and -1 for one that is unknown. */
  static int countRank(String heading) {
    List<String> words = words(heading);
    for (int rank = 0; rank < COUNT.size(); rank++) {
      if (words.contains(COUNT.get(rank))) {
        return rank;
      }
    }
    return -1;
  }

  /** Whether the heading names a number that is surely not a count of searches. */
  static boolean isOtherNumber(String heading) {
    List<String> words = words(heading);
    // "No. of searches" is a count, though "No." is a row number.
    return heading.equals("#")
        || heading.contains("%")
        || (!words.contains("of") && words.stream().anyMatch(NOT_COUNT::contains));
  }

  private static List<String> words(String heading) {
    return List.of(normalize(heading).split(" ", -1));
  }

  private static String normalize(String heading) {
    return NOT_WORD.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll(" ").strip();
  }
}

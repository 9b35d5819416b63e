// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Recognizes the column headings of analytics exports. */
final class Headings {
  private static final Pattern NOT_WORD = Pattern.compile("[^\\p{L}\\p{N}]+");

  private static final Pattern QUERY =
      Pattern.compile(
          "(?:(?:top|user|site|search|searched) ?)*"
              + "(?:q|query|queries|keywords?|terms?|phrases?|search|suchbegriffe?|suchanfragen?"
              + "|requ\u00eates?|consultas?)(?: ?(?:text|string))?");

  /** Words in the heading of a count column, from the most reliable to the least. */
  private static final List<String> COUNT =
      words(
          "searches count frequency freq occurrences requests volume anzahl total times"
              + " weight popularity impressions sessions events clicks hits");

  private static final List<String> NOT_COUNT =
      words(
          "id rank no nr row index position result results numfound avg average rate ctr"
              + " qtime ms time timestamp date year month week day status");

  private Headings() {}

  static boolean isQuery(String heading) {
    return heading.length() < 60 && QUERY.matcher(normalize(heading)).matches();
  }

  /**
   * Returns the rank of the heading's most reliable word in {@link #COUNT}, or -1 if it has none.
   */
  static int countRank(String heading) {
    return words(heading).stream().mapToInt(COUNT::indexOf).filter(i -> i >= 0).min().orElse(-1);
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

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import io.learnedcodec.querylog.SkipReason;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.macro.MacroExpander;
import org.apache.solr.search.StrParser;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/** Rejects query text that would take too much time or memory to parse. */
final class ParseLimits {
  static final int MAX_DEPTH = 64;
  static final int MAX_NESTED_PARSERS = 16;
  static final int MAX_EXPANDED_CHARS = 1 << 20;

  // Query parsers compile each wildcard and regular expression to an automaton, which can take time
  // exponential in its length. Each pattern has an estimated cost, in units of one plain wildcard.
  static final int MAX_PATTERN_COST = 256;
  static final int REGEXP_COST = 8;
  static final int MAX_PATTERN_LENGTH = 256;
  static final int MAX_REPEATS = 64;
  static final int MAX_QUESTION_MARKS = 10;

  private static final Pattern REPEAT = Pattern.compile("\\{(\\d*),?(\\d*)\\}");

  private ParseLimits() {}

  /** Checks the nesting and the patterns of one text, and returns the cost of its patterns. */
  static int check(String text) {
    int depth = 0;
    int cost = 0;
    for (int i = 0; i < text.length(); i++) {
      switch (text.charAt(i)) {
        case '(', '[', '{' -> require(++depth <= MAX_DEPTH);
        case ')', ']', '}' -> depth = Math.max(depth - 1, 0);
        case '/' -> cost += regexpCost(text, i);
        case '*' -> cost += wildcardCost(text, i);
        default -> {}
      }
      require(cost <= MAX_PATTERN_COST);
    }
    return cost;
  }

  /**
   * Returns the cost of the regular expression that starts at the slash, or 0 if there is none or
   * it has no operator.
   */
  private static int regexpCost(String text, int slash) {
    char before = slash == 0 ? ' ' : text.charAt(slash - 1);
    if (Character.isLetterOrDigit(before) || before == '\\') {
      return 0;
    }
    int end = text.indexOf('/', slash + 1);
    while (end > 0 && text.charAt(end - 1) == '\\' && end - slash <= MAX_PATTERN_LENGTH) {
      end = text.indexOf('/', end + 1);
    }
    String pattern = end < 0 ? "" : text.substring(slash + 1, end);
    if (pattern.chars().noneMatch(c -> "*+?{|~@<\\".indexOf(c) >= 0)) {
      return 0;
    }
    require(pattern.length() <= MAX_PATTERN_LENGTH);
    long repeats = 1;
    for (Matcher repeat = REPEAT.matcher(pattern); repeat.find(); ) {
      String upperBound = repeat.group(2).isEmpty() ? repeat.group(1) : repeat.group(2);
      require(upperBound.length() < 4);
      repeats *= upperBound.isEmpty() ? 1 : Math.max(1, Integer.parseInt(upperBound));
      require(repeats <= MAX_REPEATS);
    }
    return REGEXP_COST;
  }

  /**
   * Returns the cost of the wildcard at the star, which grows with the question marks that follow
   * it. A star at the end of a term makes a prefix query, and costs nothing.
   */
  private static int wildcardCost(String text, int star) {
    int questionMarks = 0;
    int end = star + 1;
    while (end < text.length() && " \t\r\n:)]}\",^".indexOf(text.charAt(end)) < 0) {
      questionMarks += text.charAt(end++) == '?' ? 1 : 0;
      require(questionMarks <= MAX_QUESTION_MARKS && end - star <= MAX_PATTERN_LENGTH);
    }
    return end > star + 1 ? 1 + questionMarks * questionMarks / 2 : 0;
  }

  /** Rejects parameters whose macros would expand beyond the limit, without expanding them. */
  static void checkMacros(SolrParams params) {
    Map<String, Long> sizes = new HashMap<>();
    long total = 0;
    for (Map.Entry<String, String[]> param : params) {
      total += expandedSize(param.getKey(), params, sizes, 0);
      for (String value : param.getValue()) {
        total += expandedSize(value, params, sizes, 0);
      }
      require(total <= MAX_EXPANDED_CHARS);
    }
  }

  private static long expandedSize(
      String text, SolrParams params, Map<String, Long> sizes, int depth) {
    require(depth <= MAX_NESTED_PARSERS);
    long size = text.length();
    for (int at = text.indexOf(MacroExpander.MACRO_START);
        at >= 0;
        at = text.indexOf(MacroExpander.MACRO_START, at + 1)) {
      String name = macroName(text, at + MacroExpander.MACRO_START.length());
      String value = name == null ? null : params.get(name);
      if (value != null) {
        Long known = sizes.get(name);
        long expanded = known != null ? known : expandedSize(value, params, sizes, depth + 1);
        sizes.put(name, expanded);
        size += expanded;
        require(size <= MAX_EXPANDED_CHARS);
      }
    }
    return size;
  }

  private static @Nullable String macroName(String text, int from) {
    try {
      return new StrParser(text, from, text.length()).getId(null);
    } catch (SyntaxError e) {
      return null;
    }
  }

  private static void require(boolean withinLimits) {
    if (!withinLimits) {
      throw new SkipException(SkipReason.TOO_COMPLEX);
    }
  }
}

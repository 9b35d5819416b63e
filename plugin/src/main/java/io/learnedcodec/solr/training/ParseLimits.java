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

/** Refuses text whose mere parsing would take long or much memory. */
final class ParseLimits {
  static final int MAX_DEPTH = 64;
  static final int MAX_NESTED_PARSERS = 16;
  static final int MAX_EXPANDED_CHARS = 1 << 20;

  // A parser compiles each pattern at once, at a cost that can be exponential in its length.
  static final int MAX_PATTERN_COST = 256;
  static final int REGEXP_COST = 8;
  static final int MAX_PATTERN_LENGTH = 256;
  static final int MAX_REPEATS = 64;
  static final int MAX_PLACES_AFTER_STAR = 10;

  private static final Pattern REPEAT = Pattern.compile("\\{(\\d*),?(\\d*)\\}");

  private ParseLimits() {}

  /** Checks one piece of text, and returns the cost of its patterns. */
  static int check(String text) {
    int depth = 0;
    int patterns = 0;
    for (int i = 0; i < text.length(); i++) {
      switch (text.charAt(i)) {
        case '(', '[', '{' -> require(++depth <= MAX_DEPTH);
        case ')', ']', '}' -> depth = Math.max(depth - 1, 0);
        case '/' -> patterns += regexp(text, i);
        case '*' -> patterns += wildcard(text, i);
        default -> {}
      }
      require(patterns <= MAX_PATTERN_COST);
    }
    return patterns;
  }

  /** Returns the cost of the regular expression, if one with an operator may start here. */
  private static int regexp(String text, int slash) {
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
      String most = repeat.group(2).isEmpty() ? repeat.group(1) : repeat.group(2);
      require(most.length() < 4);
      repeats *= most.isEmpty() ? 1 : Math.max(1, Integer.parseInt(most));
      require(repeats <= MAX_REPEATS);
    }
    return REGEXP_COST;
  }

  /** Returns the cost of a star inside a term. At the end of one it only makes a prefix query. */
  private static int wildcard(String text, int star) {
    int places = 0;
    int end = star + 1;
    while (end < text.length() && " \t\r\n:)]}\",^".indexOf(text.charAt(end)) < 0) {
      places += text.charAt(end++) == '?' ? 1 : 0;
      require(places <= MAX_PLACES_AFTER_STAR && end - star <= MAX_PATTERN_LENGTH);
    }
    return end > star + 1 ? 1 + places * places / 2 : 0;
  }

  /** Refuses parameters whose macros would expand beyond the limit, without expanding them. */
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
      throw new Refusal(SkipReason.TOO_COMPLEX);
    }
  }
}

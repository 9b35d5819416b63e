// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import io.learnedcodec.querylog.SkipReason;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringTokenizer;
import org.apache.solr.common.params.DisMaxParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SyntaxError;

/**
 * Checks the text of one request against the {@link AllowList} and the {@link ParseLimits} before
 * Solr parses it, including the text that nested parsers will get.
 *
 * <p>Solr has no hook that is called when one parser invokes another, so this class searches the
 * text for every way to name a parser. A nested parser can get its text in four ways, and each is
 * checked recursively:
 *
 * <ul>
 *   <li>from a request parameter;
 *   <li>from a local parameter;
 *   <li>from the rest of the text, starting at <code>{!</code>;
 *   <li>from the value of {@code _query_:} or {@code _val_:}, with one level of escapes removed.
 * </ul>
 *
 * <p>The validator does not parse the query, so it cannot tell syntax from search words that look
 * like syntax. When in doubt, it rejects the request.
 */
final class QueryValidator {

  /**
   * The most characters that are checked for one request. A parameter counts each time that it is
   * referenced, because Solr parses it each time.
   */
  private static final int MAX_CHECKED_CHARS = 8 << 20;

  /**
   * A shorter text counts as this many characters, which limits a request to about 30,000 texts.
   */
  private static final int MIN_COUNTED_CHARS = 256;

  private static final List<String> MAGIC_FIELDS = List.of("_query_", "_val_");

  private final AllowList allowed;
  private final Set<String> checked = new HashSet<>();
  private long checkedChars;
  private long patternCost;
  private int queryFields = 1;

  QueryValidator(AllowList allowed) {
    this.allowed = allowed;
  }

  /**
   * Checks a query and its parser. If the query cannot reach a nested parser, then "sleep (x)" is
   * two search words and not a function call, so only the limits are checked.
   */
  void checkQuery(String text, String parser, SolrParams params) {
    allowed.requireParser(parser);
    boolean onlyWords =
        (parser.equals("lucene") || parser.equals("edismax") || parser.equals("dismax"))
            && text.indexOf('\\') < 0
            && !text.contains(QueryParsing.LOCALPARAM_START)
            && MAGIC_FIELDS.stream().noneMatch(text::contains);
    if (onlyWords) {
      countChars(text);
      checkLimits(text);
    } else {
      checkText(text, false, params, 0);
    }
  }

  /** Checks a parameter that a parser is about to read. */
  void checkParam(String name, String value, SolrParams params) {
    checkParam(name, value, params, 0);
  }

  private void checkParam(String name, String value, SolrParams params, int depth) {
    if (name.equals(QueryParsing.TYPE) || name.equals(QueryParsing.DEFTYPE)) {
      allowed.requireParser(value);
    } else if (name.equals("fromIndex") || value.equals("crossCollection")) {
      // These joins open another core, or another cluster.
      throw new SkipException(SkipReason.NOT_ALLOWED);
    } else if (name.endsWith(DisMaxParams.QF)) {
      queryFields = Math.max(queryFields, new StringTokenizer(value).countTokens());
    }
    checkText(value, name.equals("uf"), params, depth);
  }

  /** Forgets which texts were checked. Call it after a rejection, since one of them failed. */
  void forgetChecked() {
    checked.clear();
  }

  private void checkText(String text, boolean listsUserFields, SolrParams params, int depth) {
    countChars(text);
    if (depth > ParseLimits.MAX_NESTED_PARSERS) {
      throw new SkipException(SkipReason.TOO_COMPLEX);
    } else if (!listsUserFields) {
      checkMagicFields(text);
    }
    checkLimits(text);
    checkFunctions(text);
    boolean nests = text.contains(QueryParsing.LOCALPARAM_START);
    boolean escaped = text.indexOf('\\') >= 0;
    if ((!nests && !escaped) || !checked.add(text)) {
      return;
    }
    for (int at = text.indexOf(QueryParsing.LOCALPARAM_START);
        at >= 0;
        at = text.indexOf(QueryParsing.LOCALPARAM_START, at + 1)) {
      checkLocalParams(text, at, params, depth + 1);
    }
    if (escaped) {
      checkText(unescape(text), listsUserFields, params, depth + 1);
    }
  }

  private void checkLocalParams(String text, int at, SolrParams params, int depth) {
    ModifiableSolrParams local = new ModifiableSolrParams();
    try {
      checkedChars += QueryParsing.parseLocalParams(text, at, local, params) - at;
    } catch (SyntaxError | RuntimeException e) {
      // Solr cannot parse this either. If an escape is the cause, the caller goes on to check the
      // unescaped text.
      countChars(text);
      return;
    }
    local
        .getMap()
        .forEach(
            (name, values) -> {
              for (String value : values == null ? new String[0] : values) {
                checkParam(name, value, params, depth);
              }
            });
  }

  /**
   * Allows {@code _query_} and {@code _val_} only as a field with one value. As the default field,
   * in {@code qf} or before parentheses, they would get text that the parser has split and joined
   * again, and we cannot predict that text.
   */
  private static void checkMagicFields(String text) {
    for (String field : MAGIC_FIELDS) {
      for (int at = text.indexOf(field); at >= 0; at = text.indexOf(field, at + 1)) {
        int end = at + field.length();
        boolean partOfName =
            (end < text.length() && Character.isLetterOrDigit(text.charAt(end)))
                || (at > 0 && Character.isLetter(text.charAt(at - 1)) && !isEscape(text, at - 1));
        boolean plainValue =
            end + 1 < text.length()
                && text.charAt(end) == ':'
                && (Character.isLetterOrDigit(text.charAt(end + 1))
                    || "\"\\{".indexOf(text.charAt(end + 1)) >= 0);
        if (!partOfName && !plainValue) {
          throw new SkipException(SkipReason.NOT_ALLOWED);
        }
      }
    }
  }

  private static boolean isEscape(String text, int at) {
    return at > 0 && text.charAt(at - 1) == '\\';
  }

  private void checkFunctions(String text) {
    for (int open = text.indexOf('('); open >= 0; open = text.indexOf('(', open + 1)) {
      int end = open;
      while (end > 0 && Character.isWhitespace(text.charAt(end - 1))) {
        end--;
      }
      int start = end;
      while (start > 0 && isNamePart(text.charAt(start - 1))) {
        start--;
      }
      allowed.requireFunction(text.substring(start, end));
    }
  }

  private static boolean isNamePart(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '.';
  }

  /** Removes one level of backslashes, as the standard parser does from a field's value. */
  private static String unescape(String text) {
    StringBuilder out = new StringBuilder(text.length());
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c != '\\') {
        out.append(c);
      } else if (text.startsWith("u", at) && isHex(text, at + 1, at + 5)) {
        out.append((char) Integer.parseInt(text, at + 1, at + 5, 16));
        at += 5;
      } else if (at < text.length()) {
        out.append(text.charAt(at++));
      }
    }
    return out.toString();
  }

  private static boolean isHex(String text, int from, int to) {
    return to <= text.length()
        && text.substring(from, to).chars().allMatch(c -> Character.digit(c, 16) >= 0);
  }

  /** The cost is multiplied because a pattern is compiled once for each field in {@code qf}. */
  private void checkLimits(String text) {
    patternCost += ParseLimits.check(text);
    if (patternCost * queryFields > ParseLimits.MAX_PATTERN_COST) {
      throw new SkipException(SkipReason.TOO_COMPLEX);
    }
  }

  private void countChars(String text) {
    checkedChars += Math.max(text.length(), MIN_COUNTED_CHARS);
    if (checkedChars > MAX_CHECKED_CHARS) {
      throw new SkipException(SkipReason.TOO_COMPLEX);
    }
  }
}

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
 * Holds one request's text to the {@link AllowList}, at every depth, before a parser sees it.
 *
 * <p>Solr offers no hook where one parser calls another, so the text is searched for every way to
 * name one. Text reaches a nested parser as a parameter, as a local parameter, as it stands from a
 * <code>{!</code> on, or unescaped once after {@code _query_:} or {@code _val_:}. Each of these
 * forms is screened in turn. The screen does not know which parts are mere words, so it errs
 * towards refusing.
 */
final class QueryScreen {

  /** Characters screened for one request. Solr parses a parameter anew at each reference to it. */
  private static final int MAX_WORK = 8 << 20;

  /** Each read is charged this much at least, which allows about 30,000 of them. */
  private static final int MIN_CHARGE = 256;

  private static final List<String> MAGIC_FIELDS = List.of("_query_", "_val_");

  private final AllowList allowed;
  private final Set<String> screened = new HashSet<>();
  private long work;
  private long patternCost;
  private int queryFields = 1;

  QueryScreen(AllowList allowed) {
    this.allowed = allowed;
  }

  /** Screens a query that goes straight to a parser of words, where "sleep (x)" is no function. */
  void query(String text, String parser, SolrParams params) {
    allowed.requireParser(parser);
    boolean onlyWords =
        (parser.equals("lucene") || parser.equals("edismax") || parser.equals("dismax"))
            && text.indexOf('\\') < 0
            && !text.contains(QueryParsing.LOCALPARAM_START)
            && MAGIC_FIELDS.stream().noneMatch(text::contains);
    if (onlyWords) {
      charge(text);
      limits(text);
    } else {
      text(text, false, params, 0);
    }
  }

  /** Screens a parameter that a parser is about to read. */
  void param(String name, String value, SolrParams params) {
    param(name, value, params, 0);
  }

  private void param(String name, String value, SolrParams params, int depth) {
    if (name.equals(QueryParsing.TYPE) || name.equals(QueryParsing.DEFTYPE)) {
      allowed.requireParser(value);
    } else if (name.equals("fromIndex") || value.equals("crossCollection")) {
      // These joins open another core, or another cluster.
      throw new Refusal(SkipReason.NOT_ALLOWED);
    } else if (name.endsWith(DisMaxParams.QF)) {
      queryFields = Math.max(queryFields, new StringTokenizer(value).countTokens());
    }
    text(value, name.equals("uf"), params, depth);
  }

  /** Call after a refusal, which leaves text marked as screened that did not pass. */
  void forgetScreened() {
    screened.clear();
  }

  private void text(String text, boolean listsUserFields, SolrParams params, int depth) {
    charge(text);
    if (depth > ParseLimits.MAX_NESTED_PARSERS) {
      throw new Refusal(SkipReason.TOO_COMPLEX);
    } else if (!listsUserFields) {
      magicFields(text);
    }
    limits(text);
    functions(text);
    boolean nests = text.contains(QueryParsing.LOCALPARAM_START);
    boolean escaped = text.indexOf('\\') >= 0;
    if ((!nests && !escaped) || !screened.add(text)) {
      return;
    }
    for (int at = text.indexOf(QueryParsing.LOCALPARAM_START);
        at >= 0;
        at = text.indexOf(QueryParsing.LOCALPARAM_START, at + 1)) {
      localParams(text, at, params, depth + 1);
    }
    if (escaped) {
      text(unescape(text), listsUserFields, params, depth + 1);
    }
  }

  private void localParams(String text, int at, SolrParams params, int depth) {
    ModifiableSolrParams local = new ModifiableSolrParams();
    try {
      work += QueryParsing.parseLocalParams(text, at, local, params) - at;
    } catch (SyntaxError | RuntimeException e) {
      // Solr fails on this form too. If an escape is to blame, the unescaped form comes next.
      charge(text);
      return;
    }
    local
        .getMap()
        .forEach(
            (name, values) -> {
              for (String value : values == null ? new String[0] : values) {
                param(name, value, params, depth);
              }
            });
  }

  /**
   * As a default field, in {@code qf} or before a group, a magic field gets text that a parser has
   * cut up and joined again, which cannot be foreseen. So it must be given one plain value.
   */
  private static void magicFields(String text) {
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
          throw new Refusal(SkipReason.NOT_ALLOWED);
        }
      }
    }
  }

  private static boolean isEscape(String text, int at) {
    return at > 0 && text.charAt(at - 1) == '\\';
  }

  private void functions(String text) {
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

  /** A pattern is compiled once for each field that the query is spread over. */
  private void limits(String text) {
    patternCost += ParseLimits.check(text);
    if (patternCost * queryFields > ParseLimits.MAX_PATTERN_COST) {
      throw new Refusal(SkipReason.TOO_COMPLEX);
    }
  }

  private void charge(String text) {
    work += Math.max(text.length(), MIN_CHARGE);
    if (work > MAX_WORK) {
      throw new Refusal(SkipReason.TOO_COMPLEX);
    }
  }
}

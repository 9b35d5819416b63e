// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog.text;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decodes {@code a=1&b=2}, both as URLs have it and as Solr logs it, with non-ASCII text left raw.
 * {@code URLDecoder} would reject a stray percent sign and garble Latin-1 escapes.
 *
 * @lucene.internal
 */
public final class QueryString {
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\x(\\p{XDigit}{2})|\\\\u(\\p{XDigit}{4})|\\\\([\"\\\\])");

  private QueryString() {}

  /**
   * Removes the escapes with which a log protects quotes, backslashes and other characters in a
   * URL. An escaped byte such as {@code \xC3} becomes {@code %C3}.
   */
  public static String unescape(String text) {
    if (text.indexOf('\\') < 0) {
      return text;
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            escape ->
                escape.group(2) != null
                    ? Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(2), 16)))
                    : escape.group(1) != null ? "%$1" : "$3");
  }

  /** Returns the parameters in their order. */
  public static Map<String, List<String>> parse(String text) {
    Map<String, List<String>> params = new LinkedHashMap<>();
    int start = 0;
    while (start < text.length()) {
      int end = text.indexOf('&', start);
      end = end < 0 ? text.length() : end;
      int equals = start;
      while (equals < end && text.charAt(equals) != '=') {
        equals++;
      }
      if (equals > start) {
        String value = equals < end ? decode(text.substring(equals + 1, end)) : "";
        String name = decode(text.substring(start, equals));
        params.computeIfAbsent(name, key -> new ArrayList<>(1)).add(value);
      }
      start = end + 1;
    }
    return params;
  }

  /** Returns the first value of a parameter. */
  public static @Nullable String first(Map<String, List<String>> params, String name) {
    List<String> values = params.get(name);
    return values == null ? null : values.get(0);
  }

  /** Decodes one name, value or path. */
  public static String decode(String encoded) {
    String text = encoded.replace('+', ' ');
    if (text.indexOf('%') < 0) {
      return text;
    }
    StringBuilder out = new StringBuilder(text.length());
    byte[] bytes = new byte[text.length() / 3];
    int i = 0;
    while (i < text.length()) {
      int count = 0;
      for (; isEscape(text, i); i += 3) {
        bytes[count++] = (byte) HexFormat.fromHexDigits(text, i + 1, i + 3);
      }
      if (count == 0) {
        out.append(text.charAt(i++));
      } else {
        String run = Encodings.utf8(bytes, 0, count);
        out.append(run != null ? run : Encodings.windows1252(bytes, 0, count));
      }
    }
    return out.toString();
  }

  private static boolean isEscape(String text, int at) {
    return at + 2 < text.length()
        && text.charAt(at) == '%'
        && HexFormat.isHexDigit(text.charAt(at + 1))
        && HexFormat.isHexDigit(text.charAt(at + 2));
  }
}

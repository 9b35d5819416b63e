// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decodes {@code a=1&b=2}, both as URLs have it and as Solr logs it, with non-ASCII text left raw.
 * {@code URLDecoder} would reject a stray percent sign and garble Latin-1 escapes.
 *
 * @lucene.internal
 */
public final class QueryString {
  private QueryString() {}

  /** Reads the parameters in a part of {@code text}. */
  public static Map<String, List<String>> parse(String text, int from, int to) {
    Map<String, List<String>> params = new LinkedHashMap<>();
    int start = from;
    while (start < to) {
      int end = text.indexOf('&', start);
      end = end < 0 || end > to ? to : end;
      int equals = start;
      while (equals < end && text.charAt(equals) != '=') {
        equals++;
      }
      if (equals > start) {
        String value = equals < end ? decode(text, equals + 1, end) : "";
        add(params, decode(text, start, equals), value);
      }
      start = end + 1;
    }
    return params;
  }

  /** Nearly every parameter has one value, which needs no list that can grow. */
  private static void add(Map<String, List<String>> params, String name, String value) {
    List<String> before = params.putIfAbsent(name, List.of(value));
    if (before != null) {
      List<String> values = before.size() == 1 ? new ArrayList<>(before) : before;
      values.add(value);
      params.put(name, values);
    }
  }

  private static String decode(String text, int from, int to) {
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      if (c == '+' || c == '%') {
        return decode(text.substring(from, to));
      }
    }
    return text.substring(from, to);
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
      for (int value = escapeAt(text, i); value >= 0; value = escapeAt(text, i)) {
        bytes[count++] = (byte) value;
        i += 3;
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

  private static int escapeAt(String text, int at) {
    if (at + 2 >= text.length() || text.charAt(at) != '%') {
      return -1;
    }
    int high = Character.digit(text.charAt(at + 1), 16);
    int low = Character.digit(text.charAt(at + 2), 16);
    return high < 0 || low < 0 ? -1 : high * 16 + low;
  }
}

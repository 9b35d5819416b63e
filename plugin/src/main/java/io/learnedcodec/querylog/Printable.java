// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Makes untrusted text safe for a terminal, a log line or an error message.
 *
 * @lucene.internal
 */
public final class Printable {
  private static final int QUOTED_LENGTH = 60;
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");

  private Printable() {}

  /** Escapes control, format and separator characters, which could move or recolour text. */
  public static String escape(String text) {
    // A backslash is doubled in a replacement.
    IntFunction<String> escaped = c -> String.format(Locale.ROOT, "\\\\u%04x", c);
    return INVISIBLE
        .matcher(text)
        .replaceAll(c -> c.group().chars().mapToObj(escaped).collect(Collectors.joining()));
  }

  /** Cuts text to at most {@code length} code points, and marks the cut. */
  public static String shorten(String text, int length) {
    if (text.length() <= length || text.codePointCount(0, text.length()) <= length) {
      return text;
    }
    return text.substring(0, text.offsetByCodePoints(0, length - 3)) + "...";
  }

  /** Shortens, escapes and quotes a value for a message. */
  public static String quote(@Nullable String text) {
    return "'" + escape(shorten(String.valueOf(text), QUOTED_LENGTH)) + "'";
  }
}

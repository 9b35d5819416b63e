// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Makes untrusted text safe for a terminal, a log line or an error message.
 *
 * @lucene.internal
 */
public final class Printable {
  private static final int QUOTED_LENGTH = 60;

  private Printable() {}

  /** Spells out control, format and separator characters, which could move or recolour text. */
  public static String escape(String text) {
    StringBuilder out = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            c -> {
              if (isInvisible(c)) {
                for (char unit : Character.toChars(c)) {
                  out.append(String.format(Locale.ROOT, "\\u%04x", (int) unit));
                }
              } else {
                out.appendCodePoint(c);
              }
            });
    return out.toString();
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

  private static boolean isInvisible(int codePoint) {
    int type = Character.getType(codePoint);
    return type == Character.CONTROL
        || type == Character.FORMAT
        || type == Character.SURROGATE
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR;
  }
}

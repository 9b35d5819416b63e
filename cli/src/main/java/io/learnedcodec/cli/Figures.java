// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import io.learnedcodec.querylog.Printable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Writes numbers for people, the same way in every locale. */
public final class Figures {
  private static final List<String> SIZES = List.of("B", "kB", "MB", "GB", "TB");
  private static final MathContext THREE_DIGITS = new MathContext(3);

  private Figures() {}

  /** A whole number with commas. */
  public static String count(double value) {
    return String.format(Locale.ROOT, "%,d", Math.round(value));
  }

  /** A count and its noun: "1 segment", "2 segments". */
  public static String count(long value, String one, String many) {
    return count((double) value) + " " + (value == 1 ? one : many);
  }

  /** Three significant digits, or all of the whole part. */
  public static String rounded(double value) {
    if (Math.abs(value) >= 99.95) {
      return count(value);
    }
    BigDecimal digits = BigDecimal.valueOf(value).round(THREE_DIGITS);
    return fixed(value, Math.min(3, digits.scale() + 3 - digits.precision()));
  }

  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** A share from 0 to 1 as a whole percentage. */
  public static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  public static String times(double ratio) {
    return fixed(ratio, 2) + "x";
  }

  public static String bytes(long bytes) {
    double value = (double) bytes;
    int unit = 0;
    while (value >= 999.5 && unit < SIZES.size() - 1) {
      value /= 1000;
      unit++;
    }
    return (unit == 0 ? count(value) : rounded(value)) + " " + SIZES.get(unit);
  }

  /** Text from a log or an index, short enough for one line and with no control characters. */
  public static String excerpt(String text, int maxLength) {
    return Printable.shorten(Printable.escape(text), maxLength);
  }
}

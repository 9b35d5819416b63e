// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads counts as spreadsheets format them. A count is whole, so 1.234 and 1,234 are both 1234. */
final class Counts {
  private static final long MAX = 1_000_000_000_000L;
  private static final int MAX_LENGTH = 30;

  /** Groups of three, or India's groups of two before the last, then perhaps zero decimals. */
  private static final Pattern GROUPED =
      Pattern.compile("([1-9]\\d{0,2}([,.' \u2019_])(?:\\d{2,3}\\2)*\\d{3})(?:(?!\\2)[.,]0+)?");

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?\\d+(?:[.,]\\d+)?(?:[eE][+-]?\\d{1,2})?");

  private Counts() {}

  static boolean isNumber(String cell) {
    return value(cell) != null;
  }

  static boolean isFraction(String cell) {
    BigDecimal value = value(cell);
    return value != null && value.stripTrailingZeros().scale() > 0;
  }

  /** Returns the count, or 0 if the cell is not a whole number from 1 to a million million. */
  static long parse(String cell) {
    BigDecimal value = value(cell);
    if (value == null || value.signum() <= 0 || value.compareTo(BigDecimal.valueOf(MAX)) > 0) {
      return 0;
    }
    return value.stripTrailingZeros().scale() > 0 ? 0 : value.longValue();
  }

  private static @Nullable BigDecimal value(String cell) {
    if (cell.length() > MAX_LENGTH) {
      return null;
    }
    // Makes wide digits and narrow spaces plain ones.
    String plain = Normalizer.normalize(cell, Normalizer.Form.NFKC);
    Matcher grouped = GROUPED.matcher(plain);
    if (grouped.matches()) {
      return new BigDecimal(grouped.group(1).replace(grouped.group(2), ""));
    }
    return DECIMAL.matcher(plain).matches() ? new BigDecimal(plain.replace(',', '.')) : null;
  }
}

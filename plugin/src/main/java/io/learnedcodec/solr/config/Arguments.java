// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.config;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.jspecify.annotations.Nullable;

/**
 * Typed access to a plugin's settings or a request's parameters, with errors that name the key.
 *
 * @lucene.internal
 */
public final class Arguments {
  private static final double BYTES_PER_MB = 1 << 20;
  private static final Pattern NAME = Pattern.compile("[^,\\s]+");

  private final String what;
  private final NamedList<?> values;
  private final ErrorCode errorCode;

  private Arguments(String what, NamedList<?> values, ErrorCode errorCode) {
    this.what = what;
    this.values = values;
    this.errorCode = errorCode;
  }

  /** The settings of a plugin in solrconfig.xml. */
  public static Arguments ofPlugin(Class<?> plugin, @Nullable NamedList<?> settings) {
    return new Arguments(
        plugin.getSimpleName() + " setting",
        settings == null ? new NamedList<>() : settings,
        ErrorCode.SERVER_ERROR);
  }

  public static Arguments ofRequest(SolrParams params) {
    NamedList<String> values = new NamedList<>();
    for (Map.Entry<String, String[]> param : params) {
      Arrays.stream(param.getValue()).forEach(value -> values.add(param.getKey(), value));
    }
    return new Arguments("parameter", values, ErrorCode.BAD_REQUEST);
  }

  /**
   * Rejects any key that is neither {@code known} nor Solr's own, so that a typo is not silently
   * ignored.
   */
  public Arguments rejectUnknown(Set<String> known, Predicate<String> ownedBySolr) {
    for (Map.Entry<String, ?> entry : values) {
      String key = String.valueOf(entry.getKey());
      if (!known.contains(key) && !ownedBySolr.test(key)) {
        throw new SolrException(
            errorCode, "Unknown " + what + " '" + key + "'. Known are: " + new TreeSet<>(known));
      }
    }
    return this;
  }

  public boolean flag(String key, boolean absent) {
    String text = single(key);
    if (text == null) {
      return absent;
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "on", "yes" -> true;
      case "false", "off", "no" -> false;
      default -> throw invalid(key, "true or false");
    };
  }

  /** A number from {@code min} to {@code max}, both included. */
  public double number(String key, double absent, double min, double max) {
    String text = single(key);
    if (text == null) {
      return absent;
    }
    double value;
    try {
      value = Double.parseDouble(text);
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (Double.isNaN(value) || value < min || value > max) {
      throw invalid(key, "a number from " + plain(min) + " to " + plain(max));
    }
    return value;
  }

  public int wholeNumber(String key, int absent, int min, int max) {
    double value = number(key, absent, min, max);
    if (value != Math.rint(value)) {
      throw invalid(key, "a whole number");
    }
    return (int) value;
  }

  /** Reads a size in megabytes and returns it in bytes. */
  public long megabytes(String key, double absent, double min, double max) {
    return (long) (number(key, absent, min, max) * BYTES_PER_MB);
  }

  public boolean has(String key) {
    return !values.getAll(key).isEmpty();
  }

  /**
   * Returns the names in an array, or in a string separated by commas or white space. The key may
   * be repeated.
   */
  public List<String> names(String key) {
    List<String> names = new ArrayList<>();
    for (Object value : values.getAll(key)) {
      Collection<?> items = value instanceof Collection<?> array ? array : Arrays.asList(value);
      for (Object item : items) {
        if (!(item instanceof String text)) {
          throw invalid(key, "a <str> of names with commas between them, or an <arr> of <str>");
        }
        NAME.matcher(text).results().map(MatchResult::group).forEach(names::add);
      }
    }
    return names;
  }

  private @Nullable String single(String key) {
    List<String> given =
        values.getAll(key).stream().map(value -> String.valueOf(value).strip()).distinct().toList();
    if (given.size() > 1) {
      throw invalid(key, "given once");
    }
    return given.isEmpty() ? null : given.get(0);
  }

  private SolrException invalid(String key, String expected) {
    return new SolrException(
        errorCode,
        "The " + what + " '" + key + "' must be " + expected + ", got " + values.getAll(key));
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}

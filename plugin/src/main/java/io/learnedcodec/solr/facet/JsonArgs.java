// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.solr.common.util.StrUtils;
import org.jspecify.annotations.Nullable;

/** An object of a JSON request. Solr has already checked the types of the values that it knows. */
record JsonArgs(Map<String, Object> map) {
  @SuppressWarnings("unchecked")
  JsonArgs(@Nullable Object json) {
    this(json == null ? Map.of() : (Map<String, Object>) json);
  }

  /**
   * Passes the facet on if it has one of these options. Solr ignores keys that it does not know.
   */
  void reject(Set<String> options) {
    for (String option : options) {
      if (map.get(option) != null) {
        throw FacetReason.OPTION.because(option);
      }
    }
  }

  @Nullable Object get(String key) {
    return map.get(key);
  }

  @Nullable String text(String key) {
    return (String) map.get(key);
  }

  boolean flag(String key, boolean defaultValue) {
    return map.get(key) instanceof Boolean value ? value : defaultValue;
  }

  /** Passes the facet on if the number is less than {@code min}, or too large to add to another. */
  int number(String key, int defaultValue, int min) {
    long value = map.get(key) instanceof Number number ? number.longValue() : defaultValue;
    if (value < min || value > Integer.MAX_VALUE / 4) {
      throw FacetReason.OPTION.because(key);
    }
    return (int) value;
  }

  /** Reads a list, or a string that is separated by commas. */
  @Nullable List<String> list(String key, boolean decode) {
    Object value = map.get(key);
    if (value instanceof String text) {
      return StrUtils.splitSmart(text, ",", decode).stream()
          .map(String::trim)
          .filter(item -> !item.isEmpty())
          .toList();
    }
    return value == null ? null : strings(key, (List<?>) value);
  }

  static List<String> strings(String key, List<?> values) {
    if (!values.stream().allMatch(String.class::isInstance)) {
      throw FacetReason.OPTION.because(key);
    }
    return values.stream().map(String.class::cast).toList();
  }
}

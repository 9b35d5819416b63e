// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.util.NamedList;
import org.jspecify.annotations.Nullable;

/**
 * The handler's settings for training from logs.
 *
 * @param parsers the query parsers that a logged request may use, or null for the default list
 * @param functions the same for functions
 * @param maxBytes the memory that what one log teaches may take
 */
record TrainingSettings(
    @Nullable Set<String> parsers, @Nullable Set<String> functions, long maxBytes) {
  private static final String PARSERS = "allowedParsers";
  private static final String FUNCTIONS = "allowedFunctions";

  /** The init args that {@link #from} reads. */
  static final Set<String> KEYS = Set.of(PARSERS, FUNCTIONS);

  static TrainingSettings from(NamedList<?> args, long maxBytes) {
    return new TrainingSettings(names(args, PARSERS), names(args, FUNCTIONS), maxBytes);
  }

  private static @Nullable Set<String> names(NamedList<?> args, String key) {
    Object value = args.get(key);
    if (value == null) {
      return null;
    } else if (!(value instanceof String || value instanceof Collection<?>)) {
      throw new SolrException(
          SolrException.ErrorCode.SERVER_ERROR,
          key + " must be a <str> of names with commas between them, or an <arr> of names");
    }
    Collection<?> items = value instanceof Collection<?> list ? list : List.of(value);
    return items.stream()
        .flatMap(item -> Arrays.stream(String.valueOf(item).split("[,\\s]+", -1)))
        .filter(name -> !name.isEmpty())
        .collect(Collectors.toUnmodifiableSet());
  }
}

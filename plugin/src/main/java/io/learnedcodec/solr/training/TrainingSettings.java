// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import io.learnedcodec.solr.config.Arguments;
import java.util.Set;

/**
 * The handler's settings for training from logs.
 *
 * @param parsers the query parsers that a logged request may use
 * @param functions the functions that a logged request may use
 * @param maxBytes the most memory that the profile of one log may use
 * @lucene.internal
 */
public record TrainingSettings(Set<String> parsers, Set<String> functions, long maxBytes) {
  /** In a list of parsers or functions, this word stands for the default list. */
  static final String DEFAULTS = "default";

  static final String PARSERS = "allowedParsers";
  static final String FUNCTIONS = "allowedFunctions";

  /** The init args that {@link #from} reads. */
  public static final Set<String> KEYS = Set.of(PARSERS, FUNCTIONS);

  public static TrainingSettings from(Arguments settings, long maxBytes) {
    return new TrainingSettings(listed(settings, PARSERS), listed(settings, FUNCTIONS), maxBytes);
  }

  private static Set<String> listed(Arguments settings, String key) {
    return settings.has(key) ? Set.copyOf(settings.names(key)) : Set.of(DEFAULTS);
  }
}

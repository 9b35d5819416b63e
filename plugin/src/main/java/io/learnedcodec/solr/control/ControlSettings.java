// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.control;

import io.learnedcodec.solr.config.Arguments;
import java.util.HashSet;
import java.util.Set;

/**
 * The settings that apply to all of a core's learned search components.
 *
 * @param checkRate the share of requests that also run Solr's own code, to be compared
 * @param logOutcome whether a request's line in the log says what was served
 * @param trustedClasses the names of the query and function classes that the operator vouches for
 * @lucene.internal
 */
public record ControlSettings(double checkRate, boolean logOutcome, Set<String> trustedClasses) {
  private static final String CHECK_RATE = "checkRate";
  private static final String LOG_OUTCOME = "logOutcome";
  private static final String TRUSTED_CLASSES = "trustedClasses";

  public static final Set<String> KEYS = Set.of(CHECK_RATE, LOG_OUTCOME, TRUSTED_CLASSES);
  public static final ControlSettings DEFAULTS = new ControlSettings(0, false, Set.of());

  public static ControlSettings from(Arguments settings) {
    return new ControlSettings(
        settings.number(CHECK_RATE, DEFAULTS.checkRate, 0, 1),
        settings.flag(LOG_OUTCOME, DEFAULTS.logOutcome),
        Set.copyOf(settings.names(TRUSTED_CLASSES)));
  }

  /** Combines the settings of two components, so that the order of their lines does not matter. */
  ControlSettings combine(ControlSettings other) {
    Set<String> trusted = new HashSet<>(trustedClasses);
    trusted.addAll(other.trustedClasses);
    return new ControlSettings(
        Math.max(checkRate, other.checkRate), logOutcome || other.logOutcome, Set.copyOf(trusted));
  }
}

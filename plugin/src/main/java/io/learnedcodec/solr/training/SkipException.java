// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import io.learnedcodec.querylog.Printable;
import io.learnedcodec.querylog.SkipReason;
import org.jspecify.annotations.Nullable;

/**
 * Thrown to skip a logged request, or one of its filters. It is unchecked so that it can pass
 * through Solr's parsers.
 */
final class SkipException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final SkipReason reason;
  private final @Nullable String remedy;

  SkipException(SkipReason reason) {
    this(reason, null);
  }

  private SkipException(SkipReason reason, @Nullable String remedy) {
    super(reason.description(), null, false, false);
    this.reason = reason;
    this.remedy = remedy;
  }

  /**
   * For a parser that is not allowed. The name appears in the response, so it must be that of one
   * of the core's parsers and never other text from the log.
   */
  static SkipException ofParser(String name) {
    return unlisted("query parser", name, TrainingSettings.PARSERS);
  }

  /** For a function that is not allowed. The name must be that of one of the core's functions. */
  static SkipException ofFunction(String name) {
    return unlisted("function", name, TrainingSettings.FUNCTIONS);
  }

  private static SkipException unlisted(String kind, String name, String setting) {
    return new SkipException(
        SkipReason.NOT_ALLOWED,
        "the "
            + kind
            + " "
            + Printable.quote(name)
            + " is not in "
            + setting
            + ". If it only builds a query, set that to 'default, "
            + name
            + "' in the handler");
  }

  /** Returns what was rejected and how to allow it, or null if no setting would allow it. */
  @Nullable String remedy() {
    return remedy;
  }

  SkipReason reason() {
    return reason;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import io.learnedcodec.querylog.Printable;
import io.learnedcodec.querylog.SkipReason;
import org.jspecify.annotations.Nullable;

/** Stops the parsing of one logged request. Unchecked, to pass through Solr's parsers. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final SkipReason reason;
  private final @Nullable String remedy;

  Refusal(SkipReason reason) {
    this(reason, null);
  }

  private Refusal(SkipReason reason, @Nullable String remedy) {
    super(reason.description(), null, false, false);
    this.reason = reason;
    this.remedy = remedy;
  }

  /** Takes the name of one of the core's parsers, and never other text from a request. */
  static Refusal ofParser(String name) {
    return unlisted("query parser", name, TrainingSettings.PARSERS);
  }

  /** Takes the name of one of the core's functions. */
  static Refusal ofFunction(String name) {
    return unlisted("function", name, TrainingSettings.FUNCTIONS);
  }

  private static Refusal unlisted(String kind, String name, String setting) {
    return new Refusal(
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

  /** Says what was refused and how to allow it, or null if there is only the reason to tell. */
  @Nullable String remedy() {
    return remedy;
  }

  SkipReason reason() {
    return reason;
  }
}

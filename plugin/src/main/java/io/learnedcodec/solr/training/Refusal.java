// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import io.learnedcodec.querylog.SkipReason;

/** Stops the parsing of one logged request. Unchecked, to pass through Solr's parsers. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final SkipReason reason;

  Refusal(SkipReason reason) {
    super(reason.description(), null, false, false);
    this.reason = reason;
  }

  SkipReason reason() {
    return reason;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import java.io.IOException;

/** The copies of an index, as something that answers requests of type {@code R}. */
public interface Target<R> {
  /** Runs one request. All of this call is timed. */
  Answer send(Variant variant, R request) throws IOException;

  /** Whether two answers say the same. Not timed. */
  default boolean agree(Answer first, Answer second) {
    return first.agreesWith(second);
  }

  /** The row of the report in which a request is counted. */
  String kind(R request);

  /** Empties whatever would answer a request seen before without doing its work again. */
  void clearCaches() throws IOException;
}

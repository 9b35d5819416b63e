// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.util.IORunnable;

/**
 * What a {@link Replay} measures: several variants of one index, which should answer alike.
 *
 * @param <V> identifies a variant
 * @param <R> a request
 */
public interface Target<V, R> {
  /** The variants to compare. The first is the baseline, whose answers the others must give. */
  List<V> variants();

  /** Runs one request. All of this call is timed. With several clients, it must be thread-safe. */
  Answer send(V variant, R request) throws IOException;

  /** The row of the report in which a request is counted. */
  String kind(R request);

  /** Whether a request changes the index. It is then never sent while another is running. */
  default boolean isUpdate(R request) {
    return false;
  }

  /** Whether a variant's answer says the same as the baseline's. This is not timed. */
  default boolean agree(V variant, R request, Answer expected, Answer actual) {
    return expected.agreesWith(actual);
  }

  /** Runs one variant's turn. Override this to add untimed work before or after it. */
  default void takeTurn(V variant, IORunnable turn) throws IOException {
    turn.run();
  }

  /** Empties every cache that could answer a repeated request without doing its work again. */
  void clearCaches() throws IOException;
}

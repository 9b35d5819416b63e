// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import java.io.Closeable;
import java.io.IOException;

/** The work that is timed. Its steps are numbered, and are run in a cycle. */
interface Operation extends Closeable {
  int steps();

  /** Runs a step, and returns a digest of its answer that must not depend on the variant. */
  long run(int step) throws IOException;

  /** Undoes a step that writes, outside the timing. */
  default void undo() throws IOException {}

  @Override
  default void close() throws IOException {}

  /** One step of an operation that only reads. */
  interface Step {
    long run(int step) throws IOException;
  }

  static Operation of(int steps, Step body) {
    return new Operation() {
      @Override
      public int steps() {
        return steps;
      }

      @Override
      public long run(int step) throws IOException {
        return body.run(step);
      }
    };
  }
}

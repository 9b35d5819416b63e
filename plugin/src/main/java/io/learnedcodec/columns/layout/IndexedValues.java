// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns.layout;

import java.io.IOException;
import org.apache.lucene.util.IntsRefBuilder;

/** Values as the segment itself has them. Columns are built from these, and stand in for them. */
abstract class IndexedValues extends FieldValues {
  private final IntsRefBuilder scratch = new IntsRefBuilder();

  /**
   * Replaces {@code ords} with a document's distinct ordinals, in ascending order. This is fastest
   * when documents are read in ascending order.
   */
  abstract void read(int doc, IntsRefBuilder ords) throws IOException;

  @Override
  public final void count(int[] docs, int from, int to, OrdCounter counter) throws IOException {
    for (int i = from; i < to; i++) {
      read(docs[i], scratch);
      if (scratch.length() == 0) {
        counter.addMissing();
      }
      for (int j = 0; j < scratch.length(); j++) {
        counter.add(scratch.intAt(j));
      }
    }
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.io.IOException;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.index.PointValues.PointTree;
import org.apache.lucene.index.PointValues.Relation;

/** Receives points as rows. A row holds the words of the value, followed by the doc id. */
@FunctionalInterface
interface PointSink {
  /** The caller reuses {@code row}. */
  void accept(long[] row) throws IOException;

  /** Takes every point below the current node of {@code tree}. */
  default void acceptAll(PointShape shape, PointTree tree) throws IOException {
    long[] row = new long[shape.words() + 1];
    tree.visitDocValues(
        new IntersectVisitor() {
          @Override
          public void visit(int doc) {
            throw new IllegalStateException("doc " + doc + " came without its value");
          }

          @Override
          public void visit(int doc, byte[] packed) throws IOException {
            for (int word = 0; word < row.length - 1; word++) {
              row[word] = shape.word(packed, word);
            }
            row[row.length - 1] = doc;
            accept(row);
          }

          @Override
          public Relation compare(byte[] min, byte[] max) {
            return Relation.CELL_CROSSES_QUERY;
          }
        });
  }
}

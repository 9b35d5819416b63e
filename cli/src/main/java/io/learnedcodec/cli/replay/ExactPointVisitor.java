// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import java.io.IOException;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.util.ArrayUtil;

/** Visits the documents at one point, comparing bytes the way Lucene's point queries do. */
final class ExactPointVisitor implements PointValues.IntersectVisitor {
  private final byte[] point;
  private final int width;
  private final ArrayUtil.ByteArrayComparator order;
  private long sum;

  private ExactPointVisitor(byte[] point, int width) {
    this.point = point;
    this.width = width;
    this.order = ArrayUtil.getUnsignedComparator(width);
  }

  /** A sum over the documents at {@code point} that does not depend on the order of visits. */
  static long sumDocs(PointValues values, byte[] point) throws IOException {
    ExactPointVisitor visitor = new ExactPointVisitor(point, values.getBytesPerDimension());
    values.intersect(visitor);
    return visitor.sum;
  }

  @Override
  public void visit(int doc) {
    sum += doc + 1L;
  }

  @Override
  public void visit(int doc, byte[] value) {
    for (int offset = 0; offset < point.length; offset += width) {
      if (order.compare(value, offset, point, offset) != 0) {
        return;
      }
    }
    visit(doc);
  }

  @Override
  public Relation compare(byte[] min, byte[] max) {
    boolean inside = true;
    for (int offset = 0; offset < point.length; offset += width) {
      int below = order.compare(min, offset, point, offset);
      int above = order.compare(max, offset, point, offset);
      if (below > 0 || above < 0) {
        return Relation.CELL_OUTSIDE_QUERY;
      }
      inside &= below == 0 && above == 0;
    }
    return inside ? Relation.CELL_INSIDE_QUERY : Relation.CELL_CROSSES_QUERY;
  }
}

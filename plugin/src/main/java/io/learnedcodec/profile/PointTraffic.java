// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import java.util.Arrays;
import org.apache.lucene.util.BytesRef;

/**
 * The boxes asked of one point field, ordered by the bytes of their lower corner. Both corners are
 * inclusive and packed as Lucene packs points. An exact lookup is a box whose corners are equal.
 *
 * @lucene.internal
 */
public final class PointTraffic extends Traffic {
  static final PointTraffic EMPTY = new PointTraffic(FieldKey.terms(""), KeyTable.EMPTY);

  private final FieldKey field;

  PointTraffic(FieldKey field, KeyTable table) {
    super(table);
    this.field = field;
  }

  /** The number of dimensions of every box, or 0 if there is none. */
  public int numDims() {
    return field.numDims();
  }

  /** The width of a dimension, or 0 if there is no box. */
  public int bytesPerDim() {
    return field.bytesPerDim();
  }

  /** Whether the boxes apply to such points. They do not once a field's type has changed. */
  public boolean fits(int numIndexDims, int bytesPerDim) {
    return numDims() == numIndexDims && bytesPerDim() == bytesPerDim;
  }

  /** A copy of the lower corner of box {@code i}. */
  public byte[] lower(int i) {
    return corner(i, 0);
  }

  /** A copy of the upper corner of box {@code i}. */
  public byte[] upper(int i) {
    return corner(i, field.pointBytes());
  }

  /** Whether box {@code i} is a single point. */
  public boolean isExact(int i) {
    BytesRef box = table.key(i);
    int middle = box.offset + field.pointBytes();
    return Arrays.equals(box.bytes, box.offset, middle, box.bytes, middle, box.offset + box.length);
  }

  private byte[] corner(int i, int offset) {
    BytesRef box = table.key(i);
    int from = box.offset + offset;
    return Arrays.copyOfRange(box.bytes, from, from + field.pointBytes());
  }
}

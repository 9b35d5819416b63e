// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.BytesRef;

/**
 * The boxes that queries look up in one point field, ordered by the bytes of their lower corners.
 *
 * <p>A <em>box</em> is the range of a {@code PointRangeQuery}, in one or more dimensions. Both
 * corners are inclusive and packed as Lucene packs points. An exact lookup is a box whose corners
 * are equal.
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

  /** The number of bytes in each dimension, or 0 if there is no box. */
  public int bytesPerDim() {
    return field.bytesPerDim();
  }

  /**
   * Returns true if the boxes have these dimensions. They may not if the field's type has changed
   * since they were learned.
   */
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

  /**
   * One box of a sample.
   *
   * @param box the index of the box
   * @param probability the share of the field's lookups that it represents
   */
  public record Share(int box, double probability) {}

  /**
   * Returns a sample of at most {@code limit} boxes. A box whose probability is at least {@code 1 /
   * limit} is always included, with that probability. The others are sampled systematically: one is
   * taken each time their cumulative probability grows by {@code 1 / limit}.
   */
  public List<Share> sample(int limit) {
    double step = size() <= limit ? 0 : 1.0 / limit;
    List<Share> sample = new ArrayList<>();
    double skipped = 0;
    for (int box = 0; box < size(); box++) {
      double probability = probability(box);
      if (probability >= step) {
        sample.add(new Share(box, probability));
      } else {
        skipped += probability;
        if (skipped >= step) {
          skipped -= step;
          sample.add(new Share(box, step));
        }
      }
    }
    return sample;
  }

  private byte[] corner(int i, int offset) {
    BytesRef box = table.key(i);
    int from = box.offset + offset;
    return Arrays.copyOfRange(box.bytes, from, from + field.pointBytes());
  }
}

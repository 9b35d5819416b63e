// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.field;

import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.lucene.util.NumericUtils;

/**
 * The number types of a {@code MultiPointField}. Each maps its values to consecutive longs in sort
 * order, so an exclusive bound becomes an inclusive one by adding or subtracting 1.
 *
 * @lucene.internal
 */
public enum Coordinate {
  INT(Integer.BYTES, Integer.MIN_VALUE, Integer.MAX_VALUE),
  LONG(Long.BYTES, Long.MIN_VALUE, Long.MAX_VALUE),
  FLOAT(
      Float.BYTES,
      NumericUtils.floatToSortableInt(Float.NEGATIVE_INFINITY),
      NumericUtils.floatToSortableInt(Float.POSITIVE_INFINITY)),
  DOUBLE(
      Double.BYTES,
      NumericUtils.doubleToSortableLong(Double.NEGATIVE_INFINITY),
      NumericUtils.doubleToSortableLong(Double.POSITIVE_INFINITY));

  // Java's parsers also take NaN, hexadecimal, and a trailing f or d.
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(Infinity|(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?)");

  public final int bytes;
  public final long min;
  public final long max;

  Coordinate(int bytes, long min, long max) {
    this.bytes = bytes;
    this.min = min;
    this.max = max;
  }

  /** Throws NumberFormatException for anything but a number that the type can hold. */
  public long parse(String text) {
    // Adding zero turns -0.0 into 0.0, which would otherwise be two different points.
    long sortable =
        switch (this) {
          case INT -> Integer.parseInt(text);
          case LONG -> Long.parseLong(text);
          case FLOAT -> NumericUtils.floatToSortableInt(Float.parseFloat(text) + 0.0f);
          case DOUBLE -> NumericUtils.doubleToSortableLong(Double.parseDouble(text) + 0.0);
        };
    if (this == FLOAT || this == DOUBLE) {
      boolean overflowed = (sortable == min || sortable == max) && !text.endsWith("Infinity");
      if (overflowed || !DECIMAL.matcher(text).matches()) {
        throw new NumberFormatException(text);
      }
    }
    return sortable;
  }

  public String format(long sortable) {
    return switch (this) {
      case INT, LONG -> Long.toString(sortable);
      case FLOAT -> Float.toString(NumericUtils.sortableIntToFloat((int) sortable));
      case DOUBLE -> Double.toString(NumericUtils.sortableLongToDouble(sortable));
    };
  }

  /** Packs a point as Lucene's own point fields of this type do. */
  public byte[] pack(long[] point) {
    byte[] packed = new byte[point.length * bytes];
    for (int dim = 0; dim < point.length; dim++) {
      if (bytes == Integer.BYTES) {
        NumericUtils.intToSortableBytes((int) point[dim], packed, dim * bytes);
      } else {
        NumericUtils.longToSortableBytes(point[dim], packed, dim * bytes);
      }
    }
    return packed;
  }

  public long unpack(byte[] packed, int offset) {
    return bytes == Integer.BYTES
        ? NumericUtils.sortableBytesToInt(packed, offset)
        : NumericUtils.sortableBytesToLong(packed, offset);
  }

  /** The type's name in a schema. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

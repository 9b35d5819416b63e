// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.inspect;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Figures;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.FloatPoint;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.geo.GeoEncodingUtils;

/** How a field's points are packed into bytes, which an index does not record. */
enum PointType {
  INT(Integer.BYTES),
  LONG(Long.BYTES),
  FLOAT(Float.BYTES),
  DOUBLE(Double.BYTES),
  DATE(Long.BYTES),
  LATLON(Integer.BYTES);

  /** Lucene keeps a coordinate to about a centimetre. */
  private static final int DEGREE_DECIMALS = 7;

  private final int width;

  PointType(int width) {
    this.width = width;
  }

  /** The types that a field of this shape could have. */
  static List<PointType> fitting(int dims, int width) {
    return Stream.of(values()).filter(t -> t.width == width && (t != LATLON || dims == 2)).toList();
  }

  /** Packs a point given as one value for each dimension, with commas between. */
  byte[] parse(String text, int dims) {
    String[] values = text.split(",", -1);
    if (values.length != dims) {
      throw new CliException(
          "--point needs "
              + Figures.count(dims, "value", "values, with commas between,")
              + " for this field");
    }
    byte[] point = new byte[dims * width];
    for (int dim = 0; dim < dims; dim++) {
      try {
        encode(values[dim].strip(), dim, point);
      } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
        String example = this == DATE ? ", such as 2024-05-31T00:00:00Z" : "";
        throw new CliException("'" + values[dim] + "' is not a valid " + this + example, e);
      }
    }
    return point;
  }

  private void encode(String value, int dim, byte[] point) {
    int at = dim * width;
    switch (this) {
      case INT -> IntPoint.encodeDimension(Integer.parseInt(value), point, at);
      case LONG -> LongPoint.encodeDimension(Long.parseLong(value), point, at);
      case FLOAT -> FloatPoint.encodeDimension(Float.parseFloat(value), point, at);
      case DOUBLE -> DoublePoint.encodeDimension(Double.parseDouble(value), point, at);
      case DATE -> LongPoint.encodeDimension(Instant.parse(value).toEpochMilli(), point, at);
      case LATLON -> {
        double degrees = Double.parseDouble(value);
        IntPoint.encodeDimension(
            dim == 0
                ? GeoEncodingUtils.encodeLatitude(degrees)
                : GeoEncodingUtils.encodeLongitude(degrees),
            point,
            at);
      }
    }
  }

  String format(byte[] point) {
    StringJoiner text = new StringJoiner(",");
    for (int at = 0; at < point.length; at += width) {
      text.add(
          switch (this) {
            case INT -> Integer.toString(IntPoint.decodeDimension(point, at));
            case LONG -> Long.toString(LongPoint.decodeDimension(point, at));
            case FLOAT -> Float.toString(FloatPoint.decodeDimension(point, at));
            case DOUBLE -> Double.toString(DoublePoint.decodeDimension(point, at));
            case DATE -> Instant.ofEpochMilli(LongPoint.decodeDimension(point, at)).toString();
            case LATLON ->
                Figures.fixed(
                    at == 0
                        ? GeoEncodingUtils.decodeLatitude(point, at)
                        : GeoEncodingUtils.decodeLongitude(point, at),
                    DEGREE_DECIMALS);
          });
    }
    return text.toString();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

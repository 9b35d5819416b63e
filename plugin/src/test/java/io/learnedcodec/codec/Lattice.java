// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.apache.lucene.geo.Circle;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Line;
import org.apache.lucene.geo.Point;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.geo.XYCircle;
import org.apache.lucene.geo.XYGeometry;
import org.apache.lucene.geo.XYLine;
import org.apache.lucene.geo.XYPoint;
import org.apache.lucene.geo.XYPolygon;
import org.apache.lucene.geo.XYRectangle;

/**
 * Shapes whose corners lie on a small grid somewhere on earth, with cells of centimetres up to
 * hundreds of kilometres. Many points then lie exactly on an edge, where geometry is least sure.
 */
final class Lattice {
  private static final int SIDE = 40;
  private static final double METRES_PER_DEGREE = 111_195;

  /** Halving this gives steps that Lucene's encoding of degrees holds exactly. */
  private static final double MAX_STEP = 45.0 / 32;

  private final Random random;
  private final double step;
  private final double south;
  private final double west;

  Lattice(long seed, double leastMetres) {
    random = new Random(seed);
    int halvings = Math.getExponent(MAX_STEP * METRES_PER_DEGREE / leastMetres);
    step = Math.scalb(MAX_STEP, -random.nextInt(halvings + 1));
    south = GeoEncodingUtils.decodeLatitude(GeoEncodingUtils.encodeLatitude(start(89)));
    west = GeoEncodingUtils.decodeLongitude(GeoEncodingUtils.encodeLongitude(start(180)));
  }

  private double start(double limit) {
    double room = 2 * limit - SIDE * step;
    return -limit + room * (random.nextInt(4) == 0 ? random.nextInt(2) : random.nextDouble());
  }

  double lat() {
    return south + step * random.nextInt(SIDE);
  }

  double lon() {
    return west + step * random.nextInt(SIDE);
  }

  double metres() {
    return step * METRES_PER_DEGREE * (1 + random.nextInt(SIDE / 2));
  }

  Point point() {
    return new Point(lat(), lon());
  }

  /** One in eight goes the long way round, over the dateline. */
  Rectangle box() {
    double[] lats = {lat(), lat()};
    double[] lons = {lon(), lon()};
    Arrays.sort(lats);
    Arrays.sort(lons);
    int first = random.nextInt(8) == 0 ? 1 : 0;
    return new Rectangle(lats[0], lats[1], lons[first], lons[1 - first]);
  }

  /** A kite, which is never flat and never crosses itself. */
  Polygon polygon() {
    int row = SIDE / 4 + random.nextInt(SIDE / 2);
    int column = SIDE / 4 + random.nextInt(SIDE / 2);
    double[] rows = {row - reach(), row, row + reach(), row, 0};
    double[] columns = {column, column + reach(), column, column - reach(), column};
    rows[4] = rows[0];
    return new Polygon(map(rows, at -> south + step * at), map(columns, at -> west + step * at));
  }

  private int reach() {
    return 1 + random.nextInt(SIDE / 4);
  }

  Line line() {
    Polygon kite = polygon();
    return new Line(Arrays.copyOf(kite.getPolyLats(), 3), Arrays.copyOf(kite.getPolyLons(), 3));
  }

  LatLonGeometry geometry() {
    return switch (random.nextInt(5)) {
      case 0 -> point();
      case 1 -> box();
      case 2 -> line();
      case 3 -> polygon();
      default -> new Circle(lat(), lon(), metres());
    };
  }

  /** In tenths of a cell, which floats cannot hold exactly. */
  float coordinate() {
    return random.nextInt(SIDE) / 10f;
  }

  XYPolygon flatPolygon() {
    Polygon kite = polygon();
    return new XYPolygon(flatten(kite.getPolyLons(), west), flatten(kite.getPolyLats(), south));
  }

  XYLine flatLine() {
    Line line = line();
    return new XYLine(flatten(line.getLons(), west), flatten(line.getLats(), south));
  }

  XYGeometry flatGeometry() {
    float x = coordinate();
    float y = coordinate();
    return switch (random.nextInt(5)) {
      case 0 -> new XYPoint(x, y);
      case 1 -> new XYRectangle(x, x + coordinate(), y, y + coordinate());
      case 2 -> flatLine();
      case 3 -> flatPolygon();
      default -> new XYCircle(x, y, reach() / 10f);
    };
  }

  private float[] flatten(double[] degrees, double origin) {
    float[] flat = new float[degrees.length];
    for (int i = 0; i < flat.length; i++) {
      flat[i] = Math.round((degrees[i] - origin) / step) / 10f;
    }
    return flat;
  }

  private static double[] map(double[] values, DoubleUnaryOperator function) {
    return Arrays.stream(values).map(function).toArray();
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import io.learnedcodec.compat.TestApi;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.LatLonShape;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.document.XYShape;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Line;
import org.apache.lucene.geo.Point;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.geo.XYGeometry;
import org.apache.lucene.geo.XYLine;
import org.apache.lucene.sandbox.document.LatLonBoundingBox;
import org.apache.lucene.search.Query;
import org.apache.lucene.spatial.SpatialStrategy;
import org.apache.lucene.spatial.bbox.BBoxStrategy;
import org.apache.lucene.spatial.query.SpatialArgs;
import org.apache.lucene.spatial.query.SpatialOperation;
import org.apache.lucene.spatial.vector.PointVectorStrategy;
import org.apache.lucene.spatial3d.Geo3DPoint;
import org.apache.lucene.spatial3d.geom.PlanetModel;
import org.locationtech.spatial4j.context.SpatialContext;
import org.locationtech.spatial4j.shape.Shape;
import org.locationtech.spatial4j.shape.ShapeFactory;

/** Every query on places and shapes in Lucene's modules answers as it does on a stock index. */
public class ShapeQueriesTest extends BasePointQueriesTestCase {
  private static final ShapeFactory SPATIAL4J = SpatialContext.GEO.getShapeFactory();

  private Lattice grid;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    grid = new Lattice(random().nextLong(), 0.01);
  }

  /** Lucene has no WITHIN for lines. */
  private static QueryRelation relation(boolean isLine) {
    QueryRelation relation = RandomPicks.randomFrom(random(), QueryRelation.values());
    return isLine && relation == QueryRelation.WITHIN ? QueryRelation.INTERSECTS : relation;
  }

  private List<Field> place() {
    return place(grid.point());
  }

  private static List<Field> place(Point at) {
    return List.of(
        new LatLonPoint(FIELD, at.getLat(), at.getLon()),
        new LatLonDocValuesField(FIELD, at.getLat(), at.getLon()));
  }

  public void testLatLonPointInABoxOrACircle() throws IOException {
    assertSameHits(
        this::place,
        () -> {
          Rectangle box = grid.box();
          return oneOf(
              () -> LatLonPoint.newBoxQuery(FIELD, box.minLat, box.maxLat, box.minLon, box.maxLon),
              () -> LatLonPoint.newDistanceQuery(FIELD, grid.lat(), grid.lon(), grid.metres()));
        });
  }

  public void testLatLonPointAgainstAnyGeometry() throws IOException {
    assertSameHits(
        this::place,
        () -> {
          LatLonGeometry shape = grid.geometry();
          return LatLonPoint.newGeometryQuery(FIELD, relation(shape instanceof Line), shape);
        });
  }

  public void testNearestLatLonPoints() throws IOException {
    assertSameAnswers(
        this::place,
        () -> {
          Point at = grid.point();
          int hits = 1 + random().nextInt(40);
          return searcher ->
              Arrays.toString(
                  TestApi.nearest(searcher, FIELD, at.getLat(), at.getLon(), hits).scoreDocs);
        });
  }

  /** Lucene may skip a hit that is within a metre of the last, so the places lie far apart. */
  public void testScoresByDistance() throws IOException {
    assertSameAnswers(
        () -> place(new Point(random().nextDouble(-80, 80), random().nextDouble(-180, 180))),
        () -> {
          Query near = LatLonPoint.newDistanceFeatureQuery(FIELD, 2, grid.lat(), grid.lon(), 1e5);
          int hits = 1 + random().nextInt(40);
          return searcher -> Arrays.toString(searcher.search(near, hits).scoreDocs);
        });
  }

  public void testXYPoint() throws IOException {
    assertSameHits(
        () -> List.of(new XYPointField(FIELD, grid.coordinate(), grid.coordinate())),
        () -> XYPointField.newGeometryQuery(FIELD, grid.flatGeometry()));
  }

  public void testLatLonShape() throws IOException {
    assertSameHits(
        () ->
            List.<Field>of(
                ShapeQueriesTest.<Field[]>oneOf(
                    () -> LatLonShape.createIndexableFields(FIELD, grid.lat(), grid.lon()),
                    () -> LatLonShape.createIndexableFields(FIELD, grid.line()),
                    () -> LatLonShape.createIndexableFields(FIELD, grid.polygon()))),
        () -> {
          LatLonGeometry shape = grid.geometry();
          return LatLonShape.newGeometryQuery(FIELD, relation(shape instanceof Line), shape);
        });
  }

  public void testXYShape() throws IOException {
    assertSameHits(
        () ->
            List.<Field>of(
                ShapeQueriesTest.<Field[]>oneOf(
                    () ->
                        XYShape.createIndexableFields(FIELD, grid.coordinate(), grid.coordinate()),
                    () -> XYShape.createIndexableFields(FIELD, grid.flatLine()),
                    () -> XYShape.createIndexableFields(FIELD, grid.flatPolygon()))),
        () -> {
          XYGeometry shape = grid.flatGeometry();
          return XYShape.newGeometryQuery(FIELD, relation(shape instanceof XYLine), shape);
        });
  }

  /** Makes a field or a query from the corners of a box. */
  private interface OfCorners<T> {
    T of(String field, double minLat, double minLon, double maxLat, double maxLon);
  }

  private <T> T ofBox(OfCorners<T> factory) {
    Rectangle box = grid.box();
    return box.crossesDateline()
        ? ofBox(factory)
        : factory.of(FIELD, box.minLat, box.minLon, box.maxLat, box.maxLon);
  }

  public void testLatLonBoundingBox() throws IOException {
    assertSameHits(
        () -> List.of(ofBox(LatLonBoundingBox::new)),
        () ->
            oneOf(
                () -> ofBox(LatLonBoundingBox::newIntersectsQuery),
                () -> ofBox(LatLonBoundingBox::newWithinQuery),
                () -> ofBox(LatLonBoundingBox::newContainsQuery),
                () -> ofBox(LatLonBoundingBox::newCrossesQuery)));
  }

  public void testGeo3DPoint() throws IOException {
    // Geo3D refuses to make shapes that are much smaller.
    grid = new Lattice(random().nextLong(), 100);
    PlanetModel earth = PlanetModel.WGS84;
    assertSameHits(
        () -> List.of(new Geo3DPoint(FIELD, grid.lat(), grid.lon())),
        () -> {
          Rectangle box = grid.box();
          Line path = grid.line();
          return oneOf(
              () ->
                  Geo3DPoint.newDistanceQuery(FIELD, earth, grid.lat(), grid.lon(), grid.metres()),
              () ->
                  Geo3DPoint.newBoxQuery(
                      FIELD, earth, box.minLat, box.maxLat, box.minLon, box.maxLon),
              () -> Geo3DPoint.newPolygonQuery(FIELD, earth, grid.polygon()),
              () -> Geo3DPoint.newLargePolygonQuery(FIELD, earth, grid.polygon()),
              () ->
                  Geo3DPoint.newPathQuery(
                      FIELD, path.getLats(), path.getLons(), grid.metres() / 9, earth));
        });
  }

  private Shape spatialBox() {
    Rectangle box = grid.box();
    return SPATIAL4J.rect(box.minLon, box.maxLon, box.minLat, box.maxLat);
  }

  private static void assertSameHits(
      SpatialStrategy strategy,
      Supplier<Shape> indexed,
      Supplier<Shape> asked,
      SpatialOperation... operations)
      throws IOException {
    assertSameHits(
        () -> List.of(strategy.createIndexableFields(indexed.get())),
        () ->
            strategy.makeQuery(
                new SpatialArgs(RandomPicks.randomFrom(random(), operations), asked.get())));
  }

  public void testBBoxStrategy() throws IOException {
    assertSameHits(
        BBoxStrategy.newInstance(SpatialContext.GEO, FIELD),
        this::spatialBox,
        this::spatialBox,
        SpatialOperation.Intersects,
        SpatialOperation.IsWithin,
        SpatialOperation.Contains,
        SpatialOperation.IsEqualTo,
        SpatialOperation.IsDisjointTo);
  }

  public void testPointVectorStrategy() throws IOException {
    assertSameHits(
        PointVectorStrategy.newInstance(SpatialContext.GEO, FIELD),
        () -> SPATIAL4J.pointLatLon(grid.lat(), grid.lon()),
        () -> SPATIAL4J.circle(grid.lon(), grid.lat(), grid.metres() / 1e6),
        SpatialOperation.Intersects);
  }
}

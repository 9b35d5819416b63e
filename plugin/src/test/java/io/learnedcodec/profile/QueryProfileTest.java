// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.geo.XYEncodingUtils;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.tests.util.RamUsageTester;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

class QueryProfileTest {
  private static final Duration DAY = Duration.ofDays(1);

  private static Query term(String text) {
    return new TermQuery(new Term("f", text));
  }

  private static QueryProfile of(Query query) {
    return QueryProfile.builder().add(query, 1).build();
  }

  private static Map<String, Double> weights(QueryProfile profile) {
    TermTraffic traffic = profile.terms("f");
    Map<String, Double> weights = new TreeMap<>();
    for (int i = 0; i < traffic.size(); i++) {
      weights.put(traffic.term(i).utf8ToString(), traffic.weight(i));
    }
    return weights;
  }

  @Test
  void findsTermsThroughAnyNesting() {
    Query set = new TermInSetQuery("f", List.of(new BytesRef("d"), new BytesRef("e")));
    Query query =
        new BooleanQuery.Builder()
            .add(new BoostQuery(new PhraseQuery("f", "a", "b"), 2), Occur.MUST)
            .add(new ConstantScoreQuery(term("c")), Occur.MUST_NOT)
            .add(new DisjunctionMaxQuery(List.of(set, term("a")), 0), Occur.SHOULD)
            .add(new WildcardQuery(new Term("f", "z*")), Occur.FILTER)
            .build();
    assertEquals(Map.of("a", 2.0, "b", 1.0, "c", 1.0, "d", 1.0, "e", 1.0), weights(of(query)));
  }

  @Test
  void ignoresWhatIsAnsweredFromDocValues() {
    List<BytesRef> terms = List.of(new BytesRef("a"), new BytesRef("b"));
    Query docValues = SortedSetDocValuesField.newSlowSetQuery("f", terms);
    assertTrue(of(docValues).isEmpty());
    Query either = new IndexOrDocValuesQuery(new TermInSetQuery("f", terms), docValues);
    assertEquals(Map.of("a", 1.0, "b", 1.0), weights(of(either)));
  }

  @Test
  void countsARequestOnceWhateverItsWeightAndRepeats() {
    QueryProfile.Builder builder = QueryProfile.builder();
    builder.addRequest(List.of(term("a"), term("a")), 100).add(term("a"), 1);
    builder.addRequests(List.of(term("b")), 7, 7);
    TermTraffic traffic = builder.build().terms("f");
    assertEquals(2, traffic.requests(0));
    assertEquals(7, traffic.requests(1));
    assertEquals(201.0 / 208, traffic.probability(0), 1e-12);
  }

  @Test
  void findsPointValuesSetsAndRanges() {
    PointTraffic traffic =
        QueryProfile.builder()
            .add(LongField.newExactQuery("p", 1), 1)
            .add(LongPoint.newSetQuery("p", 1, 2), 1)
            .add(LongField.newRangeQuery("p", 5, 9), 1)
            .add(LongPoint.newRangeQuery("p", 9, 5), 1)
            .build()
            .points("p");
    assertEquals(3, traffic.size());
    assertEquals(1.5, traffic.entropy(), 1e-12);
    assertTrue(traffic.fits(1, Long.BYTES) && traffic.isExact(0) && traffic.isExact(1));
    assertFalse(traffic.isExact(2));
    assertArrayEquals(LongPoint.pack(5).bytes, traffic.lower(2));
    assertArrayEquals(LongPoint.pack(9).bytes, traffic.upper(2));
  }

  @Test
  void followsTheHeavierShapeOfAFieldThatChangedType() {
    QueryProfile.Builder builder = QueryProfile.builder().add(IntPoint.newExactQuery("p", 1), 2);
    builder.add(LongPoint.newExactQuery("p", 1), 1);
    assertTrue(builder.build().points("p").fits(1, Integer.BYTES));
    builder.add(LongPoint.newExactQuery("p", 1), 2);
    assertTrue(builder.build().points("p").fits(1, Long.BYTES));
  }

  private static void assertBox(Rectangle expected, PointTraffic traffic, int i) {
    assertEquals(expected.minLat, GeoEncodingUtils.decodeLatitude(traffic.lower(i), 0), 1e-3);
    assertEquals(expected.maxLat, GeoEncodingUtils.decodeLatitude(traffic.upper(i), 0), 1e-3);
    assertEquals(expected.minLon, GeoEncodingUtils.decodeLongitude(traffic.lower(i), 4), 1e-3);
    assertEquals(expected.maxLon, GeoEncodingUtils.decodeLongitude(traffic.upper(i), 4), 1e-3);
  }

  @Test
  void learnsTheBoundingBoxOfACircleOrPolygon() {
    PointTraffic circle = of(LatLonPoint.newDistanceQuery("g", 48, 11, 20_000)).points("g");
    assertEquals(1, circle.size());
    assertBox(Rectangle.fromPointDistance(48, 11, 20_000), circle, 0);

    Polygon triangle = new Polygon(new double[] {1, 1, 4, 1}, new double[] {2, 6, 3, 2});
    PointTraffic polygon = of(LatLonPoint.newPolygonQuery("g", triangle)).points("g");
    assertBox(new Rectangle(1, 4, 2, 6), polygon, 0);

    PointTraffic plane = of(XYPointField.newDistanceQuery("xy", 10, 20, 2)).points("xy");
    assertEquals(8, XYEncodingUtils.decode(plane.lower(0), 0), 1e-3);
    assertEquals(22, XYEncodingUtils.decode(plane.upper(0), 4), 1e-3);
  }

  @Test
  void learnsTwoBoxesFromACircleOverTheDateline() {
    PointTraffic traffic = of(LatLonPoint.newDistanceQuery("g", 0, 180, 50_000)).points("g");
    Rectangle box = Rectangle.fromPointDistance(0, 180, 50_000);
    assertEquals(2, traffic.size());
    assertBox(new Rectangle(box.minLat, box.maxLat, -180, box.maxLon), traffic, 0);
    assertBox(new Rectangle(box.minLat, box.maxLat, box.minLon, 180), traffic, 1);
  }

  @Test
  void staysWithinItsMemoryAndKeepsTheHotKeys() {
    int cap = 200_000;
    QueryProfile.Builder builder = QueryProfile.builder().maxBytes(cap);
    for (int i = 0; i < 60_000; i++) {
      builder.add(term("cold-" + i + "x".repeat(i % 997 == 0 ? 30_000 : 0)), 1);
      builder.add(new TermQuery(new Term("dynamic-" + i, "t")), 1);
      if (i % 50 == 0) {
        builder.add(term(i < 30_000 ? "early" : "late"), 1);
      }
      if (i % 5_001 == 0) {
        assertTrue(RamUsageTester.ramUsed(builder) <= cap);
      }
    }
    QueryProfile profile = builder.build();
    assertEquals(600, weights(profile).get("early"));
    assertEquals(600, weights(profile).get("late"));
    assertEquals(61_200, profile.terms("f").totalWeight());
    assertTrue(profile.ramBytesUsed() < cap);
  }

  @Test
  void halvesWeightsEachHalfLifeAndForgetsInTheEnd() {
    QueryProfile.Builder builder = QueryProfile.builder().decayTo(1, DAY).add(term("old"), 4);
    builder.decayTo(1 + 2 * DAY.toMillis(), DAY).add(term("new"), 3).decayTo(5, DAY);
    assertEquals(Map.of("old", 1.0, "new", 3.0), weights(builder.build()));
    assertEquals(4, builder.build().requests());
    builder.decayTo(1 + 13 * DAY.toMillis(), DAY);
    assertEquals(Set.of("new"), weights(builder.build()).keySet());
  }

  @Test
  void addsProfilesUpAndNamesThemByContent() {
    QueryProfile sum = QueryProfile.builder().addAll(of(term("a"))).addAll(of(term("a"))).build();
    QueryProfile.Builder twice = QueryProfile.builder().add(term("a"), 1).add(term("a"), 1);
    assertEquals(twice.build().id(), sum.id());
    assertNotEquals(of(term("a")).id(), sum.id());
    assertEquals("none", QueryProfile.builder().add(term("a"), 0).build().id());
  }

  @Test
  void rejectsWeightsThatAreNoFrequencyAndSurvivesHugeOnes() {
    for (double bad : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThrows(
          IllegalArgumentException.class, () -> QueryProfile.builder().add(term("a"), bad));
    }
    QueryProfile.Builder builder = QueryProfile.builder();
    builder.add(term("a"), Double.MAX_VALUE).add(term("b"), Double.MAX_VALUE);
    assertEquals(0.5, builder.build().terms("f").probability(0));
  }
}

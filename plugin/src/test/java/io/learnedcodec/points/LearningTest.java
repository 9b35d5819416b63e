// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import static io.learnedcodec.points.Segment.FIELD;
import static io.learnedcodec.profile.KeyQueries.boxQuery;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.profile.PointTraffic;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.tests.util.TestUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a profile does to the shape of a tree. */
class LearningTest {
  private static final int POINTS = 1 << 15;
  private static final int ROOMY = 1 << 25;
  private static final int CRAMPED = 1 << 18;

  private final Random random = new Random(7);

  private List<byte[]> randomPoints(int dims, int count) {
    return Stream.generate(() -> IntPoint.pack(random.ints(dims, 0, 1 << 28).toArray()).bytes)
        .limit(count)
        .toList();
  }

  private static QueryProfile zipf(int dims, List<byte[]> asked) {
    QueryProfile.Builder profile = QueryProfile.builder();
    for (int i = 0; i < asked.size(); i++) {
      profile.add(boxQuery(FIELD, dims, asked.get(i), asked.get(i)), 1e5 / Math.pow(i + 1, 1.25));
    }
    return profile.build();
  }

  private static Codec codec(QueryProfile profile, long heapBytes) {
    return new PointsTestCodec(new LearnedPointsFormat(segment -> profile, heapBytes));
  }

  private static void assertBelow(double limit, double actual) {
    assertTrue(actual < limit, actual + " is not below " + limit);
  }

  @ParameterizedTest
  @CsvSource({"1," + ROOMY, "1," + CRAMPED, "2," + ROOMY, "2," + CRAMPED, "5," + ROOMY})
  void mergeMovesNewHotPointsUpAndOldOnesDown(int dims, long heapBytes) throws IOException {
    List<byte[]> points = randomPoints(dims, POINTS);
    QueryProfile old = zipf(dims, points.subList(0, 100));
    QueryProfile current = zipf(dims, points.subList(100, 200));
    try (Segment before = Segment.flush(codec(old, heapBytes), dims, points);
        Segment after = before.rewrite(codec(current, heapBytes))) {
      PointTraffic hot = current.points(FIELD);
      assertBelow(before.expectedSteps(hot) / 2, after.expectedSteps(hot));
      assertBelow(hot.entropy() + 3, after.expectedSteps(hot));
      PointTraffic wasHot = old.points(FIELD);
      assertBelow(after.expectedSteps(wasHot) / 2, before.expectedSteps(wasHot));
      List<String> path = after.path(points.get(100));
      assertTrue(path.get(path.size() - 1).startsWith("found without a scan"), path::toString);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void oftenAskedAbsentPointsAreRejectedEarly(int dims) throws IOException {
    List<byte[]> absent = randomPoints(dims, 100);
    QueryProfile profile = zipf(dims, absent);
    try (Segment segment =
        Segment.flush(new PointsTestCodec(profile), dims, randomPoints(dims, POINTS))) {
      PointTraffic traffic = profile.points(FIELD);
      assertBelow(traffic.entropy() + 2, segment.expectedSteps(traffic));
      List<String> path = segment.path(absent.get(0));
      assertTrue(path.get(path.size() - 1).startsWith("absent"), path::toString);
    }
  }

  @Test
  void pathNeverCallsAPointAbsentThatIsInALargeLeaf() throws IOException {
    // The slices of a large leaf are sorted by value, so their boxes overlap.
    List<byte[]> distinct =
        IntStream.range(0, 63).mapToObj(i -> IntPoint.pack(i / 3, i % 3).bytes).toList();
    List<byte[]> points =
        distinct.stream().flatMap(point -> Collections.nCopies(300, point).stream()).toList();
    try (Segment segment = Segment.flush(new PointsTestCodec(), 2, points)) {
      for (byte[] point : distinct) {
        List<String> path = segment.path(point);
        assertTrue(path.get(path.size() - 1).startsWith("found without a scan"), path::toString);
      }
    }
  }

  @Test
  void hotRangesGetTheirOwnNodesAndNeedNoScan() throws IOException {
    List<List<byte[]>> ranges =
        random
            .ints(20, 0, 1 << 28)
            .mapToObj(
                from -> List.of(IntPoint.pack(from).bytes, IntPoint.pack(from + 999_999).bytes))
            .toList();
    QueryProfile.Builder profile = QueryProfile.builder();
    ranges.forEach(range -> profile.add(boxQuery(FIELD, 1, range.get(0), range.get(1)), 100));
    try (Segment segment =
        Segment.flush(new PointsTestCodec(profile.build()), 1, randomPoints(1, POINTS))) {
      for (List<byte[]> range : ranges) {
        BoxWalk walk = new BoxWalk(segment.values(), range.get(0), range.get(1));
        assertEquals(List.of(), walk.scans());
        assertBelow(10, walk.steps());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1," + ROOMY, "1," + CRAMPED, "2," + ROOMY, "2," + CRAMPED, "8," + ROOMY})
  void hostileProfileLeavesDepthLogarithmic(int dims, long heapBytes) throws IOException {
    List<byte[]> points = randomPoints(dims, POINTS);
    Codec hostile = new PointsTestCodec(new PredictingFormat(Prediction.HOSTILE, heapBytes, 1));
    try (Segment flushed = Segment.flush(hostile, dims, points);
        Segment merged = flushed.rewrite(hostile)) {
      int log = Integer.numberOfTrailingZeros(POINTS);
      assertBelow(log + TreePlanner.MAX_EXTRA_DEPTH + 2, flushed.layout().depth());
      assertBelow(log + TreePlanner.MAX_EXTRA_DEPTH + 2, merged.layout().depth());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void wrongProfileCostsOtherPointsAFewSteps(int dims) throws IOException {
    List<byte[]> points = randomPoints(dims, POINTS);
    PointTraffic others = zipf(dims, points.subList(1000, 2000)).points(FIELD);
    try (Segment plain = Segment.flush(new PointsTestCodec(), dims, points);
        Segment misled = plain.rewrite(new PointsTestCodec(zipf(dims, points.subList(0, 1000))))) {
      assertBelow(plain.expectedSteps(others) + 5, misled.expectedSteps(others));
    }
  }

  @Test
  void trafficOfAnotherShapeIsIgnored() throws IOException {
    QueryProfile threeDims = zipf(3, randomPoints(3, 50));
    try (Segment plain = Segment.flush(new PointsTestCodec(), 2, randomPoints(2, 5000));
        Segment other = plain.rewrite(new PointsTestCodec(threeDims))) {
      assertEquals(
          Visits.values(plain.values().getPointTree()),
          Visits.values(other.values().getPointTree()));
      assertEquals(0, other.expectedSteps(threeDims.points(FIELD)));
      assertEquals(0, PointsLayout.stepsAfterRewrite(other.values(), threeDims.points(FIELD)));
      assertThrows(IllegalArgumentException.class, () -> other.path(new byte[12]));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1,0,20", "1,0,20000", "1,300000,2000", "1,90000000,200",
    "2,0,20", "2,0,20000", "2,2000000,2000", "2,90000000,200"
  })
  void rewriteEstimateIsNearTheRewriteAndPromisesNothingAfterIt(int dims, int side, int boxes)
      throws IOException {
    List<byte[]> points = randomPoints(dims, POINTS);
    QueryProfile.Builder builder = QueryProfile.builder();
    for (int i = 0; i < boxes; i++) {
      int[] upper = new int[dims];
      for (int dim = 0; dim < dims; dim++) {
        upper[dim] = IntPoint.decodeDimension(points.get(i), dim * Integer.BYTES) + side;
      }
      builder.add(boxQuery(FIELD, dims, points.get(i), IntPoint.pack(upper).bytes), 1e5 / (i + 1));
    }
    QueryProfile profile = builder.build();
    PointTraffic traffic = profile.points(FIELD);
    try (Segment stock = Segment.flush(TestUtil.getDefaultCodec(), dims, points);
        Segment plain = stock.rewrite(new PointsTestCodec());
        Segment learned = stock.rewrite(new PointsTestCodec(profile))) {
      assertNull(stock.layout());
      double actual = learned.expectedSteps(traffic);
      assertBelow(stock.expectedSteps(traffic) / 2, actual);
      for (Segment segment : List.of(stock, plain, learned)) {
        double estimate = PointsLayout.stepsAfterRewrite(segment.values(), traffic);
        boolean wideBoxInOurTree = side > 1 << 24 && segment == plain;
        assertBelow(wideBoxInOurTree ? plain.expectedSteps(traffic) + 1e-9 : 2 * actual, estimate);
        assertBelow(estimate / (segment == learned ? 0.95 : 0.7), actual);
      }
    }
  }
}

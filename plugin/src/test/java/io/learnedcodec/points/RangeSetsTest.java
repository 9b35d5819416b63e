// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import static io.learnedcodec.points.Segment.FIELD;
import static io.learnedcodec.profile.KeyQueries.boxQuery;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.points.sets.RangeSetEstimate;
import io.learnedcodec.profile.PointTraffic;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.DocBaseBitSetIterator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which wide ranges get range sets, and that the sets hold what the leaves do. */
class RangeSetsTest {
  /** More than one chunk of a set. */
  private static final int POINTS = 70_000;

  private static final int BOUND = 1_000_000;
  private static final int ROOMY = 1 << 25;
  private static final int CRAMPED = 1 << 19;

  private final Random random = new Random(2);

  private static List<byte[]> points(IntUnaryOperator valueOfDoc) {
    return IntStream.range(0, POINTS)
        .map(valueOfDoc)
        .mapToObj(v -> IntPoint.pack(v).bytes)
        .toList();
  }

  private List<byte[]> shuffled() {
    return points(doc -> random.nextInt(BOUND));
  }

  private static Query range(int lower, int upper) {
    return IntPoint.newRangeQuery(FIELD, lower, upper);
  }

  private static QueryProfile asking(Query... queries) {
    QueryProfile.Builder profile = QueryProfile.builder();
    for (Query query : queries) {
      profile.add(query, 10);
    }
    return profile.build();
  }

  /** Five bands, each of which starts where the last one ends. */
  private static QueryProfile bands() {
    return asking(
        IntStream.range(0, 5)
            .mapToObj(band -> range(band * BOUND / 5, (band + 1) * BOUND / 5))
            .toArray(Query[]::new));
  }

  private static Codec codec(QueryProfile profile, long heapBytes) {
    return new PointsTestCodec(new LearnedPointsFormat(segment -> profile, heapBytes));
  }

  /** Of the ids that a range takes, the share that comes from range sets. */
  private static double shareInSets(Segment segment, int lower, int upper) throws IOException {
    BoxWalk box =
        new BoxWalk(segment.values(), IntPoint.pack(lower).bytes, IntPoint.pack(upper).bytes);
    long[] singly = {0};
    long[] inSets = {0};
    segment
        .values()
        .intersect(
            new IntersectVisitor() {
              @Override
              public void visit(int doc) {
                singly[0]++;
              }

              @Override
              public void visit(DocIdSetIterator docs) {
                (docs instanceof DocBaseBitSetIterator ? inSets : singly)[0] += docs.cost();
              }

              @Override
              public void visit(int doc, byte[] value) {
                singly[0]++;
              }

              @Override
              public Relation compare(byte[] min, byte[] max) {
                return box.relate(min, max);
              }
            });
    return (double) inSets[0] / (inSets[0] + singly[0]);
  }

  private static void assertMostlyInSets(Segment segment, int lower, int upper) throws IOException {
    double share = shareInSets(segment, lower, upper);
    assertTrue(share > 0.9, share + " of " + lower + " to " + upper);
  }

  private static void assertSamePoints(Segment stock, Segment learned) throws IOException {
    assertEquals(
        Visits.values(stock.values().getPointTree()), TreeContract.check(learned.values()));
  }

  @ParameterizedTest
  @ValueSource(ints = {ROOMY, CRAMPED})
  void popularRangesGetRangeSetsAfterAFlushAndAfterAMerge(int heapBytes) throws IOException {
    List<byte[]> points = shuffled();
    try (Segment stock = Segment.flush(TestUtil.getDefaultCodec(), 1, points);
        Segment flushed = Segment.flush(codec(bands(), heapBytes), 1, points);
        Segment merged = stock.rewrite(codec(bands(), heapBytes))) {
      for (Segment segment : List.of(flushed, merged)) {
        assertEquals(5, segment.layout().sets().size());
        for (int band = 0; band < 5; band++) {
          assertMostlyInSets(segment, band * BOUND / 5, (band + 1) * BOUND / 5);
        }
      }
      assertSamePoints(stock, heapBytes == ROOMY ? merged : flushed);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void rangesThatTakeOrClearSetsHaveStocksHits(int perDocument) throws IOException {
    try (Segment stock = Segment.flush(TestUtil.getDefaultCodec(), 1, shuffled(), perDocument);
        Segment learned = stock.rewrite(codec(bands(), CRAMPED))) {
      assertTrue(learned.layout().sets().size() >= 3);
      for (int lower : List.of(0, 200_000, 310_000)) {
        for (int upper : List.of(400_000, 650_000, 990_000)) {
          assertEquals(stock.hits(range(lower, upper)), learned.hits(range(lower, upper)));
        }
      }
    }
  }

  @Test
  void aRangeKeepsItsSetWhenItsEdgeHasMovedOn() throws IOException {
    int edge = 800_000;
    Query[] sliding = new Query[300];
    Arrays.setAll(sliding, i -> range(edge + 30 * i, Integer.MAX_VALUE));
    try (Segment seenOnce = Segment.flush(codec(asking(sliding[0]), ROOMY), 1, shuffled());
        Segment seenMoving = seenOnce.rewrite(codec(asking(sliding), ROOMY))) {
      assertMostlyInSets(seenOnce, edge + 4000, Integer.MAX_VALUE);
      assertMostlyInSets(seenMoving, edge + 16_000, Integer.MAX_VALUE);
    }
  }

  @Test
  void aRangeOfMostDocumentsGetsASetOfThoseThatLuceneClears() throws IOException {
    try (Segment segment =
        Segment.flush(codec(asking(range(200_000, BOUND)), ROOMY), 1, shuffled())) {
      assertMostlyInSets(segment, 0, 199_999);
      assertEquals(1, segment.layout().sets().size());
    }
  }

  @Test
  void aDocumentIsHandedOverOnceForEachOfItsPoints() throws IOException {
    List<byte[]> points = shuffled();
    try (Segment stock = Segment.flush(TestUtil.getDefaultCodec(), 1, points, 2);
        Segment learned = stock.rewrite(codec(asking(range(0, BOUND / 3)), ROOMY))) {
      assertTrue(learned.layout().sets().get(0).repeats() > 1024);
      assertSamePoints(stock, learned);
    }
  }

  @Test
  void hotValuesBesideWideRangesStayNearTheRoot() throws IOException {
    List<byte[]> points = shuffled();
    QueryProfile.Builder exact = QueryProfile.builder();
    for (int rank = 1; rank <= 200; rank++) {
      exact.add(boxQuery(FIELD, 1, points.get(rank), points.get(rank)), 200.0 / rank);
    }
    QueryProfile mixed = QueryProfile.builder().addAll(exact.build()).addAll(bands()).build();
    PointTraffic traffic = mixed.points(FIELD);
    try (Segment flushed = Segment.flush(codec(mixed, ROOMY), 1, points);
        Segment merged = flushed.rewrite(codec(mixed, ROOMY))) {
      for (Segment segment : List.of(flushed, merged)) {
        assertEquals(5, segment.layout().sets().size());
        double steps = segment.expectedSteps(traffic);
        assertTrue(steps < traffic.entropy() + 3, steps + " against " + traffic.entropy());
        assertEquals(steps, PointsLayout.stepsAfterRewrite(segment.values(), traffic), steps / 20);
      }
    }
  }

  @Test
  void noSetIsKeptThatWouldNotPay() throws IOException {
    try (Segment inOrder = Segment.flush(codec(bands(), ROOMY), 1, points(doc -> 14 * doc));
        Segment narrow = Segment.flush(codec(asking(range(5, 9000)), ROOMY), 1, shuffled());
        Segment untrained = narrow.rewrite(new PointsTestCodec())) {
      assertEquals(List.of(), narrow.layout().sets());
      assertEquals(List.of(), untrained.layout().sets());
      assertEquals(List.of(), inOrder.layout().sets());
      RangeSetEstimate estimate =
          PointsLayout.wideRanges(inOrder.values(), bands().points(FIELD), POINTS);
      assertEquals(estimate.now(), estimate.after());
    }
  }

  @Test
  void theEstimateSeesWhatRangeSetsWouldSaveAndNothingOnceTheyAreThere() throws IOException {
    try (Segment stock = Segment.flush(TestUtil.getDefaultCodec(), 1, shuffled());
        Segment misled = stock.rewrite(codec(asking(range(100_000, 500_000)), ROOMY));
        Segment learned = stock.rewrite(codec(bands(), ROOMY))) {
      RangeSetEstimate fit =
          PointsLayout.wideRanges(learned.values(), bands().points(FIELD), POINTS);
      assertEquals(fit.now(), fit.after());
      for (Segment unfit : List.of(stock, misled)) {
        RangeSetEstimate gain =
            PointsLayout.wideRanges(unfit.values(), bands().points(FIELD), POINTS);
        assertEquals(POINTS / 5.0, gain.now(), POINTS / 200.0);
        assertTrue(fit.now() <= gain.after() && gain.after() < gain.now() / 2, gain + " " + fit);
      }
    }
  }
}

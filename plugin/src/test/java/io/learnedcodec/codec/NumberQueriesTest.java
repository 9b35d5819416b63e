// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.lucene.document.BinaryPoint;
import org.apache.lucene.document.DoubleField;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.DoubleRange;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.FloatField;
import org.apache.lucene.document.FloatPoint;
import org.apache.lucene.document.FloatRange;
import org.apache.lucene.document.InetAddressPoint;
import org.apache.lucene.document.InetAddressRange;
import org.apache.lucene.document.IntField;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.IntRange;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.LongRange;
import org.apache.lucene.sandbox.document.BigIntegerPoint;
import org.apache.lucene.sandbox.document.DoublePointMultiRangeBuilder;
import org.apache.lucene.sandbox.document.FloatPointMultiRangeBuilder;
import org.apache.lucene.sandbox.document.FloatPointNearestNeighbor;
import org.apache.lucene.sandbox.document.HalfFloatPoint;
import org.apache.lucene.sandbox.document.IntPointMultiRangeBuilder;
import org.apache.lucene.sandbox.document.LongPointMultiRangeBuilder;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortedNumericSelector;
import org.apache.lucene.search.join.JoinUtil;
import org.apache.lucene.search.join.ScoreMode;

/** Every query on numbers and ranges in Lucene's modules answers as it does on a stock index. */
public class NumberQueriesTest extends BasePointQueriesTestCase {
  private int bound;
  private int mostValues;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    bound = 4 << random().nextInt(10);
    mostValues = random().nextInt(3);
  }

  private int number() {
    return (int) Math.pow(bound, random().nextDouble()) - bound / 4;
  }

  private int[] ints(int dims) {
    return IntStream.generate(this::number).limit(dims).toArray();
  }

  /** A corner that is nowhere below {@code lower}. */
  private static int[] above(int[] lower, int reach) {
    return Arrays.stream(lower).map(value -> value + random().nextInt(reach)).toArray();
  }

  private static long[] longs(int[] ints) {
    return Arrays.stream(ints).asLongStream().toArray();
  }

  private static double[] doubles(int[] ints) {
    return Arrays.stream(ints).asDoubleStream().toArray();
  }

  private static float[] floats(int[] ints) {
    float[] floats = new float[ints.length];
    for (int i = 0; i < ints.length; i++) {
      floats[i] = ints[i];
    }
    return floats;
  }

  /** Either one value in every document, which Lucene has shortcuts for, or any number. */
  private Supplier<List<Field>> documents(Supplier<Field> field) {
    return () -> {
      List<Field> document = new ArrayList<>();
      for (int left = mostValues == 0 ? 1 : random().nextInt(mostValues + 1); left > 0; left--) {
        document.add(field.get());
      }
      return document;
    };
  }

  /** A query on the box between two corners. */
  private interface BoxQuery {
    Query between(int[] lower, int[] upper);
  }

  private void assertSameBoxes(int dims, Supplier<Field> field, BoxQuery... queries)
      throws IOException {
    assertSameHits(
        documents(field),
        () -> {
          int[] lower = ints(dims);
          int[] upper = above(lower, 1 + random().nextInt(2) * random().nextInt(bound));
          return RandomPicks.randomFrom(random(), queries).between(lower, upper);
        });
  }

  public void testInts() throws IOException {
    assertSameBoxes(
        1,
        () -> new IntField(FIELD, number(), Store.NO),
        (lower, upper) -> IntField.newRangeQuery(FIELD, lower[0], upper[0]),
        (lower, upper) -> IntPoint.newSetQuery(FIELD, ints(9)),
        (lower, upper) -> new FieldExistsQuery(FIELD),
        (lower, upper) -> {
          IntPointMultiRangeBuilder ranges = new IntPointMultiRangeBuilder(FIELD, 1);
          int[] other = ints(1);
          ranges.add(lower, upper);
          ranges.add(other, above(other, 5));
          return ranges.build();
        });
  }

  public void testLongs() throws IOException {
    assertSameBoxes(
        1,
        () -> new LongField(FIELD, number(), Store.NO),
        (lower, upper) -> LongField.newRangeQuery(FIELD, lower[0], upper[0]),
        (lower, upper) -> LongField.newSetQuery(FIELD, longs(ints(9))),
        (lower, upper) -> LongField.newDistanceFeatureQuery(FIELD, 2, lower[0], 10));
  }

  public void testFloatsAndDoubles() throws IOException {
    assertSameBoxes(
        1,
        () -> new FloatField(FIELD, number(), Store.NO),
        (lower, upper) -> FloatField.newRangeQuery(FIELD, lower[0], upper[0]),
        (lower, upper) -> FloatField.newSetQuery(FIELD, floats(ints(9))));
    assertSameBoxes(
        1,
        () -> new DoubleField(FIELD, number(), Store.NO),
        (lower, upper) -> DoubleField.newRangeQuery(FIELD, lower[0], upper[0]),
        (lower, upper) -> DoubleField.newSetQuery(FIELD, doubles(ints(9))));
  }

  public void testBoxesInSeveralDimensions() throws IOException {
    int dims = 2 + random().nextInt(3);
    assertSameBoxes(
        dims,
        () -> new LongPoint(FIELD, longs(ints(dims))),
        (lower, upper) -> LongPoint.newRangeQuery(FIELD, longs(lower), longs(upper)),
        (lower, upper) -> {
          LongPointMultiRangeBuilder boxes = new LongPointMultiRangeBuilder(FIELD, dims);
          boxes.add(longs(lower), longs(upper));
          boxes.add(longs(upper), longs(above(upper, bound)));
          return boxes.build();
        });
    assertSameBoxes(
        dims,
        () -> new DoublePoint(FIELD, doubles(ints(dims))),
        (lower, upper) -> DoublePoint.newRangeQuery(FIELD, doubles(lower), doubles(upper)),
        (lower, upper) -> {
          DoublePointMultiRangeBuilder boxes = new DoublePointMultiRangeBuilder(FIELD, dims);
          boxes.add(doubles(lower), doubles(upper));
          return boxes.build();
        });
    assertSameBoxes(
        2,
        () -> new FloatPoint(FIELD, floats(ints(2))),
        (lower, upper) -> FloatPoint.newRangeQuery(FIELD, floats(lower), floats(upper)),
        (lower, upper) -> {
          FloatPointMultiRangeBuilder boxes = new FloatPointMultiRangeBuilder(FIELD, 2);
          boxes.add(floats(lower), floats(upper));
          return boxes.build();
        });
  }

  public void testHalfFloatsBigIntegersAndBytes() throws IOException {
    assertSameBoxes(
        1,
        () -> new HalfFloatPoint(FIELD, number()),
        (lower, upper) -> HalfFloatPoint.newRangeQuery(FIELD, lower[0], upper[0]),
        (lower, upper) -> HalfFloatPoint.newSetQuery(FIELD, floats(ints(9))));
    assertSameBoxes(
        1,
        () -> new BigIntegerPoint(FIELD, big(number())),
        (lower, upper) -> BigIntegerPoint.newRangeQuery(FIELD, big(lower[0]), big(upper[0])),
        (lower, upper) -> BigIntegerPoint.newSetQuery(FIELD, big(lower[0]), big(upper[0])));
    assertSameBoxes(
        1,
        () -> new BinaryPoint(FIELD, bytes(number())),
        (lower, upper) -> BinaryPoint.newRangeQuery(FIELD, bytes(lower[0]), bytes(upper[0])),
        (lower, upper) -> BinaryPoint.newSetQuery(FIELD, bytes(lower[0]), bytes(upper[0])));
  }

  /** Neighbours differ on both sides of the eighth byte. */
  private static BigInteger big(int number) {
    return BigInteger.valueOf(number).shiftLeft(61);
  }

  private static byte[] bytes(int number) {
    return Arrays.copyOfRange(IntPoint.pack(number << Byte.SIZE).bytes, 0, 3);
  }

  private static InetAddress address(int number) {
    byte[] bytes = new byte[InetAddressPoint.BYTES];
    BigIntegerPoint.encodeDimension(big(number), bytes, 0);
    return InetAddressPoint.decode(bytes);
  }

  public void testAddresses() throws IOException {
    assertSameBoxes(
        1,
        () -> new InetAddressPoint(FIELD, address(number())),
        (lower, upper) ->
            InetAddressPoint.newRangeQuery(FIELD, address(lower[0]), address(upper[0])),
        (lower, upper) -> InetAddressPoint.newPrefixQuery(FIELD, address(lower[0]), 63),
        (lower, upper) ->
            InetAddressPoint.newSetQuery(FIELD, address(lower[0]), address(upper[0])));
  }

  /** Makes a range field, or a query on one, from two corners in the field's own type. */
  private interface OfRange<T, R> {
    R of(String field, T lower, T upper);
  }

  private <T> void assertSameRanges(
      int dims,
      Function<int[], T> corner,
      OfRange<T, Field> field,
      List<OfRange<T, Query>> relations)
      throws IOException {
    assertSameBoxes(
        dims,
        () -> {
          int[] lower = ints(dims);
          return field.of(FIELD, corner.apply(lower), corner.apply(above(lower, bound / 2)));
        },
        relations.stream()
            .<BoxQuery>map(
                query ->
                    (lower, upper) -> query.of(FIELD, corner.apply(lower), corner.apply(upper)))
            .toArray(BoxQuery[]::new));
  }

  public void testRangeFields() throws IOException {
    assertSameRanges(
        1 + random().nextInt(4),
        ints -> ints,
        IntRange::new,
        List.of(
            IntRange::newIntersectsQuery,
            IntRange::newContainsQuery,
            IntRange::newWithinQuery,
            IntRange::newCrossesQuery));
    assertSameRanges(
        1 + random().nextInt(4),
        NumberQueriesTest::longs,
        LongRange::new,
        List.of(
            LongRange::newIntersectsQuery,
            LongRange::newContainsQuery,
            LongRange::newWithinQuery,
            LongRange::newCrossesQuery));
    assertSameRanges(
        1 + random().nextInt(4),
        NumberQueriesTest::floats,
        FloatRange::new,
        List.of(
            FloatRange::newIntersectsQuery,
            FloatRange::newContainsQuery,
            FloatRange::newWithinQuery,
            FloatRange::newCrossesQuery));
    assertSameRanges(
        1 + random().nextInt(4),
        NumberQueriesTest::doubles,
        DoubleRange::new,
        List.of(
            DoubleRange::newIntersectsQuery,
            DoubleRange::newContainsQuery,
            DoubleRange::newWithinQuery,
            DoubleRange::newCrossesQuery));
    assertSameRanges(
        1,
        ints -> address(ints[0]),
        InetAddressRange::new,
        List.of(
            InetAddressRange::newIntersectsQuery,
            InetAddressRange::newContainsQuery,
            InetAddressRange::newWithinQuery,
            InetAddressRange::newCrossesQuery));
  }

  public void testJoinsOnNumbers() throws IOException {
    assertSameAnswers(
        documents(() -> new IntField(FIELD, number(), Store.NO)),
        () -> {
          Query from = IntField.newSetQuery(FIELD, ints(9));
          ScoreMode mode = RandomPicks.randomFrom(random(), ScoreMode.values());
          return searcher ->
              hitsOf(
                      JoinUtil.createJoinQuery(
                          FIELD, true, FIELD, Integer.class, from, searcher, mode))
                  .apply(searcher);
        });
  }

  public void testSortsAndDistanceScoresThatSkipDocuments() throws IOException {
    assertSameAnswers(
        documents(() -> new LongField(FIELD, number(), Store.NO)),
        () -> {
          Query near = LongField.newDistanceFeatureQuery(FIELD, 2, number(), 10);
          Sort sort =
              new Sort(
                  LongField.newSortField(
                      FIELD, random().nextBoolean(), SortedNumericSelector.Type.MIN));
          int hits = 1 + random().nextInt(40);
          return searcher ->
              Arrays.toString(searcher.search(new MatchAllDocsQuery(), hits, sort).scoreDocs)
                  + Arrays.toString(searcher.search(near, hits).scoreDocs);
        });
  }

  public void testNearestNeighbours() throws IOException {
    assertSameAnswers(
        () -> List.of(new FloatPoint(FIELD, floats(ints(2)))),
        () -> {
          float[] origin = floats(ints(2));
          int hits = 1 + random().nextInt(40);
          return searcher ->
              Arrays.toString(
                  FloatPointNearestNeighbor.nearest(searcher, FIELD, hits, origin).scoreDocs);
        });
  }
}

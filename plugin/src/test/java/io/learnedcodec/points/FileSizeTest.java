// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FileSizeTest {
  private static final int POINTS = 70_000;

  record Data(String name, int dims, IntFunction<BytesRef> point) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Data> data() {
    Random random = new Random(5);
    return Stream.of(
        new Data("one value", 1, doc -> IntPoint.pack(7)),
        new Data("five values", 1, doc -> IntPoint.pack(random.nextInt(5))),
        new Data("a thousand values", 1, doc -> IntPoint.pack(random.nextInt(1000))),
        new Data("serial numbers", 1, LongPoint::pack),
        new Data("minutes in order", 1, doc -> LongPoint.pack(doc / 14 * 60_000L)),
        new Data("hours in order", 1, doc -> LongPoint.pack(doc / 700 * 3_600_000L)),
        new Data("random longs", 1, doc -> LongPoint.pack(random.nextLong())),
        new Data(
            "prices",
            1,
            doc -> DoublePoint.pack(Math.round(random.nextExponential() * 3000) / 100.0)),
        new Data("a plane", 2, doc -> IntPoint.pack(random.nextInt(), random.nextInt())),
        new Data("a small grid", 2, doc -> IntPoint.pack(random.nextInt(9), random.nextInt(9))),
        new Data("a large grid", 2, doc -> IntPoint.pack(random.nextInt(250), random.nextInt(250))),
        new Data("a track", 2, doc -> IntPoint.pack(doc, doc / 3 + random.nextInt(4))),
        new Data("eight dimensions", 8, doc -> IntPoint.pack(random.ints(8, 0, 1000).toArray())));
  }

  /** Lucene takes one byte for such a value, and two for an id in so small a segment. */
  @Test
  void closeValuesOfWhichAFewRepeatStayWithinTheLimit() throws IOException {
    List<byte[]> points =
        new Random(6).ints(60_000, 0, 1_000_000).mapToObj(v -> IntPoint.pack(v).bytes).toList();
    try (Segment stock = Segment.flush(TestUtil.getDefaultCodec(), 1, points);
        Segment learned = stock.rewrite(new PointsTestCodec())) {
      assertTrue(
          learned.bytes() <= 1.25 * stock.bytes(),
          learned.bytes() + " bytes against " + stock.bytes());
    }
  }

  @ParameterizedTest
  @MethodSource("data")
  void filesAreAtMostAQuarterLargerThanStockOrTwoFifthsWithSets(Data data) throws IOException {
    List<byte[]> points =
        IntStream.range(0, POINTS).mapToObj(doc -> data.point().apply(doc).bytes).toList();
    try (Segment stock = Segment.flush(TestUtil.getDefaultCodec(), data.dims(), points);
        Segment learned =
            stock.rewrite(
                new PointsTestCodec(new PredictingFormat(Prediction.SKEWED, 1 << 22, 1)))) {
      double ratio = (double) learned.bytes() / stock.bytes();
      double limit = learned.layout().sets().isEmpty() ? 1.25 : 1.4;
      assertTrue(ratio <= limit, learned.bytes() + " bytes against " + stock.bytes());
    }
  }
}

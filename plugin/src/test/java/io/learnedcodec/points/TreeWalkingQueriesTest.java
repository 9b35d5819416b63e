// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.compat.TestApi;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortedNumericSelector;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.SloppyMath;

/** The searches of Lucene that move and clone a cursor themselves, over long runs of a value. */
public class TreeWalkingQueriesTest extends LuceneTestCase {
  private static IndexWriterConfig config() {
    return new IndexWriterConfig()
        .setCodec(
            new PointsTestCodec(
                new PredictingFormat(Prediction.SKEWED, 1 << 20, random().nextLong())));
  }

  public void testRangeOnTheIndexSortFindsItsFirstAndLastDoc() throws IOException {
    int[] values = random().ints(20_000, 0, 1 << 12).map(Integer::numberOfLeadingZeros).toArray();
    for (boolean reverse : List.of(false, true)) {
      Sort sort = new Sort(IntField.newSortField("n", reverse, SortedNumericSelector.Type.MIN));
      try (Directory directory = newDirectory();
          IndexWriter writer = new IndexWriter(directory, config().setIndexSort(sort))) {
        for (int value : values) {
          writer.addDocument(List.of(new IntField("n", value, Field.Store.NO)));
        }
        try (DirectoryReader reader = DirectoryReader.open(writer)) {
          for (int low = 19; low <= 32; low++) {
            for (int high = low; high <= 33; high++) {
              int from = low;
              int to = high;
              assertEquals(
                  Arrays.stream(values).filter(value -> value >= from && value <= to).count(),
                  new IndexSearcher(reader).count(IntField.newRangeQuery("n", from, to)));
            }
          }
        }
      }
    }
  }

  public void testNearestNeighboursAreFound() throws IOException {
    // Multiples of 45/16 degrees are encoded exactly.
    double[][] places =
        IntStream.range(0, 5000)
            .map(i -> i % 2 == 0 ? 1 : 25)
            .mapToObj(n -> random().ints(2, 0, n).mapToDouble(k -> k * 45 / 16.0).toArray())
            .toArray(double[][]::new);
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, config())) {
      for (double[] place : places) {
        writer.addDocument(List.of(new LatLonPoint("at", place[0], place[1])));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        for (int i = 0; i < 20; i++) {
          double lat = random().nextDouble() * 3 * i;
          double lon = random().nextDouble() * 3 * i;
          double[] expected =
              Arrays.stream(places)
                  .mapToDouble(place -> SloppyMath.haversinMeters(lat, lon, place[0], place[1]))
                  .sorted()
                  .limit(30)
                  .toArray();
          ScoreDoc[] hits =
              TestApi.nearest(new IndexSearcher(reader), "at", lat, lon, 30).scoreDocs;
          double[] actual =
              Arrays.stream(hits).mapToDouble(hit -> (Double) ((FieldDoc) hit).fields[0]).toArray();
          assertArrayEquals(expected, actual, 1);
        }
      }
    }
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.points.PointsLayout;
import io.learnedcodec.postings.HotListBudget;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.terms.TermsLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.geo.Point;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.spatial3d.Geo3DPoint;
import org.apache.lucene.spatial3d.geom.PlanetModel;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOConsumer;

/** The fields that keep Lucene's own tree, because a user or their shape says so. */
public class StockPointsTest extends LuceneTestCase {
  private static final double DEGREES_IN_50_METRES = 0.00045;

  private final Random random = new Random(3);
  private final List<Point> places =
      Stream.generate(() -> new Point(random.nextDouble(-70, 70), random.nextDouble(-170, 170)))
          .limit(200)
          .toList();

  private static DirectoryReader index(Codec codec, IOConsumer<IndexWriter> content)
      throws IOException {
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig().setCodec(codec))) {
      content.accept(writer);
    }
    return DirectoryReader.open(directory);
  }

  private void addClusters(IndexWriter writer) throws IOException {
    Random offsets = new Random(4);
    for (Point place : places) {
      for (int i = 0; i < 50; i++) {
        double[] offset = offsets.doubles(2, -DEGREES_IN_50_METRES, DEGREES_IN_50_METRES).toArray();
        writer.addDocument(
            List.of(new Geo3DPoint("at", place.getLat() + offset[0], place.getLon() + offset[1])));
      }
    }
  }

  private List<String> hitsAroundEachPlace(DirectoryReader reader) throws IOException {
    List<String> hits = new ArrayList<>();
    for (Point place : places) {
      Query circle =
          Geo3DPoint.newDistanceQuery("at", PlanetModel.WGS84, place.getLat(), place.getLon(), 100);
      hits.add(Arrays.toString(new IndexSearcher(reader).search(circle, 100).scoreDocs));
    }
    return hits;
  }

  private static boolean followsSettings(DirectoryReader reader) throws IOException {
    SegmentReader segment = (SegmentReader) getOnlyLeafReader(reader);
    return SegmentFit.of(segment, QueryProfile.empty(), LearnedFields.ALL).followsSettings();
  }

  public void testSmallCirclesOnGeo3DPointsHaveStocksHits() throws IOException {
    try (DirectoryReader stock = index(TestUtil.getDefaultCodec(), this::addClusters);
        DirectoryReader learned = index(new LearnedCodec(), this::addClusters)) {
      assertEquals(hitsAroundEachPlace(stock), hitsAroundEachPlace(learned));
      assertTrue(followsSettings(learned));
    }
  }

  public void testGeo3DPointsInALearnedTreeAreStaleAndARewriteCuresThem() throws IOException {
    Codec heedless =
        new LearnedCodec(
            TestUtil.getDefaultCodec(),
            QueryProfile::empty,
            new LearnedFields(f -> true, f -> true, 5, HotListBudget.DEFAULT, f -> true));
    try (DirectoryReader stock = index(TestUtil.getDefaultCodec(), this::addClusters);
        DirectoryReader old = index(heedless, this::addClusters);
        DirectoryReader rewritten =
            index(
                new LearnedCodec(),
                writer -> writer.addIndexes((CodecReader) getOnlyLeafReader(old)))) {
      assertNotEquals(hitsAroundEachPlace(stock), hitsAroundEachPlace(old));
      assertFalse(followsSettings(old));
      assertEquals(hitsAroundEachPlace(stock), hitsAroundEachPlace(rewritten));
      assertTrue(followsSettings(rewritten));
    }
  }

  public void testAnExcludedFieldKeepsStockTermsAndPoints() throws IOException {
    IOConsumer<IndexWriter> content =
        writer -> {
          for (String field : List.of("in", "out")) {
            writer.addDocument(
                List.of(new StringField(field, "a", Store.NO), new IntPoint(field, 1)));
          }
        };
    try (DirectoryReader reader =
        index(new LearnedCodec(QueryProfile::empty, "out"::equals), content)) {
      LeafReader segment = getOnlyLeafReader(reader);
      assertNotNull(TermsLayout.of(segment.terms("in")));
      assertNotNull(PointsLayout.of(segment.getPointValues("in")));
      assertNull(TermsLayout.of(segment.terms("out")));
      assertNull(PointsLayout.of(segment.getPointValues("out")));
    }
    expectThrows(NullPointerException.class, () -> new LearnedCodec(QueryProfile::empty, null));
  }
}

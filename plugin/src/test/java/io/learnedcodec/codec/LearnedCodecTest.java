// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.Version;

public class LearnedCodecTest extends LuceneTestCase {
  private static final int DOCS = 20_000;

  /** Twenty hot ids and points, none of which another offset shares. */
  private static QueryProfile hotAt(int offset) {
    QueryProfile.Builder builder = QueryProfile.builder();
    for (int i = offset; i < DOCS; i += DOCS / 20) {
      builder.add(new TermQuery(new Term("id", "k" + i)), 1);
      builder.add(IntPoint.newRangeQuery("xy", point(i), point(i)), 1);
    }
    return builder.build();
  }

  private static int[] point(int i) {
    return new int[] {i * 7919 % 20_011, i * 31 % 997};
  }

  private static void addSegment(Directory dir, Codec codec, int from, int to) throws IOException {
    try (IndexWriter writer = new IndexWriter(dir, new IndexWriterConfig().setCodec(codec))) {
      for (int i = from; i < to; i++) {
        writer.addDocument(
            List.of(new StringField("id", "k" + i, Store.NO), new IntPoint("xy", point(i))));
      }
    }
  }

  private static void merge(Directory dir, Codec codec) throws IOException {
    try (IndexWriter writer = new IndexWriter(dir, new IndexWriterConfig().setCodec(codec))) {
      writer.forceMerge(1);
    }
  }

  private static List<String> profileIds(Directory dir) throws IOException {
    List<String> ids = new ArrayList<>();
    for (SegmentCommitInfo segment : SegmentInfos.readLatestCommit(dir)) {
      ids.add(String.valueOf(LearnedCodec.profileId(segment.info)));
    }
    return ids;
  }

  private static SegmentFit fit(Directory dir, QueryProfile profile, LearnedFields settings)
      throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(dir)) {
      return SegmentFit.of((SegmentReader) reader.leaves().get(0).reader(), profile, settings);
    }
  }

  private static SegmentFit fit(Directory dir, QueryProfile profile) throws IOException {
    return fit(dir, profile, LearnedFields.ALL);
  }

  public void testEachSegmentAsksOnceAndRecordsItsProfile() throws IOException {
    AtomicInteger asked = new AtomicInteger();
    Codec codec = new LearnedCodec(() -> hotAt(asked.incrementAndGet()));
    try (Directory dir = newDirectory()) {
      addSegment(dir, codec, 0, 10);
      addSegment(dir, TestUtil.getDefaultCodec(), 10, 20);
      addSegment(dir, codec, 20, 30);
      addSegment(dir, new LearnedCodec(), 30, 40);
      assertEquals(List.of(hotAt(1).id(), "null", hotAt(2).id(), "none"), profileIds(dir));
      merge(dir, codec);
      assertEquals(List.of(hotAt(3).id()), profileIds(dir));
      assertEquals(3, asked.get());
    }
  }

  public void testASupplierThatFailsCostsNoDocument() throws IOException {
    Supplier<QueryProfile> failing =
        () -> {
          throw new IllegalStateException("no profile today");
        };
    try (Directory dir = newDirectory()) {
      addSegment(dir, new LearnedCodec(failing), 0, 10);
      addSegment(dir, new LearnedCodec(() -> null), 10, 20);
      assertEquals(List.of("none", "none"), profileIds(dir));
    }
  }

  public void testAMergeBringsTheNewHotKeysNearerAndLetsTheOldOnesGo() throws IOException {
    QueryProfile old = hotAt(137);
    QueryProfile fresh = hotAt(641);
    try (Directory dir = newDirectory()) {
      addSegment(dir, new LearnedCodec(() -> old), 0, DOCS - 1);
      SegmentFit oldBefore = fit(dir, old);
      SegmentFit freshBefore = fit(dir, fresh);
      assertEquals(0, oldBefore.gain(), 0);
      assertTrue(freshBefore.toString(), freshBefore.gain() > 0.25);

      addSegment(dir, TestUtil.getDefaultCodec(), DOCS - 1, DOCS);
      merge(dir, new LearnedCodec(() -> fresh));
      SegmentFit oldAfter = fit(dir, old);
      SegmentFit freshAfter = fit(dir, fresh);
      assertEquals(2, freshAfter.fields().size());
      for (int i = 0; i < 2; i++) {
        assertTrue(
            freshAfter.fields().get(i).stepsNow() < 0.75 * freshBefore.fields().get(i).stepsNow());
        assertTrue(
            oldAfter.fields().get(i).stepsNow() > 1.25 * oldBefore.fields().get(i).stepsNow());
      }

      // The same traffic under another id, as after decay, is no reason to rewrite.
      QueryProfile doubled = QueryProfile.builder().addAll(fresh).addAll(fresh).build();
      assertTrue(fit(dir, doubled).toString(), fit(dir, doubled).gain() < 0.1);
    }
  }

  public void testASegmentIsStaleUntilAWideRangeHasItsRangeSet() throws IOException {
    Query wide = IntPoint.newRangeQuery("price", 0, DOCS / 4);
    QueryProfile profile = QueryProfile.builder().add(wide, 10).build();
    QueryProfile later = QueryProfile.builder().add(wide, 20).build();
    try (Directory dir = newDirectory()) {
      try (IndexWriter writer =
          new IndexWriter(dir, new IndexWriterConfig().setCodec(new LearnedCodec()))) {
        for (int i = 0; i < DOCS; i++) {
          writer.addDocument(List.of(new IntPoint("price", point(i)[0])));
        }
      }
      FieldFit before = fit(dir, profile).fields().get(0);
      assertEquals(DOCS / 4.0, before.postingsNow(), DOCS / 100.0);
      assertTrue(fit(dir, profile).toString(), fit(dir, profile).gain() > 0.7);

      addSegment(dir, TestUtil.getDefaultCodec(), 0, 1);
      merge(dir, new LearnedCodec(() -> profile));
      FieldFit after = fit(dir, later).fields().get(0);
      assertTrue(after.toString(), after.postingsNow() <= before.postingsAfter());
      assertTrue(fit(dir, later).toString(), fit(dir, later).gain() < 0.1);
    }
  }

  public void testAFieldThatIsLeftOutStaysStockUntilTheSettingsChange() throws IOException {
    QueryProfile profile = hotAt(1);
    for (String out : List.of("id", "xy")) {
      LearnedFields settings = new LearnedFields(f -> !f.equals(out), f -> !f.equals(out), 5);
      try (Directory dir = newDirectory()) {
        addSegment(
            dir, new LearnedCodec(TestUtil.getDefaultCodec(), () -> profile, settings), 0, 100);
        SegmentFit fit = fit(dir, profile, settings);
        assertEquals(
            List.of(out),
            fit.fields().stream().filter(f -> !f.learned()).map(FieldFit::field).toList());
        assertTrue(fit.followsSettings());
        assertFalse(fit(dir, profile).followsSettings());
      }
    }
  }

  public void testASegmentWithMarkersBreaksSettingsThatTurnThemOff() throws IOException {
    QueryProfile.Builder absent = QueryProfile.builder();
    for (int i = 0; i < 5; i++) {
      absent.add(new TermQuery(new Term("id", "k55-absent")), 1);
    }
    QueryProfile profile = absent.build();
    try (Directory dir = newDirectory()) {
      addSegment(dir, new LearnedCodec(() -> profile), 0, 1000);
      assertTrue(fit(dir, profile).followsSettings());
      assertFalse(fit(dir, profile, new LearnedFields(f -> true, f -> true, 0)).followsSettings());
    }
  }

  public void testAnotherLuceneIsRefusedWithTheRemedy() {
    LearnedCodec.checkLuceneVersion();
    for (Version other : List.of(Version.fromBits(9, 11, 1), Version.fromBits(10, 0, 0))) {
      String message =
          expectThrows(IllegalStateException.class, () -> Generation.check(other)).getMessage();
      assertTrue(message, message.contains(other.toString()) && message.contains("Install"));
    }
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.profile.FieldUse;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;
import org.junit.jupiter.api.Test;

/** Which columns a store has as its index, its traffic and its budget change. */
class ColumnStoreTest extends BaseColumnStoreTestCase {
  /** A little over a third of an index with three fields of random longs. */
  private static final ColumnSettings ONE_FIELD = new ColumnSettings(36, 0, false);

  @Test
  void aRequestGetsNothingUntilTheStoreHasBeenMaintained() throws IOException {
    addSegment("a", "b");
    store.maintain();
    assertEquals(0, store.pending());
    int before = wakeUps.get();

    assertColumns(0, "a");
    assertEquals(before + 1, wakeUps.get());
    assertEquals(1, store.pending());
    store.maintain();
    assertColumns(1, "a");
    assertEquals(0, store.pending());
    assertEquals(Files.size(files().get(0)), store.report().bytes());
  }

  @Test
  void aCommitBuildsOnlyTheNewSegments() throws IOException {
    addSegment("a");
    LongBuffer first = build("a", 1).get(segment(0));
    writer.deleteDocuments(new Term("id", "7"));
    addSegment("a");
    assertSame(first, store.use(kind, "a").get(segment(0)));
    store.maintain();
    assertColumns(2, "a");
    assertEquals(2, kind.builds.get());
  }

  @Test
  void smallSegmentsAndUnsuitableFieldsGetNoColumn() throws IOException {
    store.configure(new ColumnSettings(1000, DOCS, false));
    addSegment("a");
    addSegment(DOCS - 1, List.of("a"));
    List.of("a", "id", "absent").forEach(field -> build(field, 1));
    assertColumns(1, "a");
    assertEquals(1, files().size());
  }

  @Test
  void aRestartOpensTheFilesBeforeAnyRequest() throws IOException {
    addSegment("a");
    build("a", 1);
    restart();
    store.register(kind);
    store.maintain();
    assertColumns(1, "a");
    assertEquals(1, kind.builds.get());
  }

  @Test
  void anUpdateInPlaceWithdrawsOnlyThatFieldsColumn() throws IOException {
    addSegment("a", "b");
    build("a", 1);
    build("b", 1);
    writer.updateNumericDocValue(new Term("id", "7"), "a", 42);
    reopen();
    assertColumns(0, "a");
    assertColumns(1, "b");
    store.maintain();
    assertColumns(1, "a");
    assertEquals(2, files().size());
  }

  @Test
  void aGenerationThatIsGivenToOtherValuesAfterACrashGetsANewColumn() throws IOException {
    addSegment("a");
    writer.commit();
    writer.updateNumericDocValue(new Term("id", "7"), "a", 42);
    reopen();
    long generation = segment(0).getFieldInfos().fieldInfo("a").getDocValuesGen();
    build("a", 1);

    reader.close();
    writer.rollback();
    writer = new IndexWriter(directory, new IndexWriterConfig());
    writer.updateNumericDocValue(new Term("id", "7"), "a", 43);
    reopen();
    restart();
    assertEquals(generation, segment(0).getFieldInfos().fieldInfo("a").getDocValuesGen());
    assertEquals(43, build("a", 1).get(segment(0)).get(7));
  }

  @Test
  void aMergedSegmentKeepsItsColumnUntilItsLastReaderClosesAndThenFreesTheSpace()
      throws IOException {
    addSegment("a");
    addSegment("a");
    FieldColumns<LongBuffer> columns = build("a", 1);
    try (FileChannel oldFile = FileChannel.open(files().get(0))) {
      try (DirectoryReader old = DirectoryReader.open(writer)) {
        LeafReader oldSegment = old.leaves().get(0).reader();
        LongBuffer column = columns.get(oldSegment);
        writer.forceMerge(1);
        reopen();
        store.maintain();
        assertEquals(LongsKind.valuesOf(oldSegment, "a"), column);
      }
      store.maintain();
      assertEquals(0, oldFile.size());
    }
    assertColumns(1, "a");
    assertEquals(1, files().size());
  }

  @Test
  void nothingPinsAClosedSegment() throws IOException {
    addSegment("a");
    build("a", 1).get(segment(0));
    WeakReference<LeafReader> closed = new WeakReference<>(segment(0));
    writer.deleteAll();
    reader.close();
    reader = DirectoryReader.open(writer);
    for (int i = 0; i < 10 && closed.get() != null; i++) {
      System.gc();
    }
    assertNull(closed.get());
  }

  @Test
  void theBudgetGoesToTheMostUsedFieldAndAnEvictedColumnStaysReadable() throws IOException {
    store.configure(ONE_FIELD);
    addSegment("a", "b", "c");
    LongBuffer evicted = build("a", 10).get(segment(0));
    build("b", 15);
    assertColumns(0, "b");

    build("b", 15);
    assertColumns(1, "b");
    assertColumns(0, "a");
    assertEquals(LongsKind.valuesOf(segment(0), "a"), evicted);
    assertEquals(1, files().size());
    ColumnReport.Field leftOut = store.report().fields().get(1);
    assertEquals("a", leftOut.field());
    assertEquals(1, leftOut.leftOutSegments());
    assertEquals(store.report().bytes(), leftOut.leftOutBytes());
    assertEquals(
        List.of(new LeftOutFile.Entry("a", "longs", 1, leftOut.leftOutBytes())),
        LeftOutFile.read(folder));
  }

  @Test
  void aProfileHasColumnsBuiltBeforeAnyRequest() throws IOException {
    store.configure(ONE_FIELD);
    store.register(kind);
    addSegment("a", "b", "c");
    QueryProfile.Builder profile = QueryProfile.builder();
    profile.addRequest(List.of(), 1).addFieldUse(FieldUse.SORT, "a");
    profile.addRequest(List.of(), 9).addFieldUse(FieldUse.SORT, "c");
    profile.addRequest(List.of(), 99).addFieldUse(FieldUse.GROUP, "b");
    store.learnFrom(profile.build().usage());
    store.maintain();
    assertColumns(1, "c");
    assertEquals(1, files().size());
  }

  @Test
  void ignoringTheTrafficSpendsTheBudgetOnAnyField() throws IOException {
    store.configure(new ColumnSettings(ONE_FIELD.diskPercent(), 0, true));
    addSegment("a", "b", "c");
    build("c", 100);
    assertColumns(1, "a");
    assertColumns(0, "c");
  }

  @Test
  void columnsThatOutgrowTheirEstimatesStayInsideTheBudget() throws IOException {
    kind =
        new LongsKind() {
          @Override
          public Estimate estimate(LeafReader segment, String field) {
            return new Estimate(1, 1);
          }
        };
    store.configure(ONE_FIELD);
    addSegment("a", "b", "c");
    List.of("a", "b", "c").forEach(field -> build(field, 1));
    assertEquals(1, files().size());
    assertTrue(Files.size(files().get(0)) <= store.report().budgetBytes());
    int builds = kind.builds.get();
    store.maintain();
    assertEquals(builds, kind.builds.get());
  }

  @Test
  void fiveThousandFieldsStayInsideTheLimitsAndThePopularOneGetsItsColumn() throws IOException {
    List<String> fields = IntStream.range(0, 5000).mapToObj(i -> "f" + i).toList();
    store.configure(new ColumnSettings(30, 0, false));
    addSegment(20, fields);
    for (int round = 0; round < 3; round++) {
      fields.forEach(field -> store.use(kind, field));
      store.maintain();
      build("f4999", 100);
    }
    assertColumns(1, "f4999");
    assertEquals(FieldWeights.MAX_RANKED, files().size());
    assertTrue(store.report().bytes() <= store.report().budgetBytes());
    assertTrue(kind.builds.get() < 2 * FieldWeights.MAX_RANKED, kind.builds::toString);
  }

  @Test
  void twoHundredStoresShareTheMappedFiles() throws IOException {
    limits = new ColumnLimits(400);
    List<ColumnStore> others = new ArrayList<>();
    for (int i = 1; i < 200; i++) {
      others.add(new ColumnStore(Path.of("unused"), limits, () -> {}));
    }
    restart();
    addSegment("a", "b", "c");
    List.of("a", "b", "c").forEach(field -> build(field, 1));
    assertEquals(2, files().size());

    others.forEach(ColumnStore::close);
    store.maintain();
    assertEquals(3, files().size());
  }

  @Test
  void discardingWithdrawsAtOnceAndThenRemovesTheFolder() throws IOException {
    addSegment("a");
    build("a", 1);
    store.discardAll();
    assertColumns(0, "a");
    store.maintain();
    assertFalse(Files.exists(folder));
  }
}

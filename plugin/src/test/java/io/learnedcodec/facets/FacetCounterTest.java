// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import static io.learnedcodec.facets.FacetIndex.DOUBLE;
import static io.learnedcodec.facets.FacetIndex.STRINGS;
import static io.learnedcodec.facets.FacetIndex.TERMS;

import io.learnedcodec.columns.layout.ValueLayout;
import io.learnedcodec.facets.DeclinedException.Why;
import io.learnedcodec.facets.FacetSpec.Order;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.StringHelper;

/** The cases that each shortcut of the counter could get wrong, and the limits on its work. */
@LuceneTestCase.SuppressFileSystems("*")
public class FacetCounterTest extends LuceneTestCase {
  private static final int SIZE = 3_000;

  private FacetIndex index;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    index = new FacetIndex(createTempDir(), 1 << 26);
  }

  @Override
  public void tearDown() throws Exception {
    index.close();
    super.tearDown();
  }

  public void testAValueThatLeadsNoSegmentCanLeadTheIndex() throws Exception {
    for (int segment = 0; segment < 8; segment++) {
      int own = 100 + segment;
      index.addSegment(SIZE, doc -> List.of(doc < 2_500 ? own : 1));
    }
    index.buildColumns();
    assertEquals(FacetIndex.text(1), assertTop(1, doc -> true).values().get(0).value());
  }

  public void testATopValueGetsItsCountFromASegmentWhereItIsRare() throws Exception {
    index.addSegment(2 * SIZE, doc -> List.of(1));
    index.addSegment(SIZE, doc -> List.of(doc == 0 ? 1 : doc < 1_000 ? 2 : 10 + doc % 200));
    index.buildColumns();
    assertEquals(2 * SIZE + 1, assertTop(1, doc -> true).values().get(0).count());
  }

  public void testIntersectionsGoOnPastCommonValuesThatTheSetLacks() throws Exception {
    index.addSegment(SIZE, doc -> List.of(doc < 1_200 ? 1 : doc < 2_200 ? 2 : 3));
    index.buildColumns();
    IntPredicate set = doc -> doc < 700 || (doc >= 1_200 && doc < 1_900) || doc >= 2_200;
    assertEquals(FacetIndex.text(3), assertTop(1, set).values().get(0).value());
  }

  public void testIntersectionsSpanLongGapsBetweenAValuesDocuments() throws Exception {
    List<Integer> rare = List.of(2);
    index.addSegment(67_000, doc -> doc < 3 || doc > 66_990 ? rare : List.of());
    index.buildColumns();
    assertEquals(12, assertTop(1, doc -> true).values().get(0).count());
  }

  public void testKeptCountsSpareTheScanAndFollowTheSet() throws Exception {
    // Without columns there are no intersections, so only kept counts can spare the scan.
    index.addSegment(20_000, doc -> List.of(doc % 8 == 0 ? doc % 3 : 10 + doc % 20));
    IntPredicate set = doc -> doc % 2 == 1 || doc % 1_000 == 500;
    int whenScanned = limitChecks(set);
    limitChecks(set);
    assertTrue(limitChecks(set) < whenScanned);
    assertTop(20, doc -> doc == 112 || (set.test(doc) && doc != 113 && doc != 10_011));
  }

  public void testAValueThatWasNotKeptCanReachTheTop() throws Exception {
    // In the set, the value 0 has 40 documents, and 199 others have 30 or fewer.
    index.addSegment(
        20_000,
        doc -> List.of(doc < 6_000 ? doc % 200 : doc < 6_010 ? 0 : doc < 6_030 ? 199 : 999));
    IntPredicate set = doc -> doc < 6_010 || doc == 6_100;
    assertTop(1, set);
    assertTop(1, set);
    FacetCounts top = assertTop(1, doc -> doc < 6_030 || doc == 6_100);
    assertEquals(FacetIndex.text(199), top.values().get(0).value());
  }

  public void testAnUpdateInPlaceIsCountedAtOnce() throws Exception {
    index.addSegment(1_000, doc -> List.of(doc % 3));
    index.buildColumns();
    FixedBitSet all = index.docs(doc -> true);
    for (int i = 0; i < 4; i++) {
      assertEquals(
          index.bruteForce(DOUBLE, all, top(5)), index.count(DOUBLE, index.asBits(all), top(5)));
      if (i == 2) {
        index.updateDouble(5, -9);
      }
    }
  }

  public void testValuesWithTheSameHashStayApart() throws Exception {
    Map<Integer, Integer> byHash = new HashMap<>();
    int second = 0;
    Integer first;
    do {
      second++;
      first =
          byHash.put(StringHelper.murmurhash3_x86_32(FacetIndex.text(second), 0x5bd1e995), second);
    } while (first == null);
    for (int number : List.of(first, second)) {
      index.addSegment(10, doc -> List.of(number));
    }
    assertEquals(2, assertTop(5, doc -> true).values().size());
  }

  public void testCountsTheDistinctValuesOfTheMatches() throws Exception {
    index.addSegment(100, doc -> List.of(doc % 20));
    index.addSegment(100, doc -> List.of(10 + doc % 20));
    Matches even = index.asBits(index.docs(doc -> doc % 2 == 0));
    assertEquals(15, index.counter.countDistinct(index.counter.use(STRINGS), even, null, () -> {}));
  }

  public void testDocValuesServeADenseSetUntilThereAreColumns() throws Exception {
    index.addSegment(SIZE, doc -> List.of(doc % 10));
    assertTop(3, doc -> true);
    assertDeclined(Why.NO_COLUMN, STRINGS, doc -> doc < 5);
    assertDeclined(Why.NO_COLUMN, TERMS, doc -> true);
    index.buildColumns();
    assertTop(3, doc -> doc < 5);
  }

  public void testDeclinesAFieldThatTheSegmentsHoldOtherwise() throws IOException {
    index.addSegment(10, doc -> List.of(1, 2));
    for (FieldSpec field :
        List.of(
            new FieldSpec(STRINGS.name(), DocValuesType.SORTED, false, ValueLayout.NATURAL),
            new FieldSpec(TERMS.name(), DocValuesType.NONE, false, ValueLayout.NATURAL))) {
      assertDeclined(Why.UNEXPECTED_FIELD, field, doc -> true);
    }
  }

  public void testDeclinesToMergeVeryManyEqualCounts() throws IOException {
    int perDoc = TopValues.MAX_MERGED / 16 / SIZE + 1;
    index.addSegment(
        SIZE, doc -> IntStream.range(doc * perDoc, (doc + 1) * perDoc).boxed().toList());
    assertDeclined(Why.TOO_MANY_VALUES, STRINGS, doc -> true);
  }

  public void testDeclinesToListThousandsOfZerosFromManySegments() throws Exception {
    for (int segment = 0; segment < 10; segment++) {
      index.addSegment(1_000, doc -> List.of(doc));
    }
    Matches one = index.asBits(index.docs(doc -> doc == 0));
    FacetSpec all = new FacetSpec(Order.VALUE, FacetSpec.ALL, 0, null);
    assertEquals(
        Why.TOO_MANY_VALUES,
        expectThrows(DeclinedException.class, () -> index.count(STRINGS, one, all)).why());
    FacetSpec page = new FacetSpec(Order.VALUE, 100, 0, null);
    assertEquals(100, index.count(STRINGS, one, page).values().size());
  }

  public void testALimitStopsTheCountingAndLeavesTheScratchMemoryUsable() throws Exception {
    index.addSegment(20_000, doc -> List.of(doc % 500));
    AtomicInteger checks = new AtomicInteger();
    Runnable limits =
        () -> {
          if (checks.incrementAndGet() == 2) {
            throw new CancellationException();
          }
        };
    Matches all = index.asBits(index.docs(doc -> true));
    expectThrows(
        CancellationException.class,
        () -> index.counter.count(index.counter.use(STRINGS), all, top(3), limits));
    assertTop(3, doc -> doc % 3 == 0);
  }

  public void testWhatIsKeptForASegmentGoesWhenItCloses() throws Exception {
    index.addSegment(1_000, doc -> List.of(doc % 10));
    assertTop(3, doc -> true);
    assertTop(3, doc -> true);
    index.closeSegments();
    long scratchOnly = index.heap.usedBytes();
    try (FacetMemory.Pooled fresh = new FacetMemory(index.heap).borrow(() -> {})) {
      // The scratch memory has grown by a few counts, and the column alone would take 1,000 bytes.
      assertTrue(scratchOnly - fresh.scratch.ramBytesUsed() < 900);
    }
  }

  private static FacetSpec top(int size) {
    return new FacetSpec(Order.COUNT, size, 1, null);
  }

  private FacetCounts assertTop(int size, IntPredicate set) throws Exception {
    FixedBitSet docs = index.docs(set);
    FacetCounts counts = index.count(STRINGS, index.asBits(docs), top(size));
    assertEquals(index.bruteForce(STRINGS, docs, top(size)), counts);
    return counts;
  }

  private void assertDeclined(Why why, FieldSpec field, IntPredicate set) {
    Matches matches = index.asBits(index.docs(set));
    assertEquals(
        why,
        expectThrows(DeclinedException.class, () -> index.count(field, matches, top(3))).why());
  }

  /** The limits are checked every few thousand documents, so this tells whether any were read. */
  private int limitChecks(IntPredicate set) throws Exception {
    AtomicInteger checks = new AtomicInteger();
    index.counter.count(
        index.counter.use(STRINGS),
        index.asBits(index.docs(set)),
        top(20),
        checks::incrementAndGet);
    return checks.get();
  }
}

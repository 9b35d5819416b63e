// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import static io.learnedcodec.profile.KeyQueries.termQuery;

import io.learnedcodec.codec.FieldFit;
import io.learnedcodec.codec.LearnedFields;
import io.learnedcodec.codec.SegmentFit;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.junit.AfterClass;
import org.junit.BeforeClass;

/** Which terms get lists, and when a segment's lists are out of date. */
public class ListChoiceTest extends LuceneTestCase {
  private static final int DOCS = HotListBudget.DEFAULT.minDocs();
  private static final int WORDS = 200;
  private static final QueryProfile NO_PROFILE = QueryProfile.empty();
  private static final HotListBudget TENTH = new HotListBudget(10, DOCS);

  /** A stock segment in which word {@code n} is in about one document in {@code n}. */
  private static Directory stock;

  @BeforeClass
  public static void index() throws IOException {
    stock = new ByteBuffersDirectory();
    IndexWriterConfig config = ListIndex.config(NO_PROFILE, HotListBudget.NONE);
    Random random = new Random(1);
    ListIndex.add(stock, config.setCodec(TestUtil.getDefaultCodec()), DOCS, id -> doc(id, random));
  }

  @AfterClass
  public static void release() {
    stock = null;
  }

  private static List<Field> doc(int id, Random random) {
    StringBuilder text = new StringBuilder("id" + Long.toHexString(random.nextLong()));
    for (int word = 1; word <= WORDS; word++) {
      if (random.nextInt(word) == 0) {
        text.append(" w").append(word).append('|').append(1 + id % 3);
      }
    }
    return List.of(ListIndex.text("text", text.toString()));
  }

  private static List<BytesRef> words(int from, int to) {
    return IntStream.range(from, to).mapToObj(word -> new BytesRef("w" + word)).toList();
  }

  private static QueryProfile asking(String field, int from, int to, double weight) {
    QueryProfile.Builder builder = QueryProfile.builder();
    words(from, to).forEach(word -> builder.add(termQuery(field, word), weight));
    return builder.build();
  }

  private static Directory rewrite(Directory from, QueryProfile profile, HotListBudget budget)
      throws IOException {
    Directory dir = new ByteBuffersDirectory();
    IndexWriterConfig config = ListIndex.config(profile, budget);
    config.getMergePolicy().setNoCFSRatio(0);
    try (DirectoryReader reader = DirectoryReader.open(from);
        IndexWriter writer = new IndexWriter(dir, config)) {
      writer.addIndexes((SegmentReader) getOnlyLeafReader(reader));
    }
    return dir;
  }

  private static List<BytesRef> listed(Directory dir) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(dir)) {
      return ListDuel.check(getOnlyLeafReader(reader), "text", random());
    }
  }

  private static long bytes(Directory dir, boolean ofLists) throws IOException {
    long bytes = 0;
    for (String file : dir.listAll()) {
      bytes += file.endsWith(".lhl") == ofLists ? dir.fileLength(file) : 0;
    }
    return bytes;
  }

  private static SegmentFit fit(Directory dir, QueryProfile profile, HotListBudget budget)
      throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(dir)) {
      return SegmentFit.of(
          (SegmentReader) getOnlyLeafReader(reader),
          profile,
          LearnedFields.ALL.withHotLists(budget));
    }
  }

  public void testTheBudgetIsKeptAndMostlyUsed() throws IOException {
    for (double percent : List.of(3.0, 1 + 40 * random().nextDouble())) {
      Directory dir = rewrite(stock, NO_PROFILE, new HotListBudget(percent, DOCS));
      double allowed = bytes(dir, false) * percent / 100;
      assertTrue(bytes(dir, true) + " of " + allowed, bytes(dir, true) <= allowed);
      assertTrue(bytes(dir, true) + " of " + allowed, bytes(dir, true) > allowed - 3000);
    }
  }

  public void testNoBudgetATinyOneOrASmallSegmentGivesNoFileAndIsNotStale() throws IOException {
    for (HotListBudget budget :
        List.of(HotListBudget.NONE, new HotListBudget(0.01, 0), new HotListBudget(3, DOCS + 1))) {
      Directory dir = rewrite(stock, NO_PROFILE, budget);
      assertEquals(0, bytes(dir, true));
      assertTrue(fit(dir, NO_PROFILE, budget).followsSettings());
    }
  }

  public void testWithNoProfileOrOneOfAnotherFieldTheMostFrequentTermsWin() throws IOException {
    for (QueryProfile profile : List.of(NO_PROFILE, asking("other", 100, 120, 1))) {
      List<BytesRef> listed = listed(rewrite(stock, profile, TENTH));
      assertTrue(listed.containsAll(words(1, 3)));
      assertFalse(listed.containsAll(words(100, 110)));
    }
  }

  public void testAskedTermsComeFirstButCannotCrowdOutTheMostFrequent() throws IOException {
    List<BytesRef> few = listed(rewrite(stock, asking("text", 100, 110, 1), TENTH));
    assertTrue(few.containsAll(words(100, 110)));
    List<BytesRef> many = listed(rewrite(stock, asking("text", 20, WORDS, 1), TENTH));
    assertTrue(many.containsAll(words(1, 2)));
    assertTrue(many.size() > 10);
  }

  public void testAnotherBudgetMakesASegmentStaleUntilItIsRewritten() throws IOException {
    Directory dir = rewrite(stock, NO_PROFILE, TENTH);
    for (HotListBudget budget :
        List.of(HotListBudget.DEFAULT, HotListBudget.NONE, new HotListBudget(10, DOCS + 1))) {
      assertFalse(fit(dir, NO_PROFILE, budget).followsSettings());
      assertTrue(fit(rewrite(dir, NO_PROFILE, budget), NO_PROFILE, budget).followsSettings());
    }
    assertFalse(
        fit(rewrite(dir, NO_PROFILE, HotListBudget.NONE), NO_PROFILE, TENTH).followsSettings());
  }

  public void testTheGainCountsListsAndARewriteLeavesNone() throws IOException {
    QueryProfile fresh = asking("text", 30, 40, 1);
    Directory old = rewrite(stock, asking("text", 40, 50, 1), TENTH);
    SegmentFit before = fit(old, fresh, TENTH);
    FieldFit estimate = before.fields().get(0);
    assertTrue(before.toString(), before.gain() > 1 - estimate.stepsAfter() / estimate.stepsNow());
    assertEquals(estimate.postingsNow() / 8, estimate.postingsAfter(), 1e-9);

    Directory rewritten = rewrite(old, fresh, TENTH);
    SegmentFit after = fit(rewritten, fresh, TENTH);
    assertTrue(after.followsSettings());
    assertEquals(0, after.gain(), 0);
    assertEquals(estimate.postingsAfter(), after.fields().get(0).postingsNow(), 1e-9);
    // The same traffic under another id, as after decay.
    assertEquals(0, fit(rewritten, asking("text", 30, 40, 2), TENTH).gain(), 1e-9);
  }

  public void testABudgetOutOfRangeIsRefused() {
    for (double percent : List.of(-1.0, 100.5, Double.NaN)) {
      expectThrows(IllegalArgumentException.class, () -> new HotListBudget(percent, 0));
    }
    expectThrows(IllegalArgumentException.class, () -> new HotListBudget(3, -1));
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.points.PointsLayout;
import io.learnedcodec.points.sets.RangeSet;
import io.learnedcodec.postings.HotList;
import io.learnedcodec.postings.HotTerms;
import io.learnedcodec.postings.ListDuel;
import io.learnedcodec.profile.TermTraffic;
import io.learnedcodec.terms.TermsLayout;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;

/**
 * The index of release 1.1. It pins only the kinds of record that it holds, so those are checked.
 */
public class FrozenFormat2Test extends BaseFrozenIndexTestCase {
  /** In this format, a window with fewer documents has them as shorts. */
  private static final int MIN_DOCS_FOR_BITS = 192;

  public FrozenFormat2Test() {
    super("format-2.zip", 7);
  }

  public void testItHasAPlainAndACompoundSegmentWithDeletions() throws IOException {
    try (Directory learned = openLearned()) {
      SegmentInfos segments = SegmentInfos.readLatestCommit(learned);
      assertEquals(
          List.of(false, true),
          segments.asList().stream().map(segment -> segment.info.getUseCompoundFile()).toList());
      segments.forEach(segment -> assertTrue(segment.hasDeletions()));
    }
  }

  /** Lucene's searches never read a list, so the comparisons with stock do not cover them. */
  public void testItsHotListsHaveEveryShapeAndEqualTheirPostings() throws IOException {
    try (Directory learned = openLearned();
        DirectoryReader reader = DirectoryReader.open(learned)) {
      LeafReader plain = reader.leaves().get(0).reader();
      assertTrue(plain.maxDoc() > HotList.WINDOW);
      assertTrue(plain.terms("body").hasFreqs());
      assertEquals(Set.of("bits", "shorts"), checkedShapes(plain, "body"));
      assertFalse(plain.terms(FrozenIndex.TAG).hasFreqs());
      assertEquals(Set.of("bits", "shorts"), checkedShapes(plain, FrozenIndex.TAG));
      assertFalse(checkedShapes(reader.leaves().get(1).reader(), "body").isEmpty());
    }
  }

  private static Set<String> checkedShapes(LeafReader segment, String field) throws IOException {
    Set<String> shapes = new HashSet<>();
    long[] words = new long[HotList.WORDS];
    for (BytesRef term : ListDuel.check(segment, field, random())) {
      if (((HotTerms) segment.terms(field)).hotList(term).fill(0, words)) {
        int docs = LongStream.of(words).mapToInt(Long::bitCount).sum();
        shapes.add(docs >= MIN_DOCS_FOR_BITS ? "bits" : "shorts");
      }
    }
    return shapes;
  }

  public void testItsPointsHaveRangeSetsWithAndWithoutRepeatedDocuments() throws IOException {
    try (Directory learned = openLearned();
        DirectoryReader reader = DirectoryReader.open(learned)) {
      LeafReader plain = reader.leaves().get(0).reader();
      assertTrue(sets(plain, "time").stream().anyMatch(set -> set.repeats() == 0));
      assertTrue(sets(plain, FrozenIndex.SIZES).stream().anyMatch(set -> set.repeats() > 0));
    }
  }

  private static List<RangeSet> sets(LeafReader segment, String field) throws IOException {
    return PointsLayout.of(segment.getPointValues(field)).sets();
  }

  public void testItsDictionariesHaveShortcutsAMissFilterAndMarkers() throws IOException {
    TermTraffic traffic = profile().terms("body");
    try (Directory learned = openLearned();
        DirectoryReader reader = DirectoryReader.open(learned)) {
      for (LeafReaderContext leaf : reader.leaves()) {
        TermsLayout layout = TermsLayout.of(leaf.reader().terms("body"));
        StringBuilder paths = new StringBuilder();
        for (int i = 0; i < traffic.size(); i++) {
          paths.append(layout.path(traffic.term(i)));
        }
        assertTrue(paths.indexOf("shortcut") >= 0);
        assertTrue(paths.indexOf("miss filter") >= 0);
        assertTrue(layout.markers() > 0);
      }
    }
  }
}

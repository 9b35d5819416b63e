// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import static io.learnedcodec.profile.KeyQueries.termQuery;

import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.profile.TermTraffic;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;

/** What a profile does to the layout. */
public class TermsLearningTest extends LuceneTestCase {
  private static final String FIELD = TermsIndex.FIELD;
  private static final String TYPED = "d-something-that-someone-typed";

  private final List<BytesRef> keys = KeyShape.WORDS.generate(new Random(1), 12_000);

  public void testAMergeMovesNewHotTermsUpAndOldOnesDown() throws IOException {
    QueryProfile before = zipf(1, 50);
    QueryProfile after = zipf(2, 50);
    try (Directory directory = newDirectory()) {
      double oldHot;
      double newHot;
      try (TermsIndex index = new TermsIndex(directory, TermsIndex.codec(before, 5), keys)) {
        oldHot = expectedSteps(index.layout(), before.terms(FIELD));
        newHot = expectedSteps(index.layout(), after.terms(FIELD));
      }
      try (IndexWriter writer =
          new IndexWriter(directory, TermsIndex.config(TermsIndex.codec(after, 5)))) {
        writer.addDocument(List.of(new StringField("other", "value", Field.Store.NO)));
        writer.forceMerge(1);
        writer.commit();
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        TermsLayout merged = TermsLayout.of(getOnlyLeafReader(reader).terms(FIELD));
        assertTrue(expectedSteps(merged, after.terms(FIELD)) < newHot / 2);
        assertTrue(expectedSteps(merged, before.terms(FIELD)) > oldHot * 2);
      }
    }
  }

  private static double expectedSteps(TermsLayout layout, TermTraffic traffic) throws IOException {
    double steps = 0;
    for (int i = 0; i < traffic.size(); i++) {
      steps += traffic.probability(i) * layout.steps(traffic.term(i));
    }
    return steps;
  }

  public void testStepsFollowThePredictionAndStayLogarithmicWithoutIt() throws IOException {
    QueryProfile profile = zipf(1, 3000);
    TermTraffic traffic = profile.terms(FIELD);
    try (Directory directory = newDirectory();
        TermsIndex index = new TermsIndex(directory, TermsIndex.codec(profile, 5), keys)) {
      TermsLayout layout = index.layout();
      for (int i = 0; i < traffic.size(); i++) {
        assertTrue(layout.steps(traffic.term(i)) <= 8 + 2 * log2(1 / traffic.probability(i)));
      }
      for (BytesRef key : keys) {
        assertTrue(layout.steps(key) <= LanePlan.FANOUT + 2 + log2(keys.size()));
      }
    }
  }

  public void testTheEstimateWithoutAProfileIsCloseToTheMeanOverAllTerms() throws IOException {
    try (Directory directory = newDirectory();
        TermsIndex index = new TermsIndex(directory, Oracles.EMPTY.codec(0), keys)) {
      double steps = 0;
      for (BytesRef key : keys) {
        steps += index.layout().steps(key);
      }
      assertEquals(steps / keys.size(), TermsLayout.stepsWithoutProfile(index.terms()), 1);
    }
  }

  public void testAnAbsentTermSeenOftenEnoughBecomesAMarker() throws IOException {
    assertTrue(isWritten(TYPED, 5, 5));
  }

  public void testAnAbsentTermSeenTooRarelyNeverReachesTheFiles() throws IOException {
    assertFalse(isWritten(TYPED, 4, 5));
  }

  public void testMarkersCanBeTurnedOff() throws IOException {
    assertFalse(isWritten(TYPED, 1000, 0));
  }

  public void testAnOverlongAbsentTermIsNoMarker() throws IOException {
    assertFalse(isWritten(TYPED.repeat(10), 1000, 5));
  }

  /** Whether an absent term, the only one ever asked for, is a marker in the files. */
  private boolean isWritten(String absent, int requests, int minMarkerRequests) throws IOException {
    BytesRef term = new BytesRef(absent);
    QueryProfile.Builder profile = QueryProfile.builder();
    for (int i = 0; i < requests; i++) {
      profile.add(termQuery(FIELD, term), 100);
    }
    Codec codec = TermsIndex.codec(profile.build(), minMarkerRequests);
    try (Directory directory = newDirectory();
        TermsIndex index = new TermsIndex(directory, codec, keys.subList(4000, 7000))) {
      boolean written = contains(directory, absent);
      assertEquals(written ? 1 : 0, index.layout().markers());
      assertEquals(written, index.layout().path(term).get(0).contains("the key is in this lane"));
      assertEquals(3000, index.terms().size());
      assertFalse(index.terms().iterator().seekExact(term));
      return written;
    }
  }

  private static boolean contains(Directory directory, String text) throws IOException {
    for (String file : directory.listAll()) {
      if (file.startsWith("_")) {
        try (IndexInput in = directory.openInput(file, IOContext.READONCE)) {
          byte[] bytes = new byte[(int) in.length()];
          in.readBytes(bytes, 0, bytes.length);
          if (new String(bytes, StandardCharsets.ISO_8859_1).contains(text)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private QueryProfile zipf(long seed, int hotTerms) {
    List<BytesRef> shuffled = new ArrayList<>(keys);
    Collections.shuffle(shuffled, new Random(seed));
    QueryProfile.Builder profile = QueryProfile.builder();
    for (int rank = 1; rank <= hotTerms; rank++) {
      profile.add(termQuery(FIELD, shuffled.get(rank - 1)), 1.0 / rank);
    }
    return profile.build();
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.terms.SeekExactCost;
import io.learnedcodec.terms.TermsLayout;
import java.io.IOException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.Directory;

/** The index of release 1.0. */
public class FrozenFormat1Test extends BaseFrozenIndexTestCase {
  public FrozenFormat1Test() {
    super("format-1.zip", 6);
  }

  public void testItsTermsKeepTheirShortcutsAndAreStaleUntilTheyAreRewritten() throws IOException {
    QueryProfile profile = profile();
    try (Directory learned = openLearned()) {
      for (boolean rewritten : new boolean[] {false, true}) {
        try (DirectoryReader reader = DirectoryReader.open(learned)) {
          SegmentReader segment = (SegmentReader) reader.leaves().get(0).reader();
          Terms terms = segment.terms("body");
          assertEquals(rewritten, TermsLayout.of(terms).isCurrentFormat());
          assertEquals(
              rewritten, SegmentFit.of(segment, profile, LearnedFields.ALL).followsSettings());
          SeekExactCost steps = SeekExactCost.of(terms, profile.terms("body"), 5);
          assertEquals(steps.after(), steps.now(), steps.after() / 50);
        }
        merge(learned, new LearnedCodec(() -> profile));
      }
    }
  }
}

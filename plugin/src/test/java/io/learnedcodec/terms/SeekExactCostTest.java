// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import static io.learnedcodec.profile.KeyQueries.termQuery;
import static io.learnedcodec.terms.TermsIndex.FIELD;

import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;

public class SeekExactCostTest extends LuceneTestCase {
  private final List<BytesRef> keys = KeyShape.WORDS.generate(new Random(1), 10_000);

  private QueryProfile profile(Oracles oracle, long seed) {
    QueryProfile.Builder builder = QueryProfile.builder();
    oracle.ask(builder, FIELD, new ArrayList<>(keys), new Random(seed));
    return builder.build();
  }

  private SeekExactCost lookups(Codec codec, QueryProfile asked) throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        TermsIndex index = new TermsIndex(directory, codec, keys)) {
      return SeekExactCost.of(index.terms(), asked.terms(FIELD), 1);
    }
  }

  public void testAFreshSegmentIsEstimatedToGainNothing() throws IOException {
    for (Oracles oracle : Oracles.values()) {
      QueryProfile profile = profile(oracle, random().nextLong());
      SeekExactCost steps = lookups(TermsIndex.codec(profile, 1), profile);
      assertEquals(steps.now(), steps.after(), 0);
    }
  }

  public void testTheEstimateForAStockOrStaleSegmentIsCloseToTheRewrite() throws IOException {
    QueryProfile profile = profile(Oracles.SKEWED, 1);
    double rewritten = lookups(TermsIndex.codec(profile, 1), profile).now();
    for (Codec codec :
        List.of(TestUtil.getDefaultCodec(), TermsIndex.codec(profile(Oracles.SKEWED, 2), 1))) {
      SeekExactCost steps = lookups(codec, profile);
      assertEquals(rewritten, steps.after(), rewritten / 6);
      assertTrue(steps.toString(), steps.now() > 2 * steps.after());
    }
  }

  public void testAShortcutCostsOneNodeAndAFilterMissOneStep() throws IOException {
    QueryProfile hot = QueryProfile.builder().add(termQuery(FIELD, keys.get(5000)), 1).build();
    assertEquals(new SeekExactCost(4, 4), lookups(TermsIndex.codec(hot, 1), hot));
    QueryProfile absent =
        QueryProfile.builder().add(termQuery(FIELD, new BytesRef("m?")), 1).build();
    assertEquals(new SeekExactCost(1, 1), lookups(TermsIndex.codec(hot, 1), absent));
  }
}

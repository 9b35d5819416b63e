// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.io.IOException;
import java.util.Random;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.BasePostingsFormatTestCase;

/** Lucene's whole suite for postings formats, with each segment written for a made-up profile. */
public abstract class PostingsConformanceTestCase extends BasePostingsFormatTestCase {
  private final Oracles oracle;
  private Codec codec;

  PostingsConformanceTestCase(Oracles oracle) {
    this.oracle = oracle;
  }

  @Override
  public void setUp() throws Exception {
    codec = oracle.codec(random().nextLong());
    super.setUp();
  }

  @Override
  protected Codec getCodec() {
    return codec;
  }

  public void testTheProfileReachesFieldsThatItWasNotToldOf() throws IOException {
    try (Directory directory = newDirectory();
        TermsIndex index =
            new TermsIndex(directory, codec, KeyShape.WORDS.generate(new Random(1), 1000))) {
      TermsLayout layout = index.layout();
      assertEquals(layout.toString(), oracle != Oracles.EMPTY, layout.markers() > 0);
    }
  }
}

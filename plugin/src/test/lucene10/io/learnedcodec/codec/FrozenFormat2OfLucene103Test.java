// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import java.io.IOException;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.Version;

/** The same index as Lucene 10.3 wrote it, with postings that a later minor only reads. */
public class FrozenFormat2OfLucene103Test extends FrozenFormat2Test {
  @Override
  String learnedArchive() {
    return "format-2-lucene-10.3.zip";
  }

  public void testAMergeCarriesItForwardToThisLucene() throws IOException {
    try (Directory learned = openLearned()) {
      for (SegmentCommitInfo segment : SegmentInfos.readLatestCommit(learned)) {
        assertEquals(Version.fromBits(10, 3, 2), segment.info.getVersion());
      }
      merge(learned, new LearnedCodec());
      assertEquals(
          Version.LATEST, SegmentInfos.readLatestCommit(learned).info(0).info.getVersion());
      TestUtil.checkIndex(learned);
    }
  }
}

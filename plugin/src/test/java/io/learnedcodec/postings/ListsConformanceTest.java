// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import io.learnedcodec.codec.ProfiledPostings;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.BasePostingsFormatTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** Lucene's whole suite for postings formats, with lists in segments of any size. */
public class ListsConformanceTest extends BasePostingsFormatTestCase {
  private final Codec codec =
      TestUtil.alwaysPostingsFormat(
          new ProfiledPostings(fields -> QueryProfile.empty(), 0, ProfiledPostings.LAVISH));

  @Override
  protected Codec getCodec() {
    return codec;
  }

  public void testTheSuitesCodecWritesLists() throws IOException {
    try (Directory dir = newDirectory()) {
      ListIndex.add(
          dir,
          ListIndex.config(QueryProfile.empty(), HotListBudget.NONE).setCodec(codec),
          20,
          id -> List.of(ListIndex.text("text", "w" + id % 4)));
      try (DirectoryReader reader = DirectoryReader.open(dir)) {
        assertFalse(ListDuel.check(getOnlyLeafReader(reader), "text", random()).isEmpty());
      }
    }
  }
}

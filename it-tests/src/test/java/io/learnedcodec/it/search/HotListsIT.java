// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.Core;
import io.learnedcodec.it.harness.Corpus;
import io.learnedcodec.it.harness.SharedNode;
import io.learnedcodec.node.SolrHttpException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.codecs.CodecUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * A reader that Solr wraps can hide the hot lists, and the postings then give the same answers,
 * only later. So the postings are wiped here, and only the lists can answer.
 */
@ExtendWith(SharedNode.Resolver.class)
class HotListsIT {
  private static final String QUERY = "+body:w5 +body:w7";
  private static final int MAX_HEADER_BYTES = 128;

  @Test
  void hotWordsAreCountedFromTheirListsWithAndWithoutALimit(SharedNode node) throws IOException {
    Core core =
        node.newCore(
            Config.learned().withCodec(Config.HOT_LISTS_AT_ANY_SIZE).withQueryComponent(""));
    core.train("w5", "w7");
    core.addSegments(0, Corpus.SIZE, 1);
    long expected = node.stock().count(QUERY);
    assertTrue(expected > 0);

    wipePostings(core.indexDir());

    assertEquals(expected, count(core, "learned.search", "true"));
    assertEquals(expected, count(core, "timeAllowed", "600000"));
    assertNotEquals(expected, count(core, "learned.search", "false"), "the postings still answer");
    core.unload();
  }

  /** Returns -1 if the search fails. */
  private static long count(Core core, String param, String value) throws IOException {
    try {
      return core.get("/select", "q", QUERY, "rows", "0", param, value)
          .at("/response/numFound")
          .asLong();
    } catch (SolrHttpException e) {
      return -1;
    }
  }

  /** In place, because the node has the file mapped. */
  private static void wipePostings(Path index) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(index, "*.doc")) {
      for (Path file : files) {
        try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
          open.seek(MAX_HEADER_BYTES);
          open.write(new byte[(int) open.length() - MAX_HEADER_BYTES - CodecUtil.footerLength()]);
        }
      }
    }
  }
}

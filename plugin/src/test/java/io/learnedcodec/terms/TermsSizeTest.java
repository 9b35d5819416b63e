// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import static io.learnedcodec.profile.KeyQueries.termQuery;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TermsSizeTest {
  private static final int KEYS = 60_000;

  /** The benchmark's fields are eight times larger, and there padded numbers take a little less. */
  @ParameterizedTest
  @CsvSource({"UUIDS, 1.15", "URLS, 1.3", "PADDED_NUMBERS, 1.35"})
  void aTrainedDictionaryIsNotMuchLargerThanStock(KeyShape shape, double limit) throws IOException {
    Random random = new Random(1);
    List<BytesRef> keys = new ArrayList<>(shape.generate(random, KEYS));
    Collections.shuffle(keys, random);
    QueryProfile.Builder profile = QueryProfile.builder();
    for (int i = 0; i < KEYS / 2; i++) {
      // The ranks follow Zipf's law.
      int rank = (int) Math.pow(KEYS, random.nextDouble());
      profile.add(termQuery(TermsIndex.FIELD, keys.get(rank - 1)), 1);
    }
    double ratio =
        (double) bytes(TermsIndex.codec(profile.build(), 5), keys)
            / bytes(TestUtil.getDefaultCodec(), keys);
    assertTrue(ratio <= limit, ratio + " times stock");
  }

  private static long bytes(Codec codec, List<BytesRef> keys) throws IOException {
    try (Directory directory = new ByteBuffersDirectory()) {
      try (IndexWriter writer =
          new IndexWriter(directory, TermsIndex.config(codec).setUseCompoundFile(false))) {
        for (BytesRef key : keys) {
          writer.addDocument(List.of(new StringField(TermsIndex.FIELD, key, Field.Store.NO)));
        }
        writer.commit();
      }
      long bytes = 0;
      for (String file : directory.listAll()) {
        if (file.matches(".*\\.(tim|tip|tmd|ltb|lti|ltm)")) {
          bytes += directory.fileLength(file);
        }
      }
      return bytes;
    }
  }
}

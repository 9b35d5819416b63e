// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import static io.learnedcodec.profile.KeyQueries.termQuery;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeDictionaryTest {
  /** Of the greatest length, so that the last 500 lie beyond 2 GB. */
  private static final int TERMS = 66_100;

  @Test
  void termsBeyondTwoGigabytesAreFound(@TempDir Path folder) throws IOException {
    BytesRef marker = key(TERMS - 100, Integer.BYTES);
    QueryProfile profile =
        QueryProfile.builder().add(termQuery(TermsIndex.FIELD, marker), 1).build();
    try (Directory directory = new SparseDirectory(folder)) {
      BareSegment segment = new BareSegment(directory);
      segment.write(profile, TERMS, LargeDictionaryTest::term);
      assertTrue(directory.fileLength("_0.ltb") > (1L << 31) + 500L * IndexWriter.MAX_TERM_LENGTH);

      try (FieldsProducer producer = segment.open()) {
        Terms terms = producer.terms(TermsIndex.FIELD);
        assertEquals(1, TermsLayout.of(terms).markers());
        TermsEnum termsEnum = terms.iterator();
        for (int i = TERMS - 1; i >= 0; i -= i > TERMS - 600 ? 3 : 997) {
          assertTrue(termsEnum.seekExact(term(i)));
          assertEquals(1, termsEnum.docFreq());
          assertEquals(0, termsEnum.postings(null, PostingsEnum.NONE).nextDoc());
        }
        assertFalse(termsEnum.seekExact(marker));
        assertEquals(TermsEnum.SeekStatus.NOT_FOUND, termsEnum.seekCeil(marker));
        assertEquals(term(TERMS - 100), termsEnum.term());

        assertEquals(TermsEnum.SeekStatus.FOUND, termsEnum.seekCeil(term(TERMS - 700)));
        for (int i = TERMS - 699; i < TERMS; i++) {
          assertEquals(term(i), termsEnum.next());
        }
        assertNull(termsEnum.next());
      }
    }
  }

  private static BytesRef term(int number) {
    return key(number, IndexWriter.MAX_TERM_LENGTH);
  }

  private static BytesRef key(int number, int length) {
    byte[] bytes = new byte[length];
    ByteBuffer.wrap(bytes).putInt(number);
    // Some in each block, so that its zeros can be neither packed nor left to a block suffix.
    if (number % 8 == 3 && length > Integer.BYTES) {
      bytes[length - 1] = (byte) 0xFF;
    }
    return new BytesRef(bytes);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import static io.learnedcodec.profile.KeyQueries.termQuery;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.store.RegionInput;
import io.learnedcodec.store.ScratchFiles;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MissFilterTest {
  @ParameterizedTest
  @EnumSource(KeyShape.class)
  void passesEveryTermAndFewOthers(KeyShape shape) throws IOException {
    List<BytesRef> keys = shape.generate(new Random(1), 20_000);
    List<BytesRef> terms = keys.stream().filter(key -> key.hashCode() % 2 == 0).toList();
    ByteBuffersDataOutput bytes = build(terms, MissFilterWriter.WINDOW_WORDS);
    RegionInput filter = new RegionInput(bytes.toDataInput(), 0, bytes.size());
    int words = words(terms);
    int falsePositives = 0;
    for (BytesRef key : keys) {
      boolean passes = MissFilter.mayContain(filter, 0, words, MissFilter.hash(key));
      if (key.hashCode() % 2 == 0) {
        assertTrue(passes);
      } else if (passes) {
        falsePositives++;
      }
    }
    assertTrue(falsePositives < 0.045 * (keys.size() - terms.size()), falsePositives + " passed");
  }

  @Test
  void isTheSameWhenBuiltInWindows() throws IOException {
    List<BytesRef> terms = KeyShape.WORDS.generate(new Random(1), 30_000);
    byte[] whole = build(terms, MissFilterWriter.WINDOW_WORDS).toArrayCopy();
    // The larger windows have too many hashes for the heap, and go through temporary files.
    for (int windowWords : new int[] {7, 1500, words(terms) - 1}) {
      assertArrayEquals(whole, build(terms, windowWords).toArrayCopy());
    }
  }

  @Test
  void trainingWidensTheFilterOfLongIds() throws IOException {
    List<BytesRef> ids = KeyShape.UUIDS.generate(new Random(1), 10_000);
    QueryProfile trained =
        QueryProfile.builder().add(termQuery(TermsIndex.FIELD, ids.get(9)), 1).build();
    assertTrue(absentIdsPassed(ids, trained) < 0.7 * absentIdsPassed(ids, QueryProfile.empty()));
  }

  private static int absentIdsPassed(List<BytesRef> ids, QueryProfile profile) throws IOException {
    try (Directory directory = new ByteBuffersDirectory()) {
      BareSegment segment = new BareSegment(directory);
      segment.write(profile, ids.size(), ids::get);
      try (FieldsProducer producer = segment.open()) {
        LearnedTerms terms = (LearnedTerms) producer.terms(TermsIndex.FIELD);
        int passed = 0;
        for (BytesRef absent : KeyShape.UUIDS.generate(new Random(2), 20_000)) {
          passed += terms.mayContain(terms.index.input(), MissFilter.hash(absent)) ? 1 : 0;
        }
        return passed;
      }
    }
  }

  private static int words(List<BytesRef> terms) {
    return MissFilter.words(terms.size(), MissFilter.BITS_PER_TERM);
  }

  private static ByteBuffersDataOutput build(List<BytesRef> terms, int windowWords)
      throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    try (Directory directory = new ByteBuffersDirectory()) {
      try (MissFilterWriter writer =
          new MissFilterWriter(
              new ScratchFiles(new BareSegment(directory).writeState(), "test"),
              words(terms),
              windowWords)) {
        for (BytesRef term : terms) {
          writer.add(MissFilter.hash(term));
        }
        writer.finish(out);
      }
      assertEquals(List.of(), List.of(directory.listAll()));
    }
    return out;
  }
}

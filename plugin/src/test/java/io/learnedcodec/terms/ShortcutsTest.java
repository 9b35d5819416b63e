// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

class ShortcutsTest {
  private final List<BytesRef> keys = KeyShape.WORDS.generate(new Random(1), 30_000);

  @Test
  void mostTermsGetASlotAndHotterOnesFirst() throws IOException {
    ShortcutsWriter writer = new ShortcutsWriter();
    for (int i = 0; i < keys.size(); i++) {
      writer.add(MissFilter.hash(keys.get(i)), blockOf(i), i);
    }
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    int slots = writer.finish(out);
    RegionInput table = new RegionInput(out.toDataInput(), 0, out.size());

    int leftOut = 0;
    for (int i = 0; i < keys.size(); i++) {
      if (Shortcuts.find(table, 0, slots, MissFilter.hash(keys.get(i))) != blockOf(i)) {
        assertTrue(i < keys.size() - 100, "one of the hottest has no slot");
        leftOut++;
      }
    }
    assertTrue(leftOut < keys.size() / 5, leftOut + " have no slot");
  }

  /** Past the range of an int. */
  private static long blockOf(int key) {
    return (key + 1L) << 20;
  }

  @Test
  void aTermIsNotMistakenForAHotOneOfTheSameFingerprint() throws IOException {
    List<BytesRef> twins = twins();
    QueryProfile profile =
        QueryProfile.builder().addTerm(TermsIndex.FIELD, twins.get(1), 1).build();
    try (Directory directory = new ByteBuffersDirectory()) {
      BareSegment segment = new BareSegment(directory);
      segment.write(profile, keys.size(), keys::get);
      try (FieldsProducer producer = segment.open()) {
        LearnedTerms terms = (LearnedTerms) producer.terms(TermsIndex.FIELD);
        for (BytesRef twin : twins) {
          assertNotEquals(
              Shortcuts.NONE, terms.shortcut(terms.index.input(), MissFilter.hash(twin)));
          TermsEnum termsEnum = terms.iterator();
          assertTrue(termsEnum.seekExact(twin));
          assertEquals(keys.get(keys.indexOf(twin) + 1), termsEnum.next());
        }
      }
    }
  }

  /** Two keys that a slot cannot tell apart. */
  private List<BytesRef> twins() {
    Map<Long, BytesRef> byFingerprint = new HashMap<>();
    for (BytesRef key : keys) {
      BytesRef earlier = byFingerprint.put(Shortcuts.slot(MissFilter.hash(key), 0), key);
      if (earlier != null) {
        return List.of(earlier, key);
      }
    }
    throw new AssertionError("too few keys for two to collide");
  }
}

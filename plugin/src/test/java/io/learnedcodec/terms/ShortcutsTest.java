// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import static io.learnedcodec.profile.KeyQueries.termQuery;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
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
    Shortcuts table = writer.finish(out, 0, blockOf(keys.size()));
    assertEquals(out.size(), table.length());
    RegionInput bytes = new RegionInput(out.toDataInput(), 0, out.size());

    int leftOut = 0;
    for (int i = 0; i < keys.size(); i++) {
      if (table.find(bytes, MissFilter.hash(keys.get(i))) != blockOf(i)) {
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
        QueryProfile.builder().add(termQuery(TermsIndex.FIELD, twins.get(1)), 1).build();
    try (Directory directory = new ByteBuffersDirectory();
        FieldsProducer producer = write(directory, profile)) {
      LearnedTerms terms = (LearnedTerms) producer.terms(TermsIndex.FIELD);
      for (BytesRef twin : twins) {
        assertNotEquals(Shortcuts.NONE, terms.shortcut(terms.index.input(), MissFilter.hash(twin)));
        TermsEnum termsEnum = terms.iterator();
        assertTrue(termsEnum.seekExact(twin));
        assertEquals(keys.get(keys.indexOf(twin) + 1), termsEnum.next());
      }
    }
  }

  @Test
  void aWrongHintChangesNoAnswerEvenIfTheTargetIsTheCursorsOwnTerm() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        FieldsProducer producer = write(directory, QueryProfile.empty())) {
      LearnedTerms terms = (LearnedTerms) producer.terms(TermsIndex.FIELD);
      SkipListCursor cursor = new SkipListCursor(terms, terms.index.input());
      Random random = new Random(1);
      for (int i = 100; i < keys.size() - 100; i += 7) {
        cursor.seek(keys.get(i + random.nextInt(80) - 40));
        long hint = cursor.block();
        cursor.seek(keys.get(i));
        assertTrue(cursor.seekExact(cursor.term(), hint));
        assertEquals(keys.get(i), cursor.term());
        assertTrue(cursor.next());
        assertEquals(keys.get(i + 1), cursor.term());
        assertFalse(cursor.seekExact(new BytesRef(keys.get(i).utf8ToString() + "?"), hint));
      }
    }
  }

  @Test
  void rareTermsGetShortcutsButStartNoBlocks() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        FieldsProducer producer = write(directory, everyFifthKey())) {
      Terms terms = producer.terms(TermsIndex.FIELD);
      TermsLayout layout = TermsLayout.of(terms);
      assertEquals(1 + (keys.size() - 1) / LanePlan.FANOUT, layout.blocks());
      int shortcuts = 0;
      for (int i = 0; i < keys.size(); i += 5) {
        shortcuts += layout.path(keys.get(i)).toString().contains("shortcut") ? 1 : 0;
        TermsEnum termsEnum = terms.iterator();
        assertTrue(termsEnum.seekExact(keys.get(i)));
        assertEquals(keys.get(i + 1), termsEnum.next());
      }
      assertTrue(shortcuts > keys.size() / 6, shortcuts + " have shortcuts");
    }
  }

  @Test
  void anAbsentIdCostsATrainedFieldOneRead() throws IOException {
    LongAdder bytesRead = new LongAdder();
    try (Directory directory =
            new FilterDirectory(new ByteBuffersDirectory()) {
              @Override
              public IndexInput openInput(String name, IOContext context) throws IOException {
                return new CountingInput(in.openInput(name, context), bytesRead);
              }
            };
        FieldsProducer producer = write(directory, everyFifthKey())) {
      int cheap = 0;
      for (int i = 0; i < 1000; i++) {
        bytesRead.reset();
        assertFalse(producer.terms(TermsIndex.FIELD).iterator().seekExact(new BytesRef("c" + i)));
        cheap += bytesRead.sum() == Long.BYTES ? 1 : 0;
      }
      assertTrue(cheap > 950, cheap + " took one read");
    }
  }

  /** Lucene builds the absolute reads of an input that has none of its own from single bytes. */
  private static final class CountingInput extends FilterIndexInput {
    private final LongAdder count;

    CountingInput(IndexInput in, LongAdder count) {
      super(in.toString(), in);
      this.count = count;
    }

    @Override
    public byte readByte() throws IOException {
      count.increment();
      return in.readByte();
    }

    @Override
    public IndexInput slice(String description, long offset, long length) throws IOException {
      return new CountingInput(in.slice(description, offset, length), count);
    }

    @Override
    public IndexInput clone() {
      return new CountingInput(in.clone(), count);
    }
  }

  private QueryProfile everyFifthKey() {
    QueryProfile.Builder profile = QueryProfile.builder();
    for (int i = 0; i < keys.size(); i += 5) {
      profile.add(termQuery(TermsIndex.FIELD, keys.get(i)), 1);
    }
    return profile.build();
  }

  private FieldsProducer write(Directory directory, QueryProfile profile) throws IOException {
    BareSegment segment = new BareSegment(directory);
    segment.write(profile, keys.size(), keys::get);
    return segment.open();
  }

  /** Two keys that a slot cannot tell apart. */
  private List<BytesRef> twins() {
    Map<Long, BytesRef> byFingerprint = new HashMap<>();
    Shortcuts widest = Shortcuts.ofFormat1(0, 2);
    for (BytesRef key : keys) {
      BytesRef earlier = byFingerprint.put(widest.slot(MissFilter.hash(key), 0), key);
      if (earlier != null) {
        return List.of(earlier, key);
      }
    }
    throw new AssertionError("too few keys for two to collide");
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.learnedcodec.compat.TestApi;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.CompiledAutomaton;

/** Makes the same random calls on stock and learned terms, and demands the same answers. */
final class EnumDuel {
  private final Terms stockTerms;
  private final Terms learnedTerms;
  private final List<BytesRef> keys;
  private final List<BytesRef> predicted;
  private final Random random;
  private final List<Saved> saved = new ArrayList<>();
  private TermsEnum stock;
  private TermsEnum learned;
  private PostingsEnum reusedPostings;
  private boolean onTerm;
  private int lastKey;

  private record Saved(BytesRef term, TermState state) {}

  /** The predicted keys are those in the profile, so markers are among them. */
  EnumDuel(
      Terms stock, Terms learned, List<BytesRef> keys, List<BytesRef> predicted, Random random) {
    this.stockTerms = stock;
    this.learnedTerms = learned;
    this.keys = keys;
    this.predicted = predicted;
    this.random = random;
  }

  void compareStatistics() throws IOException {
    assertEquals(statistics(stockTerms), statistics(learnedTerms));
  }

  private static List<Object> statistics(Terms terms) throws IOException {
    return List.of(
        terms.size(),
        terms.getDocCount(),
        terms.getSumDocFreq(),
        terms.getSumTotalTermFreq(),
        terms.getMin(),
        terms.getMax(),
        terms.hasFreqs(),
        terms.hasPositions(),
        terms.hasOffsets(),
        terms.hasPayloads());
  }

  void compareSweep() throws IOException {
    newEnums();
    compareToTheEnd();
  }

  /** BlockTree needs a start term that the automaton can read, so it is filtered here instead. */
  void compareIntersection(CompiledAutomaton automaton) throws IOException {
    BytesRef after = random.nextBoolean() ? null : target();
    stock = stockTerms.intersect(automaton, null);
    learned = learnedTerms.intersect(automaton, after);
    BytesRef first = stock.next();
    while (first != null && after != null && first.compareTo(after) <= 0) {
      first = stock.next();
    }
    assertEquals(first, learned.next());
    if (first != null) {
      compareToTheEnd();
    }
  }

  private void compareToTheEnd() throws IOException {
    while (next()) {
      if (random.nextInt(8) == 0) {
        compareCurrentTerm();
      }
    }
  }

  void compareRandomCalls(int calls) throws IOException {
    newEnums();
    for (int i = 0; i < calls; i++) {
      onTerm =
          switch (random.nextInt(12)) {
            case 0 -> newEnums();
            case 1, 2, 3 -> seekExact(target());
            case 4, 5, 6, 7 -> seekCeil(target());
            case 8 -> restore();
            case 9 -> onTerm && seekOwnBytes();
            default -> onTerm && next();
          };
      if (onTerm) {
        compareCurrentTerm();
      }
    }
  }

  private boolean newEnums() throws IOException {
    stock = stockTerms.iterator();
    learned = learnedTerms.iterator();
    return false;
  }

  private boolean next() throws IOException {
    BytesRef expected = stock.next();
    assertEquals(expected, learned.next());
    return expected != null;
  }

  private boolean seekExact(BytesRef target) throws IOException {
    boolean expected = stock.seekExact(target);
    boolean found =
        random.nextBoolean() ? learned.seekExact(target) : TestApi.seekAsAQuery(learned, target);
    assertEquals("seekExact " + target.length, expected, found);
    return expected;
  }

  private boolean seekCeil(BytesRef target) throws IOException {
    TermsEnum.SeekStatus expected = stock.seekCeil(BytesRef.deepCopyOf(target));
    assertEquals(expected, learned.seekCeil(target));
    return expected != TermsEnum.SeekStatus.END;
  }

  /** Seeks to the enum's own term, or to a stretch of the array behind it. */
  private boolean seekOwnBytes() throws IOException {
    BytesRef own = learned.term();
    int skip = random.nextInt(own.length + 1);
    return seekCeil(
        skip == 0 ? own : new BytesRef(own.bytes, own.offset + skip, own.length - skip));
  }

  private boolean restore() throws IOException {
    if (saved.isEmpty()) {
      return onTerm;
    }
    Saved one = saved.get(random.nextInt(saved.size()));
    // Not by its state: if that is a BlockTree enum's first seek, next() starts from the beginning.
    assertTrue(stock.seekExact(one.term()));
    learned.seekExact(one.term(), one.state());
    return true;
  }

  /** A key or a near miss, often a short way on from the last, in an array of any size. */
  private BytesRef target() {
    int hop = random.nextInt(1 << random.nextInt(9));
    lastKey = random.nextBoolean() ? (lastKey + hop) % keys.size() : random.nextInt(keys.size());
    BytesRef key = keys.get(lastKey);
    if (!predicted.isEmpty() && random.nextInt(4) == 0) {
      key = predicted.get(random.nextInt(predicted.size()));
    }
    if (random.nextInt(3) == 0) {
      key = Oracles.near(key, random);
    }
    if (random.nextBoolean()) {
      return BytesRef.deepCopyOf(key);
    }
    int offset = random.nextInt(10);
    byte[] padded = new byte[offset + key.length + random.nextInt(10)];
    Arrays.fill(padded, (byte) random.nextInt(256));
    System.arraycopy(key.bytes, key.offset, padded, offset, key.length);
    return new BytesRef(padded, offset, key.length);
  }

  private void compareCurrentTerm() throws IOException {
    assertEquals(stock.term(), learned.term());
    for (int calls = random.nextInt(3); calls > 0; calls--) {
      int flags = random.nextBoolean() ? PostingsEnum.ALL : PostingsEnum.FREQS;
      switch (random.nextInt(5)) {
        case 0 -> assertEquals(stock.docFreq(), learned.docFreq());
        case 1 -> assertEquals(stock.totalTermFreq(), learned.totalTermFreq());
        case 2 -> saved.add(new Saved(BytesRef.deepCopyOf(stock.term()), learned.termState()));
        case 3 -> comparePostings(stock.impacts(flags), learned.impacts(flags), flags);
        default -> {
          reusedPostings = learned.postings(reusedPostings, flags);
          PostingsEnum expected = stock.postings(null, flags);
          // A wrapper would hide the bulk methods of Lucene's enums.
          assertEquals(expected.getClass(), reusedPostings.getClass());
          comparePostings(expected, reusedPostings, flags);
        }
      }
    }
  }

  private void comparePostings(PostingsEnum expected, PostingsEnum actual, int flags)
      throws IOException {
    boolean positions = flags == PostingsEnum.ALL && stockTerms.hasPositions();
    while (expected.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
      assertEquals(expected.docID(), actual.nextDoc());
      assertEquals(expected.freq(), actual.freq());
      for (int i = 0; positions && i < expected.freq(); i++) {
        assertEquals(expected.nextPosition(), actual.nextPosition());
        assertEquals(expected.startOffset(), actual.startOffset());
        assertEquals(expected.endOffset(), actual.endOffset());
        assertEquals(expected.getPayload(), actual.getPayload());
      }
    }
    assertEquals(PostingsEnum.NO_MORE_DOCS, actual.nextDoc());
  }
}

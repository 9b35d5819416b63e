// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import io.learnedcodec.compat.TestApi;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.profile.TermTraffic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.store.NRTCachingDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.tests.util.automaton.AutomatonTestUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.LevenshteinAutomata;
import org.apache.lucene.util.automaton.Operations;

/** Whatever the terms, the profile and the directory, every answer is BlockTree's. */
public class TermsEqualStockTest extends LuceneTestCase {
  /** Enough for three lanes. */
  private static final int MANY = 14_000;

  public void testWords() throws Exception {
    duelAtEverySize(KeyShape.WORDS);
  }

  public void testUnicode() throws Exception {
    duelAtEverySize(KeyShape.UNICODE);
  }

  public void testBytesThatLookLikePadding() throws Exception {
    duelAtEverySize(KeyShape.EXTREME_BYTES);
  }

  public void testUuids() throws Exception {
    duelAtEverySize(KeyShape.UUIDS);
  }

  public void testPaddedNumbers() throws Exception {
    duelAtEverySize(KeyShape.PADDED_NUMBERS);
  }

  public void testKeysWhoseHeadsTie() throws Exception {
    duelAtEverySize(KeyShape.URLS);
  }

  public void testKeysWithCommonAffixesAndNarrowAlphabets() throws Exception {
    duelAtEverySize(KeyShape.AFFIXED);
  }

  public void testLongestTerms() throws Exception {
    for (Oracles oracle : Oracles.values()) {
      duel(newDirectory(), KeyShape.HUGE, TestUtil.nextInt(random(), 1, 1500), oracle, 1);
    }
  }

  public void testThreadsShareOneMapping() throws Exception {
    duelInThreads(new MMapDirectory(createTempDir()));
  }

  public void testThreadsReadAcrossMappings() throws Exception {
    duelInThreads(new MMapDirectory(createTempDir(), 64L));
    // A small file is copied, so only one of over a megabyte is read through its mappings.
    duel(new MMapDirectory(createTempDir(), 1L << 14), KeyShape.UUIDS, 36_000, Oracles.SKEWED, 2);
  }

  public void testThreadsReadThroughBuffers() throws Exception {
    duelInThreads(new NIOFSDirectory(createTempDir()));
  }

  public void testThreadsReadFromTheHeap() throws Exception {
    duelInThreads(new ByteBuffersDirectory());
  }

  public void testThreadsReadFromTheCacheOfNewSegments() throws Exception {
    duelInThreads(new NRTCachingDirectory(new MMapDirectory(createTempDir()), 100, 100));
  }

  public void testLabelsBeyondAByteMatchNoTerm() throws IOException {
    TreeSet<BytesRef> keys = new TreeSet<>(KeyShape.EXTREME_BYTES.generate(random(), 500));
    while (keys.size() < 5000) {
      byte[] bytes = new byte[4];
      random().nextBytes(bytes);
      keys.add(new BytesRef(bytes));
    }
    Automaton any = Automata.makeAnyString();
    Automaton one = Automata.makeAnyChar();
    Automaton a = Automata.makeChar('a');
    List<Automaton> automata =
        List.of(
            Operations.concatenate(List.of(one, a, any)),
            Operations.concatenate(List.of(one, one, Automata.makeChar(0xFF), any)),
            Operations.concatenate(List.of(Automata.makeCharRange(250, 300), one, a, any)),
            Operations.concatenate(List.of(one, Automata.makeChar(256), any)),
            Operations.concatenate(List.of(Automata.makeCharRange(300, 400), any)));
    assertIntersectsAsARunOverEachKey(List.copyOf(keys), automata);
  }

  public void testWildcardsAnywhereInKeysWithBlockPrefixes() throws IOException {
    for (KeyShape shape : List.of(KeyShape.PADDED_NUMBERS, KeyShape.URLS, KeyShape.AFFIXED)) {
      List<BytesRef> keys = shape.generate(random(), 2000);
      List<Automaton> automata = new ArrayList<>();
      for (int i = 0; i < 60; i++) {
        automata.add(withWildcards(pick(keys, random()), random()));
      }
      assertIntersectsAsARunOverEachKey(keys, automata);
    }
  }

  private static Automaton withWildcards(BytesRef key, Random random) {
    List<Automaton> parts = new ArrayList<>();
    int star = random.nextInt(2 * key.length + 1);
    int length = key.length - random.nextInt(4);
    for (int i = 0; i < length; i++) {
      if (i == star) {
        parts.add(Automata.makeAnyBinary());
      } else if (i < star && random.nextInt(6) == 0) {
        parts.add(Automata.makeCharRange(0, 255));
      } else {
        parts.add(Automata.makeChar(key.bytes[key.offset + i] & 0xFF));
      }
    }
    parts.add(random.nextBoolean() ? Automata.makeAnyBinary() : Automata.makeEmptyString());
    return Operations.concatenate(parts);
  }

  private static void assertIntersectsAsARunOverEachKey(
      List<BytesRef> keys, List<Automaton> automata) throws IOException {
    try (Directory directory = newDirectory();
        TermsIndex index = new TermsIndex(directory, Oracles.SKEWED.codec(0), keys)) {
      for (Automaton automaton : automata) {
        CompiledAutomaton compiled = TestApi.compile(automaton, true);
        TermsEnum matches = index.terms().intersect(compiled, null);
        for (BytesRef key : keys) {
          if (compiled.runAutomaton.run(key.bytes, key.offset, key.length)) {
            assertEquals(key, matches.next());
          }
        }
        assertNull(matches.next());
      }
    }
  }

  public void testOrdinalsAndSimpleAutomataAreRefused() throws IOException {
    try (Directory directory = newDirectory();
        TermsIndex index =
            new TermsIndex(directory, Oracles.EMPTY.codec(0), List.of(new BytesRef("a")))) {
      Terms terms = index.terms();
      TermsEnum termsEnum = terms.iterator();
      termsEnum.next();
      expectThrows(UnsupportedOperationException.class, termsEnum::ord);
      expectThrows(UnsupportedOperationException.class, () -> termsEnum.seekExact(0));
      CompiledAutomaton single = new CompiledAutomaton(Automata.makeString("a"));
      expectThrows(IllegalArgumentException.class, () -> terms.intersect(single, null));
      assertSame(termsEnum.attributes(), termsEnum.attributes());
      assertTrue(terms.getStats().toString().contains("1 terms"));
    }
  }

  private void duelAtEverySize(KeyShape shape) throws Exception {
    for (Oracles oracle : Oracles.values()) {
      duel(newDirectory(), shape, TestUtil.nextInt(random(), 1, 40), oracle, 1);
      duel(newDirectory(), shape, TestUtil.nextInt(random(), 41, 2000), oracle, 1);
    }
    Oracles oracle = random().nextBoolean() ? Oracles.SKEWED : Oracles.HOSTILE;
    duel(newDirectory(), shape, MANY, oracle, 1);
  }

  private void duelInThreads(Directory directory) throws Exception {
    duel(
        directory,
        RandomPicks.randomFrom(random(), List.of(KeyShape.WORDS, KeyShape.URLS)),
        3000,
        Oracles.SKEWED,
        3);
  }

  private void duel(Directory directory, KeyShape shape, int count, Oracles oracle, int threads)
      throws Exception {
    Random random = new Random(random().nextLong());
    List<BytesRef> keys = shape.generate(random, count);
    QueryProfile.Builder builder = QueryProfile.builder();
    oracle.ask(builder, TermsIndex.FIELD, new ArrayList<>(keys), random);
    QueryProfile profile = builder.build();
    TermTraffic traffic = profile.terms(TermsIndex.FIELD);
    List<BytesRef> predicted = IntStream.range(0, traffic.size()).mapToObj(traffic::term).toList();
    IndexOptions options =
        RandomPicks.randomFrom(random, EnumSet.complementOf(EnumSet.of(IndexOptions.NONE)));
    long seed = random.nextLong();

    try (directory;
        Directory heap = new ByteBuffersDirectory();
        TermsIndex stock = new TermsIndex(heap, TestUtil.getDefaultCodec(), keys, options, seed);
        TermsIndex learned =
            new TermsIndex(directory, TermsIndex.codec(profile, 1), keys, options, seed)) {
      if (count == MANY) {
        assertEquals(3, learned.layout().laneSizes().size());
        assertTrue(learned.layout().markers() > 0);
      }
      List<Callable<Void>> duels = new ArrayList<>();
      for (int i = 0; i < threads; i++) {
        Random own = new Random(random.nextLong());
        EnumDuel duel = new EnumDuel(stock.terms(), learned.terms(), keys, predicted, own);
        List<CompiledAutomaton> automata = automata(keys, random);
        duels.add(
            () -> {
              duel.compareStatistics();
              duel.compareSweep();
              duel.compareRandomCalls(200 + Math.min(4000, 2 * count));
              for (CompiledAutomaton automaton : automata) {
                duel.compareIntersection(automaton);
              }
              return null;
            });
      }
      runTogether(duels);
    }
  }

  private static void runTogether(List<Callable<Void>> tasks) throws Exception {
    ExecutorService executor = Executors.newFixedThreadPool(tasks.size());
    try {
      for (Future<Void> result : executor.invokeAll(tasks)) {
        result.get();
      }
    } finally {
      executor.shutdown();
      assertTrue(executor.awaitTermination(1, TimeUnit.MINUTES));
    }
  }

  /**
   * Prefix, suffix, wildcard, range, set and fuzzy automata from the keys, and an arbitrary one.
   */
  private static List<CompiledAutomaton> automata(List<BytesRef> keys, Random random) {
    Automaton anything = Automata.makeAnyBinary();
    List<Automaton> binary = new ArrayList<>();
    BytesRef key = pick(keys, random);
    int cut = random.nextInt(key.length + 1);
    Automaton start = Automata.makeBinary(new BytesRef(key.bytes, key.offset, cut));
    int tail = Math.min(key.length, 1 + random.nextInt(2));
    Automaton end =
        Automata.makeBinary(new BytesRef(key.bytes, key.offset + key.length - tail, tail));
    binary.add(Operations.concatenate(List.of(start, anything)));
    binary.add(Operations.concatenate(List.of(anything, end)));
    binary.add(Operations.concatenate(List.of(start, anything, end)));
    Automaton anyByte = Automata.makeCharRange(0, 255);
    binary.add(Operations.concatenate(List.of(anyByte, anyByte, end, anything)));
    binary.add(Automata.makeBinaryInterval(key, random.nextBoolean(), pick(keys, random), true));
    List<Automaton> set = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      BytesRef member = pick(keys, random);
      set.add(Automata.makeBinary(i % 3 == 0 ? Oracles.near(member, random) : member));
    }
    binary.add(Operations.union(set));
    int[] bytes =
        IntStream.range(0, key.length).map(i -> key.bytes[key.offset + i] & 0xFF).toArray();
    binary.add(new LevenshteinAutomata(bytes, 255, true).toAutomaton(1 + random.nextInt(2)));

    List<CompiledAutomaton> compiled = new ArrayList<>();
    for (Automaton automaton : binary) {
      compiled.add(TestApi.compile(automaton, true));
    }
    Automaton arbitrary = AutomatonTestUtil.randomAutomaton(random);
    compiled.add(TestApi.compile(arbitrary, false));
    return compiled;
  }

  /** A key, cut to a length that keeps its automata small. */
  private static BytesRef pick(List<BytesRef> keys, Random random) {
    BytesRef key = RandomPicks.randomFrom(random, keys);
    return new BytesRef(key.bytes, key.offset, Math.min(key.length, 60));
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import io.learnedcodec.facets.FacetSpec.Order;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;

/** Random facets over sets that recur with small changes, on an index that grows. */
@LuceneTestCase.SuppressFileSystems("*")
public class CountsEqualBruteForceTest extends LuceneTestCase {
  private static final int ROUNDS = 5;
  private static final int SETS_PER_ROUND = 16;

  private Random random;
  private int counted;
  private int declined;

  public void testFewValues() throws IOException {
    run(12);
  }

  public void testHundredsOfValues() throws IOException {
    run(700);
  }

  public void testManyValues() throws IOException {
    run(30_000);
  }

  private void run(int values) throws IOException {
    random = new Random(random().nextLong());
    try (FacetIndex index = new FacetIndex(createTempDir(), pick(0, 100_000, 1 << 26, 1 << 26))) {
      addSegment(index, 2_500 + random.nextInt(130), values);
      addSegment(index, 2_560, values);
      index.buildColumns();
      List<IntPredicate> popular = Stream.generate(() -> set(index)).limit(3).toList();
      for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < SETS_PER_ROUND; i++) {
          compare(index, i % 4 == 0 ? set(index) : RandomPicks.randomFrom(random, popular));
        }
        addSegment(index, pick(1, 64, 300, 2_100), values);
        index.updateDouble(random.nextInt(index.size()), random.nextInt(5) - 2.5);
        if (random.nextInt(3) > 0) {
          index.buildColumns();
        }
      }
    }
    assertTrue(declined + " declined, " + counted + " counted", counted > declined);
  }

  /** Segments differ in which values are common, in how skewed they are, and in their lengths. */
  private void addSegment(FacetIndex index, int size, int values) throws IOException {
    int drift = pick(0, 0, 0, 1, 4, 200);
    boolean isFlat = random.nextInt(8) == 0;
    int maxLength = pick(0, 1, 1, 2, 2, 4, 4, 4);
    index.addSegment(
        size,
        doc -> {
          List<Integer> own = new ArrayList<>();
          for (int i = random.nextInt(random.nextInt(50) == 0 ? 8 * maxLength + 1 : maxLength + 1);
              i > 0;
              i--) {
            int rank =
                isFlat ? random.nextInt(values) : (int) Math.pow(values, random.nextDouble()) - 1;
            own.add((rank + drift) % values);
          }
          return own;
        });
  }

  private IntPredicate set(FacetIndex index) {
    int number = random.nextInt(6);
    int oneIn = pick(2, 3, 10, 100, 2_000);
    long salt = random.nextLong();
    return switch (random.nextInt(5)) {
      case 0 -> doc -> true;
      case 1 -> doc -> index.has(doc, number);
      case 2 -> doc -> !index.has(doc, number);
      default ->
          doc -> Math.floorMod(Long.hashCode((doc + salt) * 0x9E3779B97F4A7C15L), oneIn) == 0;
    };
  }

  private void compare(FacetIndex index, IntPredicate set) throws IOException {
    FixedBitSet docs = index.docs(set);
    for (int flips = pick(0, 1, 10, 30); flips > 0; flips--) {
      docs.flip(random.nextInt(index.size()));
    }
    Matches matches = random.nextBoolean() ? index.asBits(docs) : index.asIds(docs);
    for (FieldSpec field : FacetIndex.FIELDS) {
      boolean isText = field.equals(FacetIndex.STRINGS) || field.equals(FacetIndex.TERMS);
      FacetSpec spec =
          new FacetSpec(
              random.nextInt(6) == 0 ? Order.VALUE : Order.COUNT,
              pick(0, 1, 1, 2, 3, 5, 11, 11, 100, FacetSpec.ALL),
              pick(0, 1, 1, 1, 2, 50),
              isText && random.nextInt(6) == 0 ? new BytesRef("" + random.nextInt(13)) : null);
      try {
        assertEquals(
            field + ", " + spec,
            index.bruteForce(field, docs, spec),
            index.count(field, matches, spec));
        counted++;
      } catch (DeclinedException e) {
        assertTrue(e.why() == DeclinedException.Why.NO_COLUMN || spec.minCount() == 0);
        declined++;
      }
    }
  }

  private int pick(int... choices) {
    return choices[random.nextInt(choices.length)];
  }
}

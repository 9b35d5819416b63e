// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.catalogue;

import io.learnedcodec.cli.data.WeightedSampler;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * A string field whose values follow Zipf's law.
 *
 * @param valuesPerRecord the mean number of values that a record has, which is at least 1
 */
record Facet(String field, WeightedSampler ranks, double valuesPerRecord) {
  private static final String CONSONANTS = "bcdfghklmnprstvw";
  private static final String VOWELS = "aeio";
  private static final int SYLLABLES = 4;

  Facet(String field, int values, double valuesPerRecord) {
    this(field, WeightedSampler.zipf(values, 1), valuesPerRecord);
  }

  /**
   * Draws a value. Values are made-up words, whose order has nothing to do with their frequency.
   */
  String draw(RandomGenerator random) {
    int rank = ranks.next(random);
    SplittableRandom letters = new SplittableRandom(rank);
    StringBuilder value = new StringBuilder();
    for (int i = 0; i < SYLLABLES; i++) {
      value.append(CONSONANTS.charAt(letters.nextInt(CONSONANTS.length())));
      value.append(VOWELS.charAt(letters.nextInt(VOWELS.length())));
    }
    return value.append(rank).toString();
  }

  /** Draws a record's values. Each is as likely to be fixed by the record's topic as not. */
  List<String> drawAll(int topic, RandomGenerator random) {
    SplittableRandom ofTopic =
        new SplittableRandom((long) field.hashCode() << Integer.SIZE | topic);
    List<String> values = new ArrayList<>();
    do {
      RandomGenerator fixed = ofTopic.split();
      values.add(draw(random.nextBoolean() ? fixed : random));
    } while (random.nextDouble() > 1 / valuesPerRecord);
    return values;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.worstcases;

import static java.util.stream.Collectors.joining;

import io.learnedcodec.cli.data.WeightedSampler;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Makes up small documents, in whose fields a clause can be as selective as is wanted. */
final class SmallDocuments {
  /** Words are {@code w0}, the most common, to {@code w(WORDS - 1)}, by Zipf's law. */
  static final int WORDS = 50_000;

  /** {@code tag_s} is one of {@code t0} to {@code t(TAGS - 1)}, each as often as the others. */
  static final int TAGS = 100;

  /** {@code n_i} is uniform below this. */
  static final int NUMBERS = 400_000;

  private static final int CATEGORIES = 3_000;

  private final WeightedSampler words = WeightedSampler.zipf(WORDS, 1);
  private final WeightedSampler categories = WeightedSampler.zipf(CATEGORIES, 1);

  Map<String, ?> document(int number) {
    SplittableRandom random = new SplittableRandom(number);
    return Map.of(
        "id", Integer.toString(number),
        "title", text(1 + random.nextInt(5), random),
        "body", text(4 + random.nextInt(17), random),
        "tag_s", "t" + random.nextInt(TAGS),
        "state_s", (random.nextDouble() < 0.9 ? "active" : "closed") + random.nextInt(20),
        "category_ss", List.of("c" + categories.next(random), "c" + categories.next(random)),
        "n_i", random.nextInt(NUMBERS),
        "popularity", (int) Math.exp(random.nextGaussian(3, 1.5)));
  }

  private String text(int length, RandomGenerator random) {
    return Stream.generate(() -> "w" + words.next(random)).limit(length).collect(joining(" "));
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Seeded draws. */
public final class Dice {
  private final Random random;

  public Dice(long seed) {
    // The first draws of a Random hardly differ between neighbouring seeds.
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  public boolean oneIn(int chances) {
    return random.nextInt(chances) == 0;
  }

  /** Both ends are included. */
  public int between(int min, int max) {
    return random.nextInt(min, max + 1);
  }

  /** From 0 to {@code size - 1}, about as Zipf's law has it. */
  public int skewed(int size) {
    return (int) Math.pow(size + 1, random.nextDouble()) - 1;
  }

  public String pick(String... choices) {
    return pick(List.of(choices));
  }

  public <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** At least one of the choices and at most {@code max}, each once. */
  public <T> List<T> some(int max, List<T> choices) {
    List<T> shuffled = new ArrayList<>(choices);
    Collections.shuffle(shuffled, random);
    return shuffled.subList(0, between(1, Math.min(max, choices.size())));
  }

  /** Between {@code min} and {@code max} parts, with spaces between them. */
  public String join(int min, int max, Supplier<String> part) {
    return Stream.generate(part).limit(between(min, max)).collect(joining(" "));
  }
}

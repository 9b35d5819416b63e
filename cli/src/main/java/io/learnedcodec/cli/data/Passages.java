// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.data;

import java.io.IOException;
import java.util.AbstractList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.SplittableRandom;

/**
 * Any number of short documents, cut at random from the English excerpts of Europarl. Passages
 * overlap, so the vocabulary is small, but each word is as frequent as it is in the real text. A
 * passage is made when it is asked for, and is the same each time.
 */
public final class Passages extends AbstractList<Doc> implements RandomAccess {
  public static final int MIN_WORDS = 10;
  public static final int MAX_WORDS = 40;

  /** In English about one word in 14 is "the", and in the other languages hardly any. */
  private static final int MAX_WORDS_PER_THE = 30;

  private record Excerpt(String title, List<String> words) {
    boolean isUsable() {
      return words.size() >= MAX_WORDS
          && Collections.frequency(words, "the") * MAX_WORDS_PER_THE >= words.size();
    }
  }

  private final List<Excerpt> excerpts;
  private final int size;

  public Passages(int size) throws IOException {
    this.size = size;
    excerpts =
        Doc.europarl().stream()
            .filter(doc -> doc.body().contains(" the "))
            .map(doc -> new Excerpt(doc.title(), List.of(doc.body().strip().split(" +", -1))))
            .filter(Excerpt::isUsable)
            .toList();
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Doc get(int number) {
    SplittableRandom random = new SplittableRandom(Objects.checkIndex(number, size));
    Excerpt excerpt = excerpts.get(random.nextInt(excerpts.size()));
    int length = random.nextInt(MIN_WORDS, MAX_WORDS + 1);
    int from = random.nextInt(excerpt.words.size() - length + 1);
    String body = String.join(" ", excerpt.words.subList(from, from + length));
    return new Doc("ep-" + number, excerpt.title, body);
  }
}

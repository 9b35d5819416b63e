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
 * A list of any number of short documents, each a random passage of an English Europarl excerpt.
 * Passages overlap, so the vocabulary is small, but each word is as frequent as in the real text.
 *
 * <p>Passages are not stored. {@link #get} generates one with its index as the seed, so it returns
 * the same passage each time.
 */
public final class Passages extends AbstractList<Doc> implements RandomAccess {
  public static final int MIN_WORDS = 10;
  public static final int MAX_WORDS = 40;

  /**
   * An excerpt counts as English if at least one word in this many is "the". In English text about
   * one word in 14 is, and in the other languages hardly any.
   */
  private static final int MAX_WORDS_PER_THE = 30;

  private record Excerpt(String title, List<String> words) {
    boolean isLongEnglishText() {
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
            .filter(Excerpt::isLongEnglishText)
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

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.data;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.learnedcodec.cli.CliException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads or generates the text of user queries, in the order in which they are sent. */
public final class Queries {
  private static final Pattern WORD = Pattern.compile("\\p{L}{2,}");
  private static final int SAMPLED_DOCS = 5_000;
  private static final int MAX_WORDS = 4;
  private static final int COMMON_WORDS = 50;

  /**
   * The number of candidate phrases for each query. Together with {@link #ZIPF_EXPONENT}, it is
   * chosen so that about half of a few thousand queries repeat an earlier one.
   */
  private static final int PHRASES_PER_QUERY = 3;

  private static final double ZIPF_EXPONENT = 0.7;

  private Queries() {}

  /** Reads a table of id and query. */
  public static List<String> read(Path table) throws IOException {
    return Table.read(table, List.of("id", "query"), Queries::parse);
  }

  private static String parse(Table.Row row) {
    if (row.text("query").isEmpty()) {
      throw row.problem("the query is empty");
    }
    return row.text("query");
  }

  /** Returns the {@value #COMMON_WORDS} most frequent words in a sample of the documents. */
  public static Set<String> commonWords(List<Doc> docs) {
    return sampleWords(docs)
        .collect(groupingBy(word -> word, TreeMap::new, counting()))
        .entrySet()
        .stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .limit(COMMON_WORDS)
        .map(Map.Entry::getKey)
        .collect(toSet());
  }

  /**
   * Generates queries that each quote a phrase of one to four words from a document. Their
   * popularity follows Zipf's law.
   *
   * <p>People rarely search for "of the", so {@code common} words are trimmed from both ends of a
   * phrase. If that leaves no phrases at all, nothing is trimmed.
   */
  public static List<String> quote(List<Doc> docs, Set<String> common, int count, Random random) {
    List<String> phrases = new ArrayList<>();
    for (int i = 0; i < PHRASES_PER_QUERY * count; i++) {
      List<String> words = words(docs.get(random.nextInt(docs.size()))).toList();
      int from = random.nextInt(Math.max(1, words.size()));
      while (from < words.size() && common.contains(words.get(from))) {
        from++;
      }
      int to = Math.min(words.size(), from + 1 + random.nextInt(MAX_WORDS));
      while (from < to && common.contains(words.get(to - 1))) {
        to--;
      }
      if (from < to) {
        phrases.add(String.join(" ", words.subList(from, to)));
      }
    }
    if (phrases.isEmpty()) {
      if (common.isEmpty()) {
        throw noWords();
      }
      return quote(docs, Set.of(), count, random);
    }
    WeightedSampler popularity = WeightedSampler.zipf(phrases.size(), ZIPF_EXPONENT);
    return Stream.generate(() -> phrases.get(popularity.next(random))).limit(count).toList();
  }

  private static Stream<String> sampleWords(List<Doc> docs) {
    int step = Math.max(1, docs.size() / SAMPLED_DOCS);
    return IntStream.iterate(0, i -> i < docs.size(), i -> i + step)
        .mapToObj(docs::get)
        .flatMap(Queries::words);
  }

  private static Stream<String> words(Doc doc) {
    return WORD.matcher(doc.body().toLowerCase(Locale.ROOT)).results().map(MatchResult::group);
  }

  private static CliException noWords() {
    return new CliException("the documents have no words to make queries of: pass --queries");
  }

  /**
   * Generates queries of one to four unrelated words from the documents. A word's popularity
   * follows Zipf's law, and is unrelated to how common a word is in the text.
   */
  public static List<String> generate(List<Doc> docs, int count, Random random) {
    List<String> words = new ArrayList<>(sampleWords(docs).distinct().toList());
    if (words.isEmpty()) {
      throw noWords();
    }
    Collections.shuffle(words, random);
    WeightedSampler popularity = WeightedSampler.zipf(words.size(), 1);
    List<String> queries = new ArrayList<>();
    while (queries.size() < count) {
      StringJoiner query = new StringJoiner(" ");
      for (int left = 1 + random.nextInt(MAX_WORDS); left > 0; left--) {
        query.add(words.get(popularity.next(random)));
      }
      queries.add(query.toString());
    }
    return queries;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.data;

import io.learnedcodec.cli.CliException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The text that people search for, in the order in which they do. */
public final class Queries {
  private static final Pattern WORD = Pattern.compile("\\p{L}{2,}");
  private static final int SAMPLED_DOCS = 5_000;
  private static final int MAX_WORDS = 4;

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

  /**
   * Invents queries that quote one to four consecutive words of a document, so that they hold
   * common words as often as the text does. Their popularity follows Zipf's law.
   */
  public static List<String> quote(List<Doc> docs, int count, Random random) {
    List<String> quotes = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<String> words = words(docs.get(random.nextInt(docs.size()))).toList();
      if (!words.isEmpty()) {
        int from = random.nextInt(words.size());
        int to = Math.min(words.size(), from + 1 + random.nextInt(MAX_WORDS));
        quotes.add(String.join(" ", words.subList(from, to)));
      }
    }
    if (quotes.isEmpty()) {
      throw noWords();
    }
    WeightedSampler popularity = WeightedSampler.zipf(quotes.size(), 1);
    return Stream.generate(() -> quotes.get(popularity.next(random))).limit(count).toList();
  }

  private static Stream<String> words(Doc doc) {
    return WORD.matcher(doc.body().toLowerCase(Locale.ROOT)).results().map(MatchResult::group);
  }

  private static CliException noWords() {
    return new CliException("the documents have no words to make queries of: pass --queries");
  }

  /**
   * Invents queries of one to four of the documents' words. Popularity follows Zipf's law, and is
   * unrelated to how common a word is in the text.
   */
  public static List<String> generate(List<Doc> docs, int count, Random random) {
    Set<String> vocabulary = new LinkedHashSet<>();
    for (int i = 0; i < docs.size(); i += Math.max(1, docs.size() / SAMPLED_DOCS)) {
      words(docs.get(i)).forEach(vocabulary::add);
    }
    if (vocabulary.isEmpty()) {
      throw noWords();
    }
    List<String> words = new ArrayList<>(vocabulary);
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

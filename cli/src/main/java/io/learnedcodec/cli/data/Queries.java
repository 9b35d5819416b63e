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
   * Invents queries of one to four of the documents' words. Popularity follows Zipf's law, and is
   * unrelated to how common a word is in the text.
   */
  public static List<String> generate(List<Doc> docs, int count, Random random) {
    Set<String> vocabulary = new LinkedHashSet<>();
    for (int i = 0; i < docs.size(); i += Math.max(1, docs.size() / SAMPLED_DOCS)) {
      String text = docs.get(i).body().toLowerCase(Locale.ROOT);
      WORD.matcher(text).results().map(MatchResult::group).forEach(vocabulary::add);
    }
    if (vocabulary.isEmpty()) {
      throw new CliException("the documents have no words to make queries of: pass --queries");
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

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** A document of a corpus. */
public record Doc(String id, String title, String body) {
  private static final String EUROPARL = "europarl.lines.txt.gz";

  /** Reads tables of id, title and body. Ids must be unique across all the tables. */
  public static List<Doc> read(List<Path> tables) throws IOException {
    List<Doc> docs = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    for (Path table : tables) {
      docs.addAll(Table.read(table, List.of("id", "title", "body"), row -> parse(row, ids)));
    }
    return docs;
  }

  private static Doc parse(Table.Row row, Set<String> ids) {
    String id = row.text("id");
    if (id.isEmpty()) {
      throw row.problem("the id is empty");
    }
    if (row.text("title").isEmpty() && row.text("body").isEmpty()) {
      throw row.problem("there is neither a title nor a body");
    }
    if (!ids.add(id)) {
      throw row.problem("the id '" + id + "' is used twice");
    }
    return new Doc(id, row.text("title"), row.text("body"));
  }

  /**
   * Returns the Europarl corpus as Lucene's test framework ships it: excerpts of the European
   * Parliament's proceedings, in several languages.
   */
  public static List<Doc> europarl() throws IOException {
    List<Table.Row> rows;
    try (InputStream in = Objects.requireNonNull(Doc.class.getResourceAsStream(EUROPARL))) {
      rows = Table.read(EUROPARL, in, List.of("title", "date", "body"), row -> row);
    }
    return IntStream.range(0, rows.size()).mapToObj(i -> excerpt(i, rows.get(i))).toList();
  }

  private static Doc excerpt(int number, Table.Row row) {
    return new Doc("ep-" + number, row.text("title"), row.text("body"));
  }
}

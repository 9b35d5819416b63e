// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import com.google.common.collect.Iterables;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.data.Doc;
import io.learnedcodec.cli.data.Passages;
import io.learnedcodec.cli.data.Queries;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a benchmark's text. Tables are read when they are first needed. */
public final class TextSource {
  private static final int PASSAGES = 300_000;
  private static final int GENERATED_QUERIES = 20_000;

  @Option(
      names = "--docs",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Tables of id, title, body (default: passages of Europarl).")
  private List<Path> docTables = new ArrayList<>();

  @Option(
      names = "--queries",
      paramLabel = "FILE",
      description = "A table of id, query (default: quoted from the documents).")
  private @Nullable Path queryTable;

  private @Nullable List<Doc> docs;

  public List<Doc> docs() {
    try {
      if (docs == null) {
        docs = docTables.isEmpty() ? new Passages(PASSAGES) : Doc.read(docTables);
      }
      return docs;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public List<String> queries() throws IOException {
    if (queryTable == null) {
      return Queries.quote(docs(), Queries.commonWords(docs()), GENERATED_QUERIES, new Random(1));
    }
    List<String> queries = Queries.read(queryTable);
    if (queries.size() < 2) {
      throw new CliException(
          queryTable + " has one query, but some must train and others be timed");
    }
    return queries;
  }

  /** A hash of the names and sizes of these tables and one more, for the name of a dataset. */
  public String hash(@Nullable Path otherTable) throws IOException {
    Set<String> tables = new TreeSet<>();
    for (Path table : Iterables.concat(docTables, Arrays.asList(queryTable, otherTable))) {
      if (table != null) {
        tables.add(table.getFileName() + " " + Files.size(table));
      }
    }
    return Integer.toHexString(tables.hashCode());
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import io.learnedcodec.benchmarks.harness.WorkFolder;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.data.Doc;
import io.learnedcodec.cli.data.Queries;
import io.learnedcodec.codec.LearnedCodec;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/** The work folder: builds each index when it is first needed, and checks its answers once. */
final class Workspace {
  /** How many documents the rows that time indexing and merging write. */
  static final int SAMPLE_DOCUMENTS = 10_000;

  private static final int GENERATED_QUERIES = 50_000;

  private final Path root;
  private final List<Path> docTables;
  private final @Nullable Path queryTable;
  private final int ids;
  private final PrintWriter progress;
  private @Nullable Dataset words;

  /** The data sets. */
  enum Source {
    WORDS_1("words, 1 segment", 1),
    WORDS_10("words, 10 segments", 10),
    SAMPLE("sample of the text, 10 segments", 10),
    UUIDS("UUIDs, 10 segments", 10),
    URLS("URLs, 1 segment", 1),
    NUMBERS("padded numbers, 1 segment", 1),
    HAN("Han words, 1 segment", 1);

    final String label;
    final int segments;

    Source(String label, int segments) {
      this.label = label;
      this.segments = segments;
    }
  }

  Workspace(
      Path root, List<Path> docTables, @Nullable Path queryTable, int ids, PrintWriter progress) {
    this.root = WorkFolder.ofThisGeneration(root.toAbsolutePath());
    this.docTables = docTables;
    this.queryTable = queryTable;
    this.ids = ids;
    this.progress = progress;
  }

  /** The folder of a data set with its stock index, emptied first if made from other inputs. */
  DataFolder prepare(Source source) throws IOException {
    DataFolder data = new DataFolder(root.resolve(source.name()));
    Path stamp = data.root().resolve("inputs.txt");
    String inputs = inputs();
    if (Files.exists(stamp) && !Files.readString(stamp).equals(inputs)) {
      IOUtils.rm(data.root());
    }
    if (!Files.exists(data.timedRequests())) {
      progress.println("Indexing " + source.label);
      progress.flush();
      Dataset dataset = load(source);
      Files.createDirectories(data.root());
      Files.writeString(stamp, inputs);
      if (source == Source.SAMPLE) {
        Files.write(data.documents(), dataset.documents());
      }
      IndexBuilder.writeBase(dataset, source.segments, data);
    }
    dropWhatAnotherBuildWrote(data);
    return data;
  }

  /** Deletes the indexes that another build of the plugin wrote. The stock index stays. */
  private static void dropWhatAnotherBuildWrote(DataFolder data) throws IOException {
    String codec =
        LearnedCodec.class.getProtectionDomain().getCodeSource().getLocation().toString();
    String build = describe(Path.of(URI.create(codec)));
    Path stamp = data.root().resolve("build.txt");
    if (Files.exists(stamp) && Files.readString(stamp).equals(build)) {
      return;
    }
    for (Variant variant : List.of(Variant.NO_PROFILE, Variant.LEARNED, Variant.WRONG)) {
      IOUtils.rm(data.index(variant));
    }
    for (Variant variant : Variant.values()) {
      for (Task task : Task.values()) {
        Files.deleteIfExists(data.digest(variant, task));
      }
    }
    Files.writeString(stamp, build);
  }

  /** Makes sure that a variant has an index, and that it answers a task as the stock one does. */
  void verify(DataFolder data, Variant variant, Task task) throws IOException {
    if (!IndexBuilder.exists(data, variant)) {
      IndexBuilder.rewrite(data, variant);
    }
    if (!answers(data, variant, task).equals(answers(data, Variant.STOCK, task))) {
      throw new CliException(
          variant.label + " and stock answer " + task + " differently in " + data.root());
    }
  }

  private static String answers(DataFolder data, Variant variant, Task task) throws IOException {
    Path file = data.digest(variant, task);
    if (!Files.exists(file)) {
      long digest = 0;
      try (OpenIndex index = OpenIndex.open(data, variant);
          Operation operation = task.on(index)) {
        for (int step = 0; step < Math.min(operation.steps(), task.checkedSteps()); step++) {
          digest = digest * 1_000_003 + operation.run(step);
          operation.undo();
        }
      }
      Files.writeString(file, Long.toHexString(digest));
    }
    return Files.readString(file);
  }

  /** All that the stock index depends on. */
  private String inputs() throws IOException {
    List<Path> files = new ArrayList<>(docTables);
    if (queryTable != null) {
      files.add(queryTable);
    }
    StringBuilder inputs = new StringBuilder(ids + " ids, Lucene " + Version.LATEST + "\n");
    for (Path file : files) {
      inputs.append(describe(file));
    }
    return inputs.toString();
  }

  private static String describe(Path file) throws IOException {
    return file.toAbsolutePath() + " " + Files.getLastModifiedTime(file) + "\n";
  }

  private Dataset load(Source source) throws IOException {
    return switch (source) {
      case WORDS_1, WORDS_10 -> words();
      case SAMPLE -> words().sample(SAMPLE_DOCUMENTS);
      case UUIDS -> Dataset.uuids(ids);
      case URLS -> Dataset.urls(ids / 2);
      case NUMBERS -> Dataset.paddedNumbers(ids / 2);
      case HAN -> Dataset.hanWords(ids / 2);
    };
  }

  private Dataset words() throws IOException {
    if (words == null) {
      List<Doc> docs = docTables.isEmpty() ? Doc.europarl() : Doc.read(docTables);
      List<String> queries =
          queryTable == null
              ? Queries.generate(docs, GENERATED_QUERIES, new Random(0))
              : Queries.read(queryTable);
      words =
          Dataset.text(docs.stream().map(doc -> doc.title() + " " + doc.body()).toList(), queries);
      if (words.requests().size() < 2) {
        throw new CliException("it takes two queries with words: one to train on and one to time");
      }
    }
    return words;
  }
}

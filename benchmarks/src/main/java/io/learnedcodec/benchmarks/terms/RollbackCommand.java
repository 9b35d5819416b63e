// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import io.learnedcodec.benchmarks.harness.MarkdownTable;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code benchmarks/run terms-rollback}. */
@Command(
    name = "terms-rollback",
    description = "Times a rollback at evenly spaced moments of a merge of UUIDs, beside stock's.",
    footer = "%nExample: benchmarks/run terms-rollback --ids 5000000")
@SuppressWarnings("NullAway.Init") // picocli injects the spec.
public final class RollbackCommand implements Callable<Integer> {
  private static final int SEGMENTS = 10;
  private static final int MOMENTS = 9;
  private static final List<Variant> VARIANTS = List.of(Variant.STOCK, Variant.NO_PROFILE);

  @Option(names = "--ids", paramLabel = "N", description = "How many (${DEFAULT-VALUE}).")
  int ids = 2_000_000;

  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (ids < 100) {
      throw new CliException("--ids must be at least 100");
    }
    Map<Variant, Long> merges = new EnumMap<>(Variant.class);
    Map<Variant, DoubleSummaryStatistics> rollbacks = new EnumMap<>(Variant.class);
    try (Scratch scratch = new Scratch(Path.of(System.getProperty("java.io.tmpdir")))) {
      DataFolder data = new DataFolder(scratch.path());
      index(data);
      IndexBuilder.rewrite(data, Variant.NO_PROFILE);
      for (Variant variant : VARIANTS) {
        // The first merge warms the JVM up.
        merges.put(variant, Math.min(timeMerge(data, variant), timeMerge(data, variant)));
      }
      for (int moment = 1; moment <= MOMENTS; moment++) {
        for (Map.Entry<Variant, Long> merge : merges.entrySet()) {
          long delay = merge.getValue() * moment / (MOMENTS + 1);
          rollbacks
              .computeIfAbsent(merge.getKey(), unused -> new DoubleSummaryStatistics())
              .accept((double) timeRollback(data, merge.getKey(), delay));
        }
      }
    }
    MarkdownTable table =
        new MarkdownTable(
            spec.commandLine().getOut(), "codec", "whole merge", "mean rollback", "longest");
    rollbacks.forEach(
        (variant, nanos) ->
            table.row(
                variant.label,
                MarkdownTable.duration((double) merges.getOrDefault(variant, 0L)),
                MarkdownTable.duration(nanos.getAverage()),
                MarkdownTable.duration(nanos.getMax())));
    return 0;
  }

  private void index(DataFolder data) throws IOException {
    IndexWriterConfig config =
        IndexBuilder.config(Variant.STOCK.codec(data))
            .setMaxBufferedDocs(ids / SEGMENTS)
            .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH);
    Random random = new Random(1);
    try (Directory directory = new MMapDirectory(data.index(Variant.STOCK));
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (int i = 0; i < ids; i++) {
        writer.addDocument(
            List.of(new StringField(Dataset.FIELD, Dataset.uuid(random), Field.Store.NO)));
      }
      writer.commit();
    }
  }

  private static long timeMerge(DataFolder data, Variant variant) throws IOException {
    try (Directory directory = new MMapDirectory(data.index(variant));
        IndexWriter writer = open(directory, data, variant)) {
      long start = System.nanoTime();
      writer.forceMerge(1);
      return System.nanoTime() - start;
    }
  }

  private static long timeRollback(DataFolder data, Variant variant, long delayNanos)
      throws IOException, InterruptedException {
    try (Directory directory = new MMapDirectory(data.index(variant));
        IndexWriter writer = open(directory, data, variant)) {
      writer.forceMerge(1, false);
      TimeUnit.NANOSECONDS.sleep(delayNanos);
      long start = System.nanoTime();
      writer.rollback();
      return System.nanoTime() - start;
    }
  }

  /** It never commits, so each trial merges the same segments. */
  private static IndexWriter open(Directory directory, DataFolder data, Variant variant)
      throws IOException {
    return new IndexWriter(
        directory,
        IndexBuilder.config(variant.codec(data))
            .setOpenMode(IndexWriterConfig.OpenMode.APPEND)
            .setMergeScheduler(new ConcurrentMergeScheduler()));
  }
}

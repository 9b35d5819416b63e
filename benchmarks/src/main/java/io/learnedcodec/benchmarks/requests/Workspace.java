// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import io.learnedcodec.benchmarks.harness.WorkFolder;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.IndexFolder;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.Scratch;
import io.learnedcodec.cli.advise.IndexRewriter;
import io.learnedcodec.cli.demo.HttpCores;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.util.IOUtils;

/**
 * The part of the work folder that keeps one dataset's indexes, which take minutes to write. Each
 * is written elsewhere and moved in when it is complete, so an interrupted run leaves no partial
 * one.
 */
final class Workspace {
  private final Dataset dataset;
  private final TestbedOptions options;
  private final Progress progress;
  private final Path root;

  Workspace(Dataset dataset, TestbedOptions options, Progress progress) throws IOException {
    this.dataset = dataset;
    this.options = options;
    this.progress = progress;
    root = options.work.resolve(dataset.name() + "-" + dataset.size());
    Files.createDirectories(WorkFolder.ofThisGeneration(root));
  }

  /** The kept core whose segments a setup reads. */
  CoreFolder folder(Setup setup) {
    String name = setup.writer().toString();
    if (setup.hasCodec() && !options.codecSettings.isEmpty()) {
      name += "-" + Integer.toHexString(options.codecSettings.hashCode());
    }
    return new CoreFolder(WorkFolder.ofThisGeneration(root).resolve(name));
  }

  /** Writes the indexes that the variants need and that are not there yet. */
  void prepare(List<Variant> variants, Scratch scratch) throws IOException {
    Set<Setup> writers = EnumSet.of(Setup.STOCK);
    variants.forEach(variant -> writers.add(variant.setup().writer()));
    for (Setup writer : writers) {
      CoreFolder kept = folder(writer);
      // Another run may be writing the same index.
      try (FileChannel lockFile =
          FileChannel.open(
              Path.of(kept.root() + ".lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE)) {
        lockFile.lock();
        if (options.rebuild && writer.hasCodec()) {
          IOUtils.rm(kept.root());
        }
        if (Files.notExists(kept.root())) {
          CoreFolder draft = new CoreFolder(scratch.path().resolve("draft"));
          if (writer.hasCodec()) {
            rewrite(writer, draft, scratch);
          } else {
            writeStock(draft);
          }
          Files.move(draft.root(), kept.root());
        }
      }
      if (!kept.segmentSizes().equals(folder(Setup.STOCK).segmentSizes())) {
        throw new CliException(kept.index() + " has other segments than stock: pass --rebuild");
      }
    }
  }

  /** If Solr 9's index is there, Solr 10 rewrites it, which is much faster than indexing. */
  private void writeStock(CoreFolder target) throws IOException {
    Path ofSolr9 = new CoreFolder(root.resolve(Setup.STOCK.toString())).index();
    if (Files.exists(ofSolr9)) {
      progress.step("Rewriting Solr 9's stock index as " + Codec.getDefault().getName());
      IndexFolder.read(
          ofSolr9,
          source ->
              new IndexRewriter(progress).rewrite(source, Codec.getDefault(), target.index()));
    } else {
      progress.step("Indexing " + Figures.count(dataset.size(), "document", "documents"));
      target.configure(new Variant(Setup.STOCK, null), options);
      StockIndex.write(dataset, target, progress);
    }
  }

  /** Has Solr rewrite each stock segment with this build's codec. */
  private void rewrite(Setup writer, CoreFolder target, Scratch scratch) throws IOException {
    progress.step("Rewriting the segments as " + writer);
    Variant variant = new Variant(writer, null);
    try (Node node = new Node(scratch, null, List.of("-Xmx2g", "-XX:+UseParallelGC"))) {
      CoreFolder folder = node.folder(variant.core());
      folder.configure(variant, options);
      folder.linkIndex(folder(Setup.STOCK));
      node.load(variant.core());
      if (writer.isTrained()) {
        node.train(variant.core(), dataset.training());
      }
      HttpCores.rewrite(node.http(), variant.core());
      target.linkIndex(folder);
    }
  }
}

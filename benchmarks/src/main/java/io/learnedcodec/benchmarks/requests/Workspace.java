// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import io.learnedcodec.benchmarks.harness.WorkFolder;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.IndexFolder;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.advise.IndexRewriter;
import io.learnedcodec.cli.data.Doc;
import io.learnedcodec.cli.replay.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.util.IOUtils;

/**
 * The work folder, which keeps the indexes that take minutes to write. Each is written elsewhere
 * and moved in when it is whole, so a run that is stopped leaves no half of one.
 */
final class Workspace {
  /** What the indexes are made from. */
  record Inputs(List<Path> docs, int size, List<String> queries) {
    private String stamp() throws IOException {
      StringBuilder stamp = new StringBuilder();
      stamp.append(size + " documents\nqueries " + queries.hashCode() + "\n");
      for (Path table : docs) {
        stamp.append(table.getFileName() + " " + Files.size(table) + "\n");
      }
      return stamp.toString();
    }
  }

  private final Path root;
  private final Path ofThisSolr;
  private final Inputs inputs;
  private final Progress progress;

  Workspace(Path root, Inputs inputs, Progress progress) throws IOException {
    this.root = Files.createDirectories(root);
    this.ofThisSolr = Files.createDirectories(WorkFolder.ofThisGeneration(root));
    this.inputs = inputs;
    this.progress = progress;
    Path stamp = root.resolve("inputs.txt");
    if (Files.notExists(stamp)) {
      Files.writeString(stamp, inputs.stamp());
    } else if (!Files.readString(stamp).equals(inputs.stamp())) {
      throw new CliException(
          root + " holds indexes of other --docs, --queries or --size: pass another --work");
    }
  }

  /** The kept core whose segments a copy shares. */
  CoreFolder folder(Copy copy) {
    return new CoreFolder(ofThisSolr.resolve(copy.source().name()));
  }

  /** Brings the segments of these copies into the page cache. */
  void preload(Stream<Copy> copies) throws IOException {
    for (CoreFolder folder : copies.map(this::folder).distinct().toList()) {
      Indexes.preload(folder.index());
    }
  }

  /** Forgets a copy's learned segments, so that today's codec writes them again. */
  void discard(Copy copy) throws IOException {
    if (copy.variant().hasLearnedSegments()) {
      IOUtils.rm(folder(copy).root());
    }
  }

  /** Writes the segments of a copy, unless they are here. Those of stock must come first. */
  void build(Copy copy, Node node) throws IOException {
    if (Files.notExists(folder(copy).root())) {
      write(copy, node);
    }
    Path index = folder(copy).index();
    if (!Indexes.segmentSizes(index).equals(Indexes.segmentSizes(folder(Copy.STOCK).index()))) {
      throw new CliException(index + " has other segments than stock: pass --rebuild");
    }
  }

  private void write(Copy copy, Node node) throws IOException {
    Copy source = copy.source();
    CoreFolder draft = node.folder("draft");
    draft.configure(source);
    if (source.equals(Copy.STOCK)) {
      writeStock(draft);
    } else {
      rewrite(source, draft, node);
    }
    Files.move(draft.root(), folder(copy).root());
  }

  /**
   * Solr 9's segments, where they are at hand, are rewritten much faster than they were indexed.
   */
  private void writeStock(CoreFolder target) throws IOException {
    Path ofSolr9 = new CoreFolder(root.resolve(Copy.STOCK.name())).index();
    if (Files.exists(ofSolr9)) {
      progress.step("Rewriting Solr 9's stock index as " + Codec.getDefault().getName());
      IndexFolder.read(
          ofSolr9,
          source ->
              new IndexRewriter(progress).rewrite(source, Codec.getDefault(), target.index()));
    } else {
      progress.step("Indexing " + Figures.count(inputs.size(), "document", "documents"));
      Records records = new Records(Doc.read(inputs.docs()));
      StockIndex.write(target.conf(), records, inputs.size(), target.index(), progress);
    }
  }

  private void rewrite(Copy copy, CoreFolder target, Node node) throws IOException {
    String core = "rewriting";
    node.folder(core).configure(copy);
    node.folder(core).share(folder(Copy.STOCK));
    node.load(core);
    if (copy.variant() == Variant.TRAINED) {
      List<Request> log = Workload.trainingLog(inputs.queries());
      progress.step("Training on " + Figures.count(log.size(), "request", "requests"));
      node.train(core, log);
    }
    progress.step("Rewriting as " + copy.name());
    node.rewrite(core);
    target.share(node.folder(core));
    node.remove(core);
  }
}

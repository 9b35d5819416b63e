// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;

/** Writes one segment to a scratch folder, by indexing or by merging. Nothing is synced to disk. */
final class SegmentWrites implements Operation {
  private final Path folder;
  private final Directory directory;
  private final IndexWriter writer;
  private final Source source;

  private interface Source {
    void addTo(IndexWriter writer) throws IOException;
  }

  private SegmentWrites(OpenIndex index, Source source) throws IOException {
    this.source = source;
    Codec codec = index.variant().codec(index.data());
    folder = Files.createTempDirectory(index.data().root(), "scratch");
    directory = new MMapDirectory(folder);
    writer = new IndexWriter(directory, IndexBuilder.config(codec).setRAMBufferSizeMB(100));
  }

  static Operation indexing(OpenIndex index) throws IOException {
    List<String> documents = Files.readAllLines(index.data().documents());
    return new SegmentWrites(
        index,
        writer -> {
          for (String text : documents) {
            writer.addDocument(List.of(new TextField(Dataset.FIELD, text, Field.Store.NO)));
          }
        });
  }

  static Operation merging(OpenIndex index) throws IOException {
    CodecReader[] segments =
        index.reader().leaves().stream()
            .map(leaf -> (CodecReader) leaf.reader())
            .toArray(CodecReader[]::new);
    return new SegmentWrites(index, writer -> writer.addIndexes(segments));
  }

  @Override
  public int steps() {
    return 1;
  }

  @Override
  public long run(int step) throws IOException {
    source.addTo(writer);
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      Terms terms = Terms.getTerms(reader.leaves().get(0).reader(), Dataset.FIELD);
      return terms.size() * 31 + terms.getSumTotalTermFreq();
    }
  }

  @Override
  public void undo() throws IOException {
    writer.deleteAll();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(writer, directory, () -> IOUtils.rm(folder));
  }
}

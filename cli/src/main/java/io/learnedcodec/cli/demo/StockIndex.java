// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.demo;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.data.Doc;
import io.learnedcodec.cli.data.Place;
import io.learnedcodec.cli.replay.Parallel;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.BytesRef;

/**
 * Writes the index that stock Solr would write for a {@link Corpus} under the schema of {@code
 * solr-config}. Using Lucene directly is faster than indexing through a node that has just started.
 */
final class StockIndex {
  /**
   * The target number of segments. The final flushes may add one. With more than eight, Solr would
   * start merging in some of the cores, and their segments would no longer be the same.
   */
  private static final int SEGMENTS = 6;

  private static final int THREADS = 2;
  private static final int BATCH_SIZE = 500;

  private final Corpus corpus;
  private final Progress progress;
  private final AtomicInteger next = new AtomicInteger();

  private StockIndex(Corpus corpus, Progress progress) {
    this.corpus = corpus;
    this.progress = progress;
  }

  /** Writes about {@value #SEGMENTS} segments to {@code folder}. */
  static void write(Corpus corpus, Path folder, Progress progress) throws IOException {
    StockIndex index = new StockIndex(corpus, progress);
    try (Analyzer analyzer = new StandardAnalyzer();
        Directory directory = FSDirectory.open(folder);
        IndexWriter writer = new IndexWriter(directory, index.config(analyzer))) {
      Parallel.repeat(THREADS, () -> index.addBatches(writer));
      writer.commit();
    }
  }

  private IndexWriterConfig config(Analyzer analyzer) {
    return new IndexWriterConfig(analyzer)
        .setMaxBufferedDocs(2 + corpus.size() / SEGMENTS)
        .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH)
        .setMergePolicy(NoMergePolicy.INSTANCE)
        .setUseCompoundFile(false)
        .setCommitOnClose(false);
  }

  /**
   * Adds batches of documents until none is left, and then flushes a buffer. That way the threads
   * flush in parallel, whereas the commit would flush their buffers one at a time.
   */
  private void addBatches(IndexWriter writer) throws IOException {
    for (int from; (from = next.getAndAdd(BATCH_SIZE)) < corpus.size(); ) {
      progress.advance(from, corpus.size());
      for (int i = from; i < Math.min(corpus.size(), from + BATCH_SIZE); i++) {
        writer.addDocument(fields(corpus, i));
      }
    }
    writer.flushNextBuffer();
  }

  static List<IndexableField> fields(Corpus corpus, int number) {
    Doc doc = corpus.doc(number);
    BytesRef id = new BytesRef(doc.id());
    if (id.length > IndexWriter.MAX_TERM_LENGTH) {
      throw new CliException(
          "the id '" + Figures.excerpt(doc.id(), 40) + "' is longer than Lucene allows");
    }
    long date = corpus.date(number).atStartOfDay(ZoneOffset.UTC).toInstant().toEpochMilli();
    Place place = corpus.place(number);
    return List.of(
        new StringField("id", doc.id(), Store.YES),
        new SortedDocValuesField("id", id),
        new TextField("title", doc.title(), Store.YES),
        new TextField("body", doc.body(), Store.YES),
        new LongPoint("date", date),
        new NumericDocValuesField("date", date),
        new StoredField("date", date),
        new LatLonPoint("location", place.lat(), place.lon()),
        new LatLonDocValuesField("location", place.lat(), place.lon()),
        new StoredField("location", Corpus.quantized(place)));
  }
}

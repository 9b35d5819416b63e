// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import static io.learnedcodec.benchmarks.requests.CoreFolder.SCHEMA;

import io.learnedcodec.cli.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Properties;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.Version;
import org.apache.solr.core.SolrResourceLoader;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.IndexSchemaFactory;
import org.apache.solr.update.DocumentBuilder;

/**
 * Writes the index that all copies come from. Solr's schema makes the fields, but each segment is
 * flushed whole, which spares the merges and gives the same segments each time.
 */
final class StockIndex {
  private static final int SEGMENTS = 10;

  /** Each segment has this share of the documents of the one before, as tiers of merges leave. */
  private static final double TAPER = 0.7;

  private StockIndex() {}

  static void write(Path conf, Records records, int size, Path index, Progress progress)
      throws IOException {
    try (SolrResourceLoader loader = new SolrResourceLoader(conf);
        Directory directory = FSDirectory.open(index)) {
      IndexSchema schema =
          new IndexSchema(
              SCHEMA,
              IndexSchemaFactory.getConfigResource(
                  null, loader.openResource(SCHEMA), loader, SCHEMA),
              Version.LATEST,
              loader,
              new Properties());
      try (IndexWriter writer = new IndexWriter(directory, config(schema))) {
        int written = 0;
        for (int segment = 1; segment <= SEGMENTS; segment++) {
          double share = (1 - Math.pow(TAPER, segment)) / (1 - Math.pow(TAPER, SEGMENTS));
          for (long end = Math.round(size * share); written < end; written++) {
            writer.addDocument(DocumentBuilder.toDocument(records.next(), schema));
            progress.advance(written, size);
          }
          writer.flush();
        }
        writer.commit();
      }
    }
  }

  private static IndexWriterConfig config(IndexSchema schema) {
    return new IndexWriterConfig(schema.getIndexAnalyzer())
        .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
        .setMergePolicy(NoMergePolicy.INSTANCE)
        .setMaxBufferedDocs(Integer.MAX_VALUE)
        .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH)
        .setUseCompoundFile(false)
        .setCommitOnClose(false);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import static io.learnedcodec.benchmarks.requests.CoreFolder.SCHEMA;

import io.learnedcodec.cli.Progress;
import java.io.IOException;
import java.util.Properties;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.Version;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.core.SolrResourceLoader;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.IndexSchemaFactory;
import org.apache.solr.update.DocumentBuilder;

/**
 * Writes the index that all variants come from. Solr's schema makes the fields, but each segment is
 * flushed whole, which spares the merges and gives the same segments each time.
 */
final class StockIndex {
  private StockIndex() {}

  static void write(Dataset dataset, CoreFolder core, Progress progress) throws IOException {
    try (SolrResourceLoader loader = new SolrResourceLoader(core.conf());
        Directory directory = FSDirectory.open(core.index())) {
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
        for (int segment = 1; segment <= dataset.segments(); segment++) {
          for (int end = dataset.documentsIn(segment); written < end; written++) {
            SolrInputDocument document = new SolrInputDocument();
            dataset.documents().apply(written).forEach(document::addField);
            writer.addDocument(DocumentBuilder.toDocument(document, schema));
            progress.advance(written, dataset.size());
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

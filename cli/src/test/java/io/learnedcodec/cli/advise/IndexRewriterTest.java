// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.cli.IndexFolder;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.codec.LearnedCodec;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexRewriterTest {
  private static final Sort SORT = new Sort(new SortField("rank", SortField.Type.LONG, true));

  @Test
  void keepsSegmentsOrderSortAndTheVersionThatCreatedTheIndex(@TempDir Path folder)
      throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setIndexSort(SORT)
            .setIndexCreatedVersionMajor(8)
            .setMaxBufferedDocs(4)
            .setMergePolicy(NoMergePolicy.INSTANCE);
    try (Directory directory = FSDirectory.open(folder.resolve("source"));
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (int i = 0; i < 9; i++) {
        writer.addDocument(
            List.of(
                new StringField("id", "" + i, Field.Store.YES),
                new NumericDocValuesField("rank", i / 2)));
      }
      writer.deleteDocuments(new Term("id", "6"));
    }
    IndexRewriter rewriter = new IndexRewriter(new Progress(new PrintWriter(new StringWriter())));

    IndexFolder.read(
        folder.resolve("source"),
        source -> rewriter.rewrite(source, new LearnedCodec(), folder.resolve("copy")));

    IndexFolder.read(
        folder.resolve("copy"), copy -> assertEquals(List.of("2301", "745", "8"), ids(copy)));
  }

  private static List<String> ids(DirectoryReader reader) throws IOException {
    List<String> segments = new ArrayList<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      SegmentReader segment = (SegmentReader) leaf.reader();
      assertTrue(LearnedCodec.isLearned(segment.getSegmentInfo().info));
      assertEquals(SORT, segment.getSegmentInfo().info.getIndexSort());
      StringBuilder ids = new StringBuilder();
      for (int doc = 0; doc < segment.maxDoc(); doc++) {
        ids.append(segment.storedFields().document(doc).get("id"));
      }
      segments.add(ids.toString());
    }
    return segments;
  }
}

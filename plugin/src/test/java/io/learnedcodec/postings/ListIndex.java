// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import io.learnedcodec.codec.LearnedCodec;
import io.learnedcodec.codec.LearnedFields;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.core.WhitespaceTokenizer;
import org.apache.lucene.analysis.miscellaneous.DelimitedTermFrequencyTokenFilter;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;

/** Builds indexes with hot lists. In a field's text, {@code fox|300} has a frequency of 300. */
final class ListIndex {
  private ListIndex() {}

  static IndexWriterConfig config(QueryProfile profile, HotListBudget budget) {
    Analyzer analyzer =
        new Analyzer() {
          @Override
          protected TokenStreamComponents createComponents(String field) {
            Tokenizer words = new WhitespaceTokenizer(1000);
            return new TokenStreamComponents(words, new DelimitedTermFrequencyTokenFilter(words));
          }
        };
    LearnedFields fields = LearnedFields.ALL.withHotLists(budget);
    return new IndexWriterConfig(analyzer)
        .setCodec(new LearnedCodec(TestUtil.getDefaultCodec(), () -> profile, fields))
        .setMergeScheduler(new SerialMergeScheduler());
  }

  static Field field(String name, String text, IndexOptions options, boolean norms) {
    FieldType type = new FieldType();
    type.setIndexOptions(options);
    type.setOmitNorms(!norms);
    return new Field(name, text, type);
  }

  static Field text(String name, String text) {
    return field(name, text, IndexOptions.DOCS_AND_FREQS, true);
  }

  /** Adds documents, and merges the index into one segment. */
  static void add(Directory dir, IndexWriterConfig config, int count, IntFunction<List<Field>> docs)
      throws IOException {
    try (IndexWriter writer = new IndexWriter(dir, config)) {
      for (int i = 0; i < count; i++) {
        writer.addDocument(docs.apply(i));
      }
      writer.forceMerge(1);
    }
  }
}

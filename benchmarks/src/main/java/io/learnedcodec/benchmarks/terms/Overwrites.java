// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * Overwrites a batch of documents by id and opens a reader that sees them, which is when Lucene
 * looks the ids up. They are drawn evenly from the index, since logs do not predict them. Nothing
 * is committed.
 */
final class Overwrites implements Operation {
  static final int BATCH = 1000;

  private static final Term NEW = new Term("version", "new");

  private final IndexWriter writer;
  private final List<BytesRef> ids = new ArrayList<>();

  Overwrites(OpenIndex index) throws IOException {
    Random random = new Random(0);
    for (Terms terms : index.terms()) {
      TermsEnum termsEnum = terms.iterator();
      for (BytesRef id = termsEnum.next(); id != null; id = termsEnum.next()) {
        if (random.nextInt(10) == 0) {
          ids.add(BytesRef.deepCopyOf(id));
        }
      }
    }
    Collections.shuffle(ids, random);
    writer =
        new IndexWriter(
            index.directory(),
            IndexBuilder.config(index.variant().codec(index.data()))
                .setOpenMode(IndexWriterConfig.OpenMode.APPEND)
                .setMergePolicy(NoMergePolicy.INSTANCE));
  }

  @Override
  public int steps() {
    return Math.max(1, ids.size() / BATCH);
  }

  @Override
  public long run(int step) throws IOException {
    for (BytesRef id : ids.subList(step * BATCH, Math.min(ids.size(), (step + 1) * BATCH))) {
      writer.updateDocument(
          new Term(Dataset.FIELD, id),
          List.of(
              new StringField(Dataset.FIELD, id, Field.Store.NO),
              new StringField(NEW.field(), NEW.bytes(), Field.Store.NO)));
    }
    return refresh();
  }

  /** Drops the new segment, so that every step searches as many. */
  @Override
  public void undo() throws IOException {
    writer.deleteDocuments(NEW);
    refresh();
  }

  private int refresh() throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      return reader.numDocs();
    }
  }

  @Override
  public void close() throws IOException {
    writer.rollback();
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexSnapshotTest {
  @TempDir Path folder;

  private static void add(IndexWriter writer, String... ids) throws IOException {
    for (String id : ids) {
      writer.addDocument(List.of(new StringField("id", id, Field.Store.YES)));
      writer.commit();
    }
  }

  private static int numDocs(Directory directory) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      return reader.numDocs();
    }
  }

  @Test
  void itStaysReadableWhenTheOwnerMergesItsFilesAway() throws IOException {
    try (Directory original = FSDirectory.open(folder);
        IndexWriter owner = new IndexWriter(original, new IndexWriterConfig())) {
      add(owner, "a", "b");
      try (IndexSnapshot snapshot = new IndexSnapshot(folder)) {
        add(owner, "c");
        owner.forceMerge(1);
        owner.commit();

        assertEquals(2, numDocs(snapshot.overlay(new ByteBuffersDirectory())));
        assertEquals(2, numDocs(snapshot.overlay(new ByteBuffersDirectory())));
      }
    }
  }

  @Test
  void whatOneUserWritesOrDeletesReachesNeitherTheOriginalNorAnotherUser() throws IOException {
    try (Directory original = FSDirectory.open(folder)) {
      try (IndexWriter owner = new IndexWriter(original, new IndexWriterConfig())) {
        add(owner, "a", "b", "c");
      }
      String[] files = original.listAll();
      try (IndexSnapshot snapshot = new IndexSnapshot(folder);
          Directory overlay = snapshot.overlay(new ByteBuffersDirectory())) {
        try (IndexWriter user = new IndexWriter(overlay, new IndexWriterConfig())) {
          user.deleteDocuments(new Term("id", "a"));
          user.forceMerge(1);
        }

        assertEquals(2, numDocs(overlay));
        assertEquals(3, numDocs(snapshot.overlay(new ByteBuffersDirectory())));
        assertArrayEquals(files, original.listAll());
      }
    }
  }
}

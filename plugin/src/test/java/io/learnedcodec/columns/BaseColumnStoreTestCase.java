// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.LongBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** An index in memory, and a store for it that the test maintains itself. */
abstract class BaseColumnStoreTestCase {
  static final int DOCS = 1000;
  static final ColumnSettings AMPLE = new ColumnSettings(1000, 0, false);

  final Directory directory = new ByteBuffersDirectory();
  final AtomicInteger wakeUps = new AtomicInteger();
  LongsKind kind = new LongsKind();
  ColumnLimits limits = new ColumnLimits();
  Path folder;
  IndexWriter writer;
  DirectoryReader reader;
  ColumnStore store;

  private final Random random = new Random(1);
  private int nextId;

  @BeforeEach
  void open(@TempDir Path data) throws IOException {
    folder = data.resolve(ColumnFolder.NAME);
    writer = new IndexWriter(directory, new IndexWriterConfig());
    reader = DirectoryReader.open(writer);
    restart();
  }

  @AfterEach
  void close() throws IOException {
    IOUtils.close(store, reader, writer, directory);
  }

  /** Replaces the store with one that knows only the files. */
  void restart() throws IOException {
    IOUtils.close(store);
    store = new ColumnStore(folder, limits, wakeUps::incrementAndGet);
    store.configure(AMPLE);
    store.setReader(reader);
  }

  void addSegment(String... fields) throws IOException {
    addSegment(DOCS, List.of(fields));
  }

  void addSegment(int docs, List<String> fields) throws IOException {
    for (int i = 0; i < docs; i++) {
      Document doc = new Document();
      doc.add(new StringField("id", "" + nextId++, Field.Store.NO));
      fields.forEach(field -> doc.add(new NumericDocValuesField(field, random.nextLong())));
      writer.addDocument(doc);
    }
    reopen();
  }

  void reopen() throws IOException {
    DirectoryReader old = reader;
    reader = DirectoryReader.open(writer);
    store.setReader(reader);
    old.close();
  }

  /** Asks for a field some times, and maintains the store. */
  FieldColumns<LongBuffer> build(String field, int requests) {
    for (int i = 1; i < requests; i++) {
      store.use(kind, field);
    }
    FieldColumns<LongBuffer> columns = store.use(kind, field);
    store.maintain();
    return columns;
  }

  LeafReader segment(int ord) {
    return reader.leaves().get(ord).reader();
  }

  /** Checks that this many segments have the field's column, and that each of them is right. */
  void assertColumns(int expected, String field) throws IOException {
    FieldColumns<LongBuffer> columns = store.use(kind, field);
    int found = 0;
    for (LeafReaderContext leaf : reader.leaves()) {
      LongBuffer column = columns.get(leaf.reader());
      if (column != null) {
        assertEquals(LongsKind.valuesOf(leaf.reader(), field), column);
        found++;
      }
    }
    assertEquals(expected, found, field);
  }

  List<Path> files() throws IOException {
    return ColumnFolder.list(folder);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import io.learnedcodec.benchmarks.harness.Heap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;

/**
 * The work of {@link FieldsCommand}, in a JVM of its own. Takes a folder and a number of fields.
 * Prints a line for each kind of field: its name, then the bytes of stock's segment and of ours.
 */
public final class FieldsTrial {
  private static final int VALUES_PER_FIELD = 10;
  private static final int READERS = 5;

  private enum Kind {
    TERMS,
    POINTS;

    Field field(String name, int value) {
      return this == TERMS
          ? new StringField(name, "value" + value, Field.Store.NO)
          : new LongPoint(name, value);
    }

    Query query(String name, int value) {
      return this == TERMS
          ? new TermQuery(new Term(name, "value" + value))
          : LongPoint.newExactQuery(name, value);
    }
  }

  private FieldsTrial() {}

  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    int fields = Integer.parseInt(args[1]);
    for (Kind kind : Kind.values()) {
      String name = kind.name().toLowerCase(Locale.ROOT);
      DataFolder data = new DataFolder(folder.resolve(name));
      long stock = weigh(data, Variant.STOCK, kind, fields);
      System.out.println(name + " " + stock + " " + weigh(data, Variant.NO_PROFILE, kind, fields));
    }
  }

  /** The mean over several readers, in each of which every field has been searched. */
  private static long weigh(DataFolder data, Variant variant, Kind kind, int fields)
      throws IOException {
    try (Directory directory = new MMapDirectory(data.index(variant))) {
      try (IndexWriter writer =
          new IndexWriter(
              directory, IndexBuilder.config(variant.codec(data)).setRAMBufferSizeMB(500))) {
        for (int value = 0; value < VALUES_PER_FIELD; value++) {
          List<Field> document = new ArrayList<>();
          for (int field = 0; field < fields; field++) {
            document.add(kind.field(name(field), value));
          }
          writer.addDocument(document);
        }
        writer.forceMerge(1);
        writer.commit();
      }
      List<DirectoryReader> readers = new ArrayList<>();
      for (int i = 0; i < READERS; i++) {
        readers.add(DirectoryReader.open(directory));
        searchEveryField(readers.get(i), kind, fields);
      }
      long withReaders = Heap.used();
      IOUtils.close(readers);
      readers.clear();
      return (withReaders - Heap.used()) / READERS;
    }
  }

  private static void searchEveryField(DirectoryReader reader, Kind kind, int fields)
      throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    for (int field = 0; field < fields; field++) {
      if (searcher.count(kind.query(name(field), field % VALUES_PER_FIELD)) != 1) {
        throw new IllegalStateException(name(field) + " has lost a value");
      }
    }
  }

  private static String name(int field) {
    return "field_" + field;
  }
}

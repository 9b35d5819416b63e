// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import io.learnedcodec.benchmarks.harness.Heap;
import io.learnedcodec.codec.LearnedCodec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

/**
 * One row of {@link ScaleCommand}, in a JVM of its own. Takes a folder and a number of ids. Prints
 * the nanoseconds that the merge took, then the bytes of heap of the open segment.
 */
public final class ScaleTrial {
  /** The same at every size, since a merge does more for each term the more segments it has. */
  private static final int SEGMENTS = 50;

  private static final int READERS = 200;

  private ScaleTrial() {}

  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    int ids = Integer.parseInt(args[1]);
    try (Directory directory = new MMapDirectory(folder)) {
      IndexWriterConfig config =
          IndexBuilder.config(new LearnedCodec())
              .setMaxBufferedDocs(ids / SEGMENTS)
              .setRAMBufferSizeMB(100);
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (long i = 0; i < ids; i++) {
          writer.addDocument(List.of(new StringField(Dataset.FIELD, id(i), Field.Store.NO)));
        }
        writer.flush();
        long start = System.nanoTime();
        writer.forceMerge(1);
        System.out.println(System.nanoTime() - start);
        writer.commit();
      }
      verify(directory, ids);
      System.out.println(heapOfOpenReader(directory));
    }
  }

  /** Multiplying by an odd number scatters the ids and keeps them distinct. */
  private static BytesRef id(long number) {
    return new BytesRef(HexFormat.of().toHexDigits(number * 0xD6E8FEB86659FD93L));
  }

  private static void verify(Directory directory, int ids) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      Terms terms = Terms.getTerms(reader.leaves().get(0).reader(), Dataset.FIELD);
      TermsEnum termsEnum = terms.iterator();
      boolean intact = terms.size() == ids;
      for (long i = 0; i < 2L * ids; i += 97) {
        intact &= termsEnum.seekExact(id(i)) == (i < ids);
      }
      if (!intact) {
        throw new IllegalStateException("the merged segment does not hold exactly its ids");
      }
    }
  }

  /** Returns the mean over many readers, each of which has done a lookup. */
  private static long heapOfOpenReader(Directory directory) throws IOException {
    List<DirectoryReader> readers = new ArrayList<>();
    for (int i = 0; i < READERS; i++) {
      DirectoryReader reader = DirectoryReader.open(directory);
      readers.add(reader);
      Terms.getTerms(reader.leaves().get(0).reader(), Dataset.FIELD).iterator().seekExact(id(i));
    }
    long withReaders = Heap.used();
    IOUtils.close(readers);
    readers.clear();
    return (withReaders - Heap.used()) / READERS;
  }
}

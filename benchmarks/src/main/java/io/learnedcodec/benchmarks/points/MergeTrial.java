// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.points;

import io.learnedcodec.benchmarks.harness.Comparison;
import io.learnedcodec.benchmarks.harness.Heap;
import io.learnedcodec.benchmarks.harness.MarkdownTable;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;

/** One merge of ten segments, in a JVM of its own so that its heap can be limited. */
public final class MergeTrial {
  static final List<String> COLUMNS =
      List.of("merge", "merge, each point", "file, each point", "heap of the open segment");

  private static final int SEGMENTS = 10;
  private static final int PROFILED_POINTS = 100_000;
  private static final int READERS = 200;

  private MergeTrial() {}

  /** Takes a folder, a variant, dimensions and points. Prints {@link #COLUMNS}, one a line. */
  public static void main(String[] args) throws IOException {
    String variant = args[1];
    DataSet data = args[2].equals("1") ? DataSet.TIMES : DataSet.CLUSTERED;
    int points = Integer.parseInt(args[3]);
    IndexWriterConfig config =
        Indexes.config(variant, profile(variant, data, points))
            .setMaxBufferedDocs(points / SEGMENTS + 2)
            .setRAMBufferSizeMB(64);
    try (Directory directory = new MMapDirectory(Path.of(args[0]))) {
      long nanos;
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (PrimitiveIterator.OfLong values = DataSet.clustered(points).iterator();
            values.hasNext(); ) {
          writer.addDocument(data.document(values.nextLong()));
        }
        writer.flush();
        long start = System.nanoTime();
        writer.forceMerge(1);
        nanos = System.nanoTime() - start;
      }
      System.out.println(MarkdownTable.decimal(nanos / 1e9) + " s");
      System.out.println(nanos / points + " ns");
      System.out.println(
          MarkdownTable.decimal((double) Indexes.pointsBytes(directory) / points) + " bytes");
      System.out.println(MarkdownTable.decimal(heapOfAReader(directory, points) / 1e3) + " kB");
    }
  }

  /** Exact lookups of some of the points, by Zipf's law. */
  private static QueryProfile profile(String variant, DataSet data, int points) {
    if (!variant.equals(Comparison.LEARNED)) {
      return QueryProfile.empty();
    }
    Workload lookups = data == DataSet.CLUSTERED ? Workload.CLUSTERED_EXACT : Workload.TIME_SLOT;
    Requests requests =
        Requests.zipf(
            DataSet.clustered(Math.min(points, PROFILED_POINTS))
                .mapToObj(value -> new long[] {value, value}),
            1.25);
    return Streams.train(lookups, Streams.draw(requests, PROFILED_POINTS).training());
  }

  /** Many readers are opened, so that the collector's own noise is small beside them. */
  private static double heapOfAReader(Directory directory, int points) throws IOException {
    List<DirectoryReader> readers = new ArrayList<>(List.of(DirectoryReader.open(directory)));
    try {
      long size = readers.get(0).leaves().get(0).reader().getPointValues(DataSet.FIELD).size();
      if (size != points) {
        throw new IllegalStateException("the merge kept " + size + " of " + points + " points");
      }
      long before = Heap.used();
      for (int i = 0; i < READERS; i++) {
        readers.add(DirectoryReader.open(directory));
      }
      return (double) (Heap.used() - before) / READERS;
    } finally {
      IOUtils.close(readers);
    }
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/**
 * Derives one index folder from another without writing a segment. Lucene never changes a file that
 * it has committed, so the two can share theirs.
 */
final class Indexes {
  private static final double DELETED_SHARE = 0.1;
  private static final int READ_BYTES = 1 << 18;

  private Indexes() {}

  /** Fills {@code target} with hard links to the last commit of {@code source}. */
  static void link(Path source, Path target) throws IOException {
    Files.createDirectories(target);
    for (String file : committedFiles(source)) {
      Files.createLink(target.resolve(file), source.resolve(file));
    }
  }

  /** Marks a random tenth of the documents as deleted, the same ones in every copy. */
  static void deleteSome(Path index) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE);
    try (Directory directory = FSDirectory.open(index);
        IndexWriter writer = new IndexWriter(directory, config);
        DirectoryReader reader = DirectoryReader.open(writer)) {
      Random random = new Random(1);
      for (int doc = 0; doc < reader.maxDoc(); doc++) {
        if (random.nextDouble() < DELETED_SHARE) {
          writer.tryDeleteDocument(reader, doc);
        }
      }
    }
  }

  /** Drops all but the last segments, which are the smallest. */
  static void keepLast(int count, Path index) throws IOException {
    try (Directory directory = FSDirectory.open(index)) {
      SegmentInfos segments = SegmentInfos.readLatestCommit(directory);
      while (segments.size() > count) {
        segments.remove(segments.info(0));
      }
      segments.commit(directory);
    }
  }

  /** Reads every file, since the page cache may have dropped what lay idle during other rows. */
  static void preload(Path index) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocateDirect(READ_BYTES);
    for (String name : committedFiles(index)) {
      try (FileChannel file = FileChannel.open(index.resolve(name))) {
        while (file.read(buffer) >= 0) {
          buffer.clear();
        }
      }
    }
  }

  /** How many documents each segment has, in the order of their numbers. */
  static List<Integer> segmentSizes(Path index) throws IOException {
    try (Directory directory = FSDirectory.open(index)) {
      return SegmentInfos.readLatestCommit(directory).asList().stream()
          .map(segment -> segment.info.maxDoc())
          .toList();
    }
  }

  /** The size of the last commit. */
  static long bytes(Path index) throws IOException {
    long bytes = 0;
    for (String file : committedFiles(index)) {
      bytes += Files.size(index.resolve(file));
    }
    return bytes;
  }

  private static Collection<String> committedFiles(Path index) throws IOException {
    try (Directory directory = FSDirectory.open(index)) {
      return SegmentInfos.readLatestCommit(directory).files(true);
    }
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.points;

import io.learnedcodec.benchmarks.harness.Comparison;
import io.learnedcodec.codec.LearnedCodec;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;

/** How every variant's index is written, searched and measured. */
final class Indexes {
  static final List<String> VARIANTS =
      List.of(Comparison.STOCK, Comparison.NO_PROFILE, Comparison.LEARNED, Comparison.WRONG);

  private Indexes() {}

  static boolean isTrained(String variant) {
    return variant.equals(Comparison.LEARNED) || variant.equals(Comparison.WRONG);
  }

  /** Merges keep documents in order, run on the calling thread, and happen only when forced. */
  static IndexWriterConfig config(String variant, QueryProfile profile) {
    LogDocMergePolicy merges = new LogDocMergePolicy();
    merges.setMergeFactor(1000);
    merges.setNoCFSRatio(0);
    return new IndexWriterConfig()
        .setCodec(codec(variant, profile))
        .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
        .setUseCompoundFile(false)
        .setMergePolicy(merges)
        .setMergeScheduler(new SerialMergeScheduler());
  }

  private static Codec codec(String variant, QueryProfile profile) {
    return variant.equals(Comparison.STOCK) ? Codec.getDefault() : new LearnedCodec(() -> profile);
  }

  static IndexSearcher searcher(DirectoryReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  /** The size of the points files, of either format. */
  static long pointsBytes(Directory directory) throws IOException {
    long bytes = 0;
    for (String file : directory.listAll()) {
      bytes += file.matches(".*\\.(kd[dim]|lp[dmt])") ? directory.fileLength(file) : 0;
    }
    return bytes;
  }
}

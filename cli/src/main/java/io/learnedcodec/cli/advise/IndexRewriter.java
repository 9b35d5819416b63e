// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import io.learnedcodec.cli.Progress;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.StandardDirectoryReader;
import org.apache.lucene.search.Sort;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.RateLimitedIndexOutput;
import org.apache.lucene.store.RateLimiter;

/**
 * Writes an index again with another codec, one segment for each of its segments and in the same
 * order, so that equal scores break their ties alike. Deleted documents are left out.
 */
public final class IndexRewriter {
  private static final long BYTES_BETWEEN_REPORTS = 1 << 18;

  private final Progress progress;
  private long expectedBytes;
  private long writtenBytes;

  public IndexRewriter(Progress progress) {
    this.progress = progress;
  }

  /** The source must have at least one segment. */
  public void rewrite(DirectoryReader source, Codec codec, Path target) throws IOException {
    expectedBytes = 0;
    writtenBytes = 0;
    for (LeafReaderContext leaf : source.leaves()) {
      expectedBytes += ((SegmentReader) leaf.reader()).getSegmentInfo().sizeInBytes();
    }
    try (Directory directory = new Reporting(FSDirectory.open(target));
        IndexWriter writer = new IndexWriter(directory, config(source).setCodec(codec))) {
      for (LeafReaderContext leaf : source.leaves()) {
        writer.addIndexes((SegmentReader) leaf.reader());
      }
      writer.commit();
    }
  }

  private static IndexWriterConfig config(DirectoryReader source) {
    SegmentInfos segments = ((StandardDirectoryReader) source).getSegmentInfos();
    Sort sort = segments.info(0).info.getIndexSort();
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
            .setCommitOnClose(false)
            .setMergePolicy(NoMergePolicy.INSTANCE)
            .setMergeScheduler(new SerialMergeScheduler())
            .setIndexCreatedVersionMajor(segments.getIndexCreatedVersionMajor())
            .setParentField(FieldInfos.getMergedFieldInfos(source).getParentField());
    return sort == null ? config : config.setIndexSort(sort);
  }

  /** Reports from within a segment, since one segment can take many minutes. */
  private final class Reporting extends FilterDirectory {
    Reporting(Directory in) {
      super(in);
    }

    @Override
    public IndexOutput createOutput(String name, IOContext context) throws IOException {
      return new RateLimitedIndexOutput(new Meter(), super.createOutput(name, context));
    }
  }

  /** Lucene's hook into every write. This one only counts, and never slows anything. */
  private final class Meter extends RateLimiter {
    @Override
    public long pause(long bytes) throws IOException {
      writtenBytes += bytes;
      progress.advance((double) writtenBytes, (double) expectedBytes);
      return 0;
    }

    @Override
    public long getMinPauseCheckBytes() {
      return BYTES_BETWEEN_REPORTS;
    }

    @Override
    public double getMBPerSec() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public void setMBPerSec(double mbPerSec) {
      throw new UnsupportedOperationException();
    }
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.compat.LuceneApi;
import io.learnedcodec.store.ScratchFiles;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.IOUtils;

/**
 * A temporary file of points that is written once and read once. It keeps their bounds and a
 * reservoir sample, which are enough to choose a split without reading the file. Closing deletes
 * it.
 */
final class SpillFile implements PointSink, Closeable {
  private static final int SAMPLE_SIZE = 512;
  private static final int ROWS_PER_BATCH = 512;

  private final Directory directory;
  private final PointShape shape;
  private final int words;
  private final int rowBytes;
  private final byte[] batch;
  private final long[] min;
  private final long[] max;
  private final PointBuffer sample;

  /** Seeded, so that the same input always gives the same files. */
  private final SplittableRandom random = new SplittableRandom(0);

  private final IndexOutput out;
  private int batched;
  private long size;
  private boolean finished;
  private boolean deleted;

  SpillFile(ScratchFiles files, PointShape shape) throws IOException {
    this.directory = files.directory();
    this.shape = shape;
    this.words = shape.words();
    this.rowBytes = shape.packedBytes() + Integer.BYTES;
    this.batch = new byte[ROWS_PER_BATCH * rowBytes];
    this.min = new long[words + 1];
    this.max = new long[words + 1];
    Arrays.fill(min, Long.MAX_VALUE);
    Arrays.fill(max, Long.MIN_VALUE);
    this.sample = new PointBuffer(shape, SAMPLE_SIZE);
    this.out = files.create();
  }

  @Override
  public void accept(long[] row) throws IOException {
    for (int i = 0; i <= words; i++) {
      min[i] = Math.min(min[i], row[i]);
      max[i] = Math.max(max[i], row[i]);
    }
    for (int word = 0; word < words; word++) {
      PointShape.writeWord(
          batch, batched + shape.wordOffset(word), shape.wordBytes(word), row[word]);
    }
    batched += rowBytes;
    BitUtil.VH_LE_INT.set(batch, batched - Integer.BYTES, (int) row[words]);
    if (batched == batch.length) {
      out.writeBytes(batch, batched);
      batched = 0;
    }
    size++;
    if (!sample.isFull()) {
      sample.accept(row);
    } else {
      long slot = (long) (random.nextDouble() * size);
      if (slot < SAMPLE_SIZE) {
        sample.set((int) slot, row);
      }
    }
  }

  /** Ends the writing. */
  void finish() throws IOException {
    out.writeBytes(batch, batched);
    CodecUtil.writeFooter(out);
    finished = true;
    out.close();
  }

  long size() {
    return size;
  }

  /** The least entry of each column. */
  long[] min() {
    return min;
  }

  long[] max() {
    return max;
  }

  /** The sampled rows, as {@code sample[column][row]}. */
  long[][] sample() {
    return Arrays.stream(sample.columns())
        .map(column -> Arrays.copyOf(column, sample.size()))
        .toArray(long[][]::new);
  }

  /** Gives every row to {@code sink}, verifies the checksum and deletes the file. */
  void drainTo(PointSink sink) throws IOException {
    long[] row = new long[words + 1];
    try (ChecksumIndexInput in = LuceneApi.openChecksumInput(directory, out.getName())) {
      for (long left = size; left > 0; left -= ROWS_PER_BATCH) {
        int length = (int) Math.min(left, ROWS_PER_BATCH) * rowBytes;
        in.readBytes(batch, 0, length);
        for (int start = 0; start < length; start += rowBytes) {
          for (int word = 0; word < words; word++) {
            row[word] =
                PointShape.readWord(batch, start + shape.wordOffset(word), shape.wordBytes(word));
          }
          row[words] = (int) BitUtil.VH_LE_INT.get(batch, start + rowBytes - Integer.BYTES);
          sink.accept(row);
        }
      }
      CodecUtil.checkFooter(in);
    }
    close();
  }

  @Override
  public void close() throws IOException {
    if (!deleted) {
      deleted = true;
      IOUtils.close(finished ? null : out, () -> directory.deleteFile(out.getName()));
    }
  }
}

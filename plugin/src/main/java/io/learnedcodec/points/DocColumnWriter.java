// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.store.BitPacker;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.FixedBitSet;

/**
 * Writes a field's doc ids in ordinal order. Each {@link DocBlock} goes to the data file as soon as
 * it is full, so that it lies on the same pages as the leaves that it belongs to.
 */
final class DocColumnWriter {
  private final IndexOutput data;
  private final long dataOffset;
  private final FixedBitSet seen;
  private final ByteBuffersDataOutput table = new ByteBuffersDataOutput();
  private final int[] block = new int[DocBlock.SIZE];
  private final long[] words = new long[DocBlock.SIZE];
  private final BitPacker packer = new BitPacker(new BytesRefBuilder());
  private int buffered;
  private long cost;

  /** Offsets count from where {@code data} stands now. */
  DocColumnWriter(IndexOutput data, int maxDoc) {
    this.data = data;
    this.dataOffset = data.getFilePointer();
    this.seen = new FixedBitSet(maxDoc);
  }

  void add(int doc) throws IOException {
    block[buffered++] = doc;
    if (buffered == DocBlock.SIZE) {
      flush();
    }
  }

  /** The {@link DocBlock#cost} of all the blocks that have been written. */
  long cost() {
    return cost;
  }

  /** Writes the last block, and the table to {@code out}. Returns the number of distinct docs. */
  int finish(DataOutput out) throws IOException {
    if (buffered > 0) {
      flush();
    }
    table.copyTo(out);
    return seen.cardinality();
  }

  private void flush() throws IOException {
    DocStats ids = new DocStats();
    for (int i = 0; i < buffered; i++) {
      ids.add(block[i]);
      seen.set(block[i]);
    }
    long offset = data.getFilePointer() - dataOffset;
    int encoding = ids.encoding();
    int base = ids.min();
    int measure = 0;
    if (encoding == DocBlock.PACKED) {
      measure = BitPacker.width(ids.span());
      for (int i = 0; i < buffered; i++) {
        packer.add((long) block[i] - base, measure);
      }
      packer.flushTo(data);
    } else if (encoding == DocBlock.BIT_SET) {
      base &= -Long.SIZE;
      measure = FixedBitSet.bits2words(block[buffered - 1] - base + 1);
      Arrays.fill(words, 0, measure, 0);
      for (int i = 0; i < buffered; i++) {
        words[(block[i] - base) >>> 6] |= 1L << block[i];
      }
      for (int i = 0; i < measure; i++) {
        data.writeLong(words[i]);
      }
    }
    table.writeLong(DocBlock.entry(offset, measure, encoding));
    table.writeInt(base);
    cost += DocBlock.cost(buffered, measure, encoding);
    buffered = 0;
  }
}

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
  private final long[] scratch = new long[DocBlock.SIZE];
  private final BitPacker packer = new BitPacker(new BytesRefBuilder());
  private int buffered;
  private long cost;

  /** Block offsets are relative to the current position of {@code data}. */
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
    int parameter = 0;
    if (encoding == DocBlock.PACKED) {
      parameter = BitPacker.width(ids.span());
      for (int i = 0; i < buffered; i++) {
        scratch[i] = (long) block[i] - base;
      }
      packer.addColumn(scratch, buffered, parameter);
    } else if (encoding == DocBlock.BIT_SET) {
      base &= -Long.SIZE;
      parameter = FixedBitSet.bits2words(block[buffered - 1] - base + 1);
      Arrays.fill(scratch, 0, parameter, 0);
      for (int i = 0; i < buffered; i++) {
        scratch[(block[i] - base) >>> 6] |= 1L << block[i];
      }
      packer.addColumn(scratch, parameter, Long.SIZE);
    }
    packer.flushTo(data);
    table.writeLong(DocBlock.entry(offset, parameter, encoding));
    table.writeInt(base);
    cost += DocBlock.cost(buffered, parameter, encoding);
    buffered = 0;
  }
}

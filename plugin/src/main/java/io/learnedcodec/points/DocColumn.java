// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.points.sets.RangeSet;
import io.learnedcodec.store.BitPacker;
import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.DocBaseBitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IntsRef;
import org.jspecify.annotations.Nullable;

/** Reads the doc ids of a range of ordinals. See {@link DocBlock}. */
final class DocColumn {
  /**
   * Passing a bitset is faster only if the visitor is also filling one, which it does when there
   * are many hits.
   */
  private static final int MIN_IDS_FOR_BIT_SETS = 2 * DocBlock.SIZE;

  /**
   * The batch size for few hits. A larger buffer would cost more to allocate than it saves in
   * calls.
   */
  private static final int SMALL_BATCH = 64;

  /** The most consecutive ids that are passed as one bitset, which limits it to 8 kB. */
  private static final int MAX_CONSECUTIVE_IDS = 1 << 16;

  private static final int SAMPLED_BLOCKS = 64;

  private final RegionInput table;
  private final long tableOffset;
  private final RegionInput data;
  private final List<RangeSet> sets;
  private final IOSupplier<IndexInput> streams;
  private int[] buffer = IntsRef.EMPTY_INTS;

  // These are created lazily, because only a query with many hits copies whole blocks.
  private @Nullable IndexInput stream;
  private byte[] copy = BytesRef.EMPTY_BYTES;

  // The table entry of the current block.
  private long entry;
  private int base;

  /** {@code streams} opens the same bytes as {@code data}. */
  DocColumn(
      RegionInput table,
      long tableOffset,
      RegionInput data,
      List<RangeSet> sets,
      IOSupplier<IndexInput> streams) {
    this.sets = sets;
    this.streams = streams;
    this.table = table;
    this.tableOffset = tableOffset;
    this.data = data;
  }

  /** The input that the blocks are read from, which holds the leaves too. */
  RegionInput data() {
    return data;
  }

  /**
   * Reads the ids of {@code count} ordinals into the start of an array, which the next call
   * overwrites.
   */
  int[] read(long first, int count) throws IOException {
    if (buffer.length < count) {
      buffer = new int[Math.max(count, Math.min(DocBlock.SIZE, 2 * buffer.length))];
    }
    for (int done = 0; done < count; ) {
      int skip = seekBlock(first + done);
      int length = Math.min(count - done, DocBlock.SIZE - skip);
      switch (DocBlock.encoding(entry)) {
        case DocBlock.PACKED -> unpack(skip, done, done + length);
        case DocBlock.CONSECUTIVE -> countUp(skip, done, done + length);
        default -> listBits(skip, done, done + length);
      }
      done += length;
    }
    return buffer;
  }

  /**
   * Passes the ids of {@code count} ordinals to the visitor in bulk, using any range set that they
   * cover.
   */
  void visit(long first, long count, IntersectVisitor visitor) throws IOException {
    long end = first + count;
    for (int i = 0; i < sets.size(); i++) {
      RangeSet set = sets.get(i);
      if (set.firstOrdinal() >= first && set.firstOrdinal() + set.points() <= end) {
        visitColumn(first, set.firstOrdinal() - first, visitor);
        set.visit(stream(), visitor);
        first = set.firstOrdinal() + set.points();
      }
    }
    visitColumn(first, end - first, visitor);
  }

  private IndexInput stream() throws IOException {
    if (stream == null) {
      stream = streams.get();
    }
    return stream;
  }

  private void visitColumn(long first, long count, IntersectVisitor visitor) throws IOException {
    for (long done = 0; done < count; ) {
      int chunk = (int) Math.min(count - done, Integer.MAX_VALUE);
      visitor.grow(chunk);
      if (chunk == 1) {
        visitor.visit(read(first + done, 1)[0]);
      } else if (chunk < MIN_IDS_FOR_BIT_SETS) {
        visitFew(first + done, chunk, visitor);
      } else {
        visitBlocks(first + done, first + done + chunk, visitor);
      }
      done += chunk;
    }
  }

  private void visitFew(long first, int count, IntersectVisitor visitor) throws IOException {
    IntsRef batch = new IntsRef();
    for (int done = 0; done < count; done += batch.length) {
      batch.length = Math.min(count - done, SMALL_BATCH);
      batch.ints = read(first + done, batch.length);
      visitor.visit(batch);
    }
  }

  private void visitBlocks(long from, long to, IntersectVisitor visitor) throws IOException {
    for (long ordinal = from; ordinal < to; ) {
      int skip = seekBlock(ordinal);
      int length = (int) Math.min(to - ordinal, DocBlock.SIZE - skip);
      int encoding = DocBlock.encoding(entry);
      if (encoding == DocBlock.CONSECUTIVE) {
        int firstId = base + skip;
        while (length < MAX_CONSECUTIVE_IDS
            && ordinal + length < to
            && continuesWith(ordinal + length, firstId + length)) {
          length += (int) Math.min(to - ordinal - length, DocBlock.SIZE);
        }
        visitor.visit(consecutive(firstId, length));
      } else if (encoding == DocBlock.BIT_SET && length == DocBlock.SIZE) {
        visitor.visit(bitSet());
      } else if (encoding == DocBlock.PACKED && length == DocBlock.SIZE) {
        visitor.visit(unpackBlock());
      } else {
        visitor.visit(new IntsRef(read(ordinal, length), 0, length));
      }
      ordinal += length;
    }
  }

  /**
   * Estimates the share of packed blocks from a sample. {@code size} is the number of ids in the
   * column.
   */
  double packedShare(long size) throws IOException {
    int packed = 0;
    for (int i = 0; i < SAMPLED_BLOCKS; i++) {
      seekBlock(size * i / SAMPLED_BLOCKS);
      packed += DocBlock.encoding(entry) == DocBlock.PACKED ? 1 : 0;
    }
    return (double) packed / SAMPLED_BLOCKS;
  }

  /**
   * Loads the entry of the block that holds {@code ordinal}, and returns the ordinal's index in
   * that block.
   */
  private int seekBlock(long ordinal) throws IOException {
    long position = tableOffset + (ordinal >>> DocBlock.SHIFT) * DocBlock.ENTRY_BYTES;
    entry = table.readLong(position);
    base = table.readInt(position + Long.BYTES);
    return (int) ordinal & (DocBlock.SIZE - 1);
  }

  private boolean continuesWith(long blockStart, int id) throws IOException {
    seekBlock(blockStart);
    return DocBlock.encoding(entry) == DocBlock.CONSECUTIVE && base == id;
  }

  private static DocBaseBitSetIterator consecutive(int firstId, int count) {
    int lead = firstId & (Long.SIZE - 1);
    FixedBitSet bits = new FixedBitSet(lead + count);
    bits.set(lead, lead + count);
    return new DocBaseBitSetIterator(bits, count, firstId - lead);
  }

  private DocBaseBitSetIterator bitSet() throws IOException {
    long start = DocBlock.offset(entry);
    long[] words = new long[DocBlock.parameter(entry)];
    for (int i = 0; i < words.length; i++) {
      words[i] = data.readLong(start + (long) i * Long.BYTES);
    }
    int length = words.length * Long.SIZE - Long.numberOfLeadingZeros(words[words.length - 1]);
    return new DocBaseBitSetIterator(new FixedBitSet(words, length), DocBlock.SIZE, base);
  }

  /**
   * Copies the block to an array before unpacking it, because reads from a file have more checks.
   */
  private IntsRef unpackBlock() throws IOException {
    if (copy.length == 0) {
      copy = new byte[DocBlock.SIZE * Integer.BYTES + BitPacker.PADDING];
      buffer = ArrayUtil.growNoCopy(buffer, DocBlock.SIZE);
    }
    int width = DocBlock.parameter(entry);
    IndexInput in = stream();
    in.seek(DocBlock.offset(entry));
    in.readBytes(copy, 0, BitPacker.byteCount(DocBlock.SIZE, width));
    BitPacker.unpack(copy, width, base, buffer, DocBlock.SIZE);
    return new IntsRef(buffer, 0, DocBlock.SIZE);
  }

  private void unpack(int skip, int from, int to) throws IOException {
    int width = DocBlock.parameter(entry);
    BitPacker.unpack(data, DocBlock.offset(entry), skip * width, width, base, buffer, from, to);
  }

  private void countUp(int skip, int from, int to) {
    int shift = base + skip - from;
    for (int i = from; i < to; i++) {
      buffer[i] = shift + i;
    }
  }

  private void listBits(int skip, int from, int to) throws IOException {
    long position = DocBlock.offset(entry);
    int wordBase = base;
    for (int i = from; i < to; position += Long.BYTES, wordBase += Long.SIZE) {
      long word = data.readLong(position);
      if (skip >= Long.bitCount(word)) {
        skip -= Long.bitCount(word);
        continue;
      }
      for (; skip > 0; skip--) {
        word &= word - 1;
      }
      for (; word != 0 && i < to; word &= word - 1) {
        buffer[i++] = wordBase + Long.numberOfTrailingZeros(word);
      }
    }
  }
}

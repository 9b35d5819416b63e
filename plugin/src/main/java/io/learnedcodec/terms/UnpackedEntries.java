// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.BitPacker;
import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/**
 * The shapes and tails of a {@link Block}, on the heap. A lookup reads them in place. A scan is
 * faster for unpacking all the shapes in one loop, and all the tails in another.
 */
final class UnpackedEntries {
  private final RegionInput in;
  private final int[] branches = new int[LanePlan.FANOUT];
  private final int[] tailEnds = new int[LanePlan.FANOUT];

  /** A byte for each symbol of the tails, and a word to spare. Before that, the packed shapes. */
  private byte[] bytes = BytesRef.EMPTY_BYTES;

  UnpackedEntries(RegionInput in) {
    this.in = in;
  }

  /** Unpacks the entries after {@code entry}, whose own tail ends at symbol {@code tailEnd}. */
  void load(long block, long header, int affixes, int entry, int tailEnd) throws IOException {
    int shapesLength = Block.metadataOffset(header) - Block.shapesOffset(header);
    byte[] shapes = reserve(shapesLength);
    Words.copy(in, block + Block.shapesOffset(header), shapes, 0, shapesLength);
    int last = Block.entries(header) - 1;
    int end = tailEnd;
    tailEnds[entry] = end;
    for (int next = entry; next != last; ) {
      long shape = BitPacker.get(shapes, Block.shapeBits(header), next);
      // The mask hides the count from HotSpot, which would unroll the loop into three short ones.
      next = (next + 1) & (LanePlan.FANOUT - 1);
      end += Block.tailLength(header, shape);
      branches[next] = Block.branch(header, affixes, shape);
      tailEnds[next] = end;
    }
    long tails = Block.tailPosition(block, header, tailEnd);
    Alphabet.copy(in, header, tails, reserve(end), tailEnd, end - tailEnd);
  }

  private byte[] reserve(int length) {
    if (bytes.length < length + Long.BYTES) {
      bytes = new byte[ArrayUtil.oversize(length + Long.BYTES, 1)];
    }
    return bytes;
  }

  /** See {@link Block#branch}. */
  int branch(int entry) {
    return branches[entry];
  }

  /** How many symbols the tails have, up to and with this entry's. */
  int tailEnd(int entry) {
    return tailEnds[entry];
  }

  /** As {@link Words#copy}, for a tail that starts at a symbol. */
  void copyTail(int start, byte[] term, int offset, int length) {
    BitUtil.VH_LE_LONG.set(term, offset, (long) BitUtil.VH_LE_LONG.get(bytes, start));
    if (length > Long.BYTES) {
      System.arraycopy(bytes, start, term, offset, length);
    }
  }
}

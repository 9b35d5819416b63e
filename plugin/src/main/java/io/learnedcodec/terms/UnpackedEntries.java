// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/**
 * The shapes and tails of a {@link Block}, on the heap. A lookup reads them in place. A scan is
 * faster for unpacking all the shapes in one loop, and many tails at a time.
 */
final class UnpackedEntries {
  /** Most tails are much shorter than this, so the next few come with the one that is asked for. */
  private static final int READ_AHEAD = 2 * Long.BYTES;

  private final RegionInput in;
  private final int[] branches = new int[LanePlan.FANOUT];
  private final int[] tailEnds = new int[LanePlan.FANOUT];

  /** A byte for each symbol of the tails, and a word to spare. Before that, the packed shapes. */
  private byte[] bytes = BytesRef.EMPTY_BYTES;

  private long header;

  /** The bit at which the tails start. */
  private long tails;

  private int symbols;
  private int unpackedSymbols;

  UnpackedEntries(RegionInput in) {
    this.in = in;
  }

  /** Unpacks the shapes after {@code entry}, whose own tail ends at symbol {@code tailEnd}. */
  void loadShapes(long block, long header, int affixes, int entry, int tailEnd) throws IOException {
    int shapesLength = Block.metadataOffset(header) - Block.shapesOffset(header);
    byte[] shapes = reserve(shapesLength);
    Words.copy(in, block + Block.shapesOffset(header), shapes, 0, shapesLength);
    int last = Block.entries(header) - 1;
    int end = tailEnd;
    tailEnds[entry] = end;
    for (int next = entry; next != last; ) {
      long shape = Block.unpack(shapes, Block.shapeBits(header), next);
      // The mask hides the count from HotSpot, which would unroll the loop into three short ones.
      next = (next + 1) & (LanePlan.FANOUT - 1);
      end += Block.tailLength(header, shape);
      branches[next] = Block.branch(header, affixes, shape);
      tailEnds[next] = end;
    }
    this.header = header;
    tails = Block.tailPosition(block, header, 0);
    symbols = end;
    unpackedSymbols = 0;
    reserve(end);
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

  /** Unpacks the tails of all the entries after one. */
  void loadTailsAfter(int entry) throws IOException {
    loadSymbols(tailEnds[entry], symbols);
  }

  /** Unpacks an entry's tail. Entries are taken in order. */
  void loadTail(int entry) throws IOException {
    if (tailEnds[entry] > unpackedSymbols) {
      int start = tailEnds[entry - 1];
      loadSymbols(start, Math.max(tailEnds[entry], Math.min(symbols, start + READ_AHEAD)));
    }
  }

  private void loadSymbols(int start, int end) throws IOException {
    Alphabet.copy(in, header, Alphabet.skip(header, tails, start), bytes, start, end - start);
    unpackedSymbols = end;
  }

  /** As {@link Words#copy}, for a tail that was loaded, and that starts at a symbol. */
  void copyTail(int start, byte[] term, int offset, int length) {
    BitUtil.VH_LE_LONG.set(term, offset, (long) BitUtil.VH_LE_LONG.get(bytes, start));
    if (length > Long.BYTES) {
      System.arraycopy(bytes, start, term, offset, length);
    }
  }
}

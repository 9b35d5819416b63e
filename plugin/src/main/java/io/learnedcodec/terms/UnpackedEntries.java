// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.BitPacker;
import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/**
 * The descriptors and tails of a {@link Block}, unpacked on the heap. A seek reads them in place,
 * but a scan is faster if it unpacks all descriptors in one loop and all tails in another.
 */
final class UnpackedEntries {
  private final RegionInput in;
  private final int[] prefixesAndLabels = new int[LanePlan.FANOUT];
  private final int[] tailEnds = new int[LanePlan.FANOUT];

  /**
   * The unpacked tails, with eight spare bytes. {@link #load} first uses it as a buffer for the
   * packed descriptors.
   */
  private byte[] bytes = BytesRef.EMPTY_BYTES;

  UnpackedEntries(RegionInput in) {
    this.in = in;
  }

  /** Unpacks the entries after {@code entry}, whose own tail ends at symbol {@code tailEnd}. */
  void load(long block, long header, int affixes, int entry, int tailEnd) throws IOException {
    int descriptorsLength = Block.metadataOffset(header) - Block.descriptorsOffset(header);
    byte[] descriptors = reserve(descriptorsLength);
    Words.copy(in, block + Block.descriptorsOffset(header), descriptors, 0, descriptorsLength);
    int last = Block.entries(header) - 1;
    int end = tailEnd;
    tailEnds[entry] = end;
    for (int next = entry; next != last; ) {
      long descriptor = BitPacker.get(descriptors, Block.descriptorBits(header), next);
      // The mask keeps HotSpot from unrolling this short loop, as in AutomatonRunner.run.
      next = (next + 1) & (LanePlan.FANOUT - 1);
      end += Block.tailLength(header, descriptor);
      prefixesAndLabels[next] = Block.prefixAndLabel(header, affixes, descriptor);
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

  /** See {@link Block#prefixAndLabel}. */
  int prefixAndLabel(int entry) {
    return prefixesAndLabels[entry];
  }

  /** Returns the index of the symbol after this entry's tail. */
  int tailEnd(int entry) {
    return tailEnds[entry];
  }

  /**
   * Copies the tail that starts at symbol {@code start}. Like {@link Words#copy}, it may write past
   * the end.
   */
  void copyTail(int start, byte[] term, int offset, int length) {
    BitUtil.VH_LE_LONG.set(term, offset, (long) BitUtil.VH_LE_LONG.get(bytes, start));
    if (length > Long.BYTES) {
      System.arraycopy(bytes, start, term, offset, length);
    }
  }
}

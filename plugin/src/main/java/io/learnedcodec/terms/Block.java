// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/**
 * The layout of a block: up to 16 consecutive keys, of which only the first may be a marker.
 *
 * <pre>
 * header    six bytes: the fields below
 * first key whole
 * freqs     bit-packed, one for each key: docFreq - 1, and a bit for a greater totalTermFreq
 * shapes    bit-packed, one for each further key: its label, its prefix, the length of its tail
 * metadata  for each term: that excess if there is one, then the postings writer's bytes
 * tails     for each further key
 * </pre>
 *
 * A key shares its <em>prefix</em> with the key before it. Its <em>label</em> is the first byte in
 * which they differ, and its <em>tail</em> is the rest. So a search passes most keys by their
 * shapes alone, and what a promoted term needs comes first, mostly within one cache line.
 */
final class Block {
  static final int HEADER_BYTES = Integer.BYTES + Short.BYTES;
  static final int MAX_METADATA_BYTES = (1 << 13) - 1;

  private Block() {}

  static long header(
      int entries,
      boolean marker,
      int prefixBits,
      int tailBits,
      int freqBits,
      int metadataBytes,
      int firstKeyLength) {
    return (entries - 1)
        | prefixBits << 4
        | tailBits << 8
        | freqBits << 12
        | (marker ? 1 << 18 : 0)
        | (long) metadataBytes << 19
        | (long) firstKeyLength << 32;
  }

  static int entries(long header) {
    return ((int) header & 15) + 1;
  }

  /** The bits of a shape below its tail's length: the label, and above it the prefix. */
  static int branchBits(long header) {
    return Byte.SIZE + ((int) header >>> 4 & 15);
  }

  static int shapeBits(long header) {
    return branchBits(header) + ((int) header >>> 8 & 15);
  }

  static int freqBits(long header) {
    return (int) header >>> 12 & 63;
  }

  /** The entry of the block's first term: 1 if it starts with a marker, else 0. */
  static int firstTerm(long header) {
    return (int) header >>> 18 & 1;
  }

  static int metadataBytes(long header) {
    return (int) header >>> 19;
  }

  static int firstKeyLength(long header) {
    return (int) (header >>> 32) & 0xFFFF;
  }

  static int freqsOffset(long header) {
    return HEADER_BYTES + firstKeyLength(header);
  }

  static int shapesOffset(long header) {
    return freqsOffset(header) + ((entries(header) * freqBits(header) + 7) >>> 3);
  }

  static int metadataOffset(long header) {
    return shapesOffset(header) + (((entries(header) - 1) * shapeBits(header) + 7) >>> 3);
  }

  static int tailsOffset(long header) {
    return metadataOffset(header) + metadataBytes(header);
  }

  /** Value {@code index} of the bit-packed column that starts at {@code column}. */
  static long unpack(RegionInput in, long column, int bits, int index) throws IOException {
    int bit = index * bits;
    return extract(in.readLong(column + (bit >>> 3)), bit, bits);
  }

  /** The same, for a column at the start of an array that has a word to spare. */
  static long unpack(byte[] column, int bits, int index) {
    int bit = index * bits;
    return extract((long) BitUtil.VH_LE_LONG.get(column, bit >>> 3), bit, bits);
  }

  private static long extract(long word, int bit, int bits) {
    return word >>> (bit & 7) & ~(-1L << bits);
  }

  /** A term's value in the column of frequencies. */
  static long freq(int docFreq, boolean hasExcess) {
    return (docFreq - 1L) << 1 | (hasExcess ? 1 : 0);
  }

  static int docFreq(long freq) {
    return (int) (freq >>> 1) + 1;
  }

  /** Whether the term's totalTermFreq is greater than its docFreq. */
  static boolean hasExcess(long freq) {
    return (freq & 1) != 0;
  }

  /** {@link Words#compare}s a block's first key with a target, from byte {@code from} of both. */
  static int compareFirstKey(RegionInput in, long block, BytesRef target, int from)
      throws IOException {
    int length = firstKeyLength(in.readLong(block));
    return Words.compare(in, block + HEADER_BYTES + from, length - from, target, from);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.io.IOException;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BytesRef;

/**
 * The layout of a block: up to 16 consecutive keys, of which only the first may be a marker.
 *
 * <pre>
 * header    int: the fields below
 * shapes    bit-packed, one for each entry: bytes shared with the entry before, bytes that follow
 * freqs     bit-packed, one for each entry: docFreq - 1, and a bit for a greater totalTermFreq
 * metadata  for each term: that excess if there is one, then the postings writer's bytes
 * suffixes  for each entry, the bytes that follow. The first entry is whole
 * </pre>
 *
 * The columns let a scan pass an entry without reading its bytes, and give a term's {@code docFreq}
 * in one read.
 */
final class Block {
  static final int HEADER_BYTES = Integer.BYTES;
  static final int MAX_METADATA_BYTES = (1 << 13) - 1;

  private Block() {}

  static int header(
      int entries,
      boolean marker,
      int prefixBits,
      int suffixBits,
      int freqBits,
      int metadataBytes) {
    return (entries - 1)
        | prefixBits << 4
        | suffixBits << 8
        | freqBits << 12
        | (marker ? 1 << 18 : 0)
        | metadataBytes << 19;
  }

  static int entries(int header) {
    return (header & 15) + 1;
  }

  static int prefixBits(int header) {
    return header >>> 4 & 15;
  }

  static int suffixBits(int header) {
    return header >>> 8 & 15;
  }

  static int freqBits(int header) {
    return header >>> 12 & 63;
  }

  /** The entry of the block's first term: 1 if it starts with a marker, else 0. */
  static int firstTerm(int header) {
    return header >>> 18 & 1;
  }

  static int freqsOffset(int header) {
    return HEADER_BYTES + columnBytes(header, prefixBits(header) + suffixBits(header));
  }

  static int metadataOffset(int header) {
    return freqsOffset(header) + columnBytes(header, freqBits(header));
  }

  static int suffixesOffset(int header) {
    return metadataOffset(header) + (header >>> 19);
  }

  private static int columnBytes(int header, int bits) {
    return (entries(header) * bits + 7) >>> 3;
  }

  /** Value {@code entry} of the bit-packed column that starts at {@code column}. */
  static long unpack(RandomAccessInput in, long column, int bits, int entry) throws IOException {
    int bit = entry * bits;
    return in.readLong(column + (bit >>> 3)) >>> (bit & 7) & ~(-1L << bits);
  }

  /** The length of the first key of a block, which shares nothing. */
  static int firstKeyLength(RandomAccessInput in, long block, int header) throws IOException {
    return in.readInt(block + HEADER_BYTES) >>> prefixBits(header) & ~(-1 << suffixBits(header));
  }

  /** Compares a block's first key with a target that has the same first {@code from} bytes. */
  static int compareFirstKey(RandomAccessInput in, long block, BytesRef target, int from)
      throws IOException {
    int header = in.readInt(block);
    int length = firstKeyLength(in, block, header);
    return Words.compare(in, block + suffixesOffset(header) + from, length - from, target, from);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.BitPacker;
import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;

/**
 * The layout of a block: up to 16 consecutive keys, of which only the first may be a marker.
 *
 * <p>Each key after the first is stored in three parts. Its <em>prefix</em> is the bytes that it
 * shares with the previous key, and only the length of that is stored. Its <em>label</em> is the
 * first byte in which the two differ. Its <em>tail</em> is the rest, up to the block suffix of the
 * {@link Affixes}. Labels and tails are packed as symbols of the block's {@link Alphabet}.
 *
 * <p>The label and the two lengths form a fixed-width <em>descriptor</em>, so a search can skip
 * most keys without reading their tails. The first key is the one that the lanes point to, so what
 * a lookup of it needs comes first, usually within one cache line.
 *
 * <pre>
 * +---------+----------+---------+-----------+-------------+-------------+----------+----------+
 * | header  | base     | affixes | first key | frequencies | descriptors | metadata | tails    |
 * | 6 bytes | a byte,  | 4 bytes | (partial) | F bits      | W+P+T bits  | M bytes  | W bits   |
 * |         | unless   | if A    | K bytes   | a key       | a later key |          | a symbol |
 * |         | W is 8   |         |           |             |             |          |          |
 * +---------+----------+---------+-----------+-------------+-------------+----------+----------+
 *
 * header   47  46  32 31   29 28  19    18    17  12 11  8 7   4 3        0
 *         +---+------+-------+------+--------+------+-----+-----+----------+
 *         | A | K    | 8 - W | M    | marker | F    | T   | P   | keys - 1 |
 *         +---+------+-------+------+--------+------+-----+-----+----------+
 *
 * descriptor
 *         +--------------------+-------------------------------------+--------+
 *         | length of the tail | length of the prefix                | label  |
 *         | T bits             | P bits                              | W bits |
 *         +--------------------+-------------------------------------+--------+
 * </pre>
 *
 * The first key and the prefix lengths both exclude the block prefix. A frequency is {@code 2 *
 * (docFreq - 1)}, plus 1 if {@code totalTermFreq} is greater than {@code docFreq}. A term's
 * metadata is that difference as a vLong, if there is one, followed by what the postings writer
 * encodes: absolute for the block's first term, and relative for the rest. A marker has frequency 0
 * and no metadata.
 *
 * <p>Frequencies, descriptors and tails are packed from the lowest bit up, and each column is
 * padded to a whole byte. The next block starts where the last tail ends.
 */
final class Block {
  static final int MAX_METADATA_BYTES = (1 << 10) - 1;

  private static final int FIXED_HEADER_BYTES = 6;
  private static final long HAS_AFFIXES = 1L << 47;

  private Block() {}

  /** Returns the header fields that describe how the columns are packed. */
  static long widths(int prefixBits, int tailBits, int freqBits, int symbolBits, int base) {
    return prefixBits << 4
        | tailBits << 8
        | freqBits << 12
        | (long) (Byte.SIZE - symbolBits) << 29
        | (long) base << 48;
  }

  /** Returns the remaining header fields. A header is this value ORed with {@link #widths}. */
  static long contents(
      int entries, boolean marker, int metadataBytes, int firstKeyBytes, boolean hasAffixes) {
    return (entries - 1)
        | (marker ? 1 << 18 : 0)
        | (long) metadataBytes << 19
        | (long) firstKeyBytes << 32
        | (hasAffixes ? HAS_AFFIXES : 0);
  }

  /** Reads a header. The top byte is not stored, and is set here to the offset of the first key. */
  static long header(RegionInput in, long block) throws IOException {
    long word = in.readLong(block);
    int bytes = headerBytes(word);
    long keyOffset = bytes + (word >>> 47 & 1) * Integer.BYTES;
    return (word & ~(-1L << (bytes << 3))) | keyOffset << 56;
  }

  static int headerBytes(long header) {
    return FIXED_HEADER_BYTES + ((((int) header >>> 29) + 7) >>> 3);
  }

  /** Reads the block's {@link Affixes}. */
  static int affixes(RegionInput in, long block, long header) throws IOException {
    return (header & HAS_AFFIXES) == 0 ? Affixes.NONE : in.readInt(block + headerBytes(header));
  }

  static int entries(long header) {
    return ((int) header & 15) + 1;
  }

  /** The bits of a label, and of each byte of a tail. */
  static int symbolBits(long header) {
    return Byte.SIZE - ((int) header >>> 29);
  }

  /** The byte that symbol 0 stands for. */
  static int base(long header) {
    return (int) (header >>> 48) & 0xFF;
  }

  /**
   * Returns the width of the low part of a descriptor, which holds the label and the prefix length.
   */
  private static int prefixAndLabelBits(long header) {
    return symbolBits(header) + ((int) header >>> 4 & 15);
  }

  static int descriptorBits(long header) {
    return prefixAndLabelBits(header) + ((int) header >>> 8 & 15);
  }

  /** Packs a key's descriptor. {@code prefix} excludes the block prefix. */
  static long descriptor(long header, int label, int prefix, int tailLength) {
    return (label - base(header))
        | (long) prefix << symbolBits(header)
        | (long) tailLength << prefixAndLabelBits(header);
  }

  /** Returns a key's full prefix length shifted left by 8, ORed with its label. */
  static int prefixAndLabel(long header, int affixes, long descriptor) {
    int symbols = 1 << symbolBits(header);
    int prefix = (int) descriptor & ((1 << prefixAndLabelBits(header)) - symbols);
    return prefix * Alphabet.wideningFactor(header)
        + ((int) descriptor & (symbols - 1))
        + (Affixes.blockPrefix(affixes) << Byte.SIZE | base(header));
  }

  static int tailLength(long header, long descriptor) {
    return (int) (descriptor >>> prefixAndLabelBits(header));
  }

  static int freqBits(long header) {
    return (int) header >>> 12 & 63;
  }

  /**
   * Returns the entry of the block's first term: 1 if the block starts with a marker, and otherwise
   * 0.
   */
  static int firstTerm(long header) {
    return (int) header >>> 18 & 1;
  }

  private static int metadataBytes(long header) {
    return (int) header >>> 19 & MAX_METADATA_BYTES;
  }

  static int firstKeyOffset(long header) {
    return (int) (header >>> 56);
  }

  /** Returns the stored length of the first key, which excludes the block prefix. */
  static int firstKeyBytes(long header) {
    return (int) (header >>> 32) & 0x7FFF;
  }

  static int freqsOffset(long header) {
    return firstKeyOffset(header) + firstKeyBytes(header);
  }

  static int descriptorsOffset(long header) {
    return freqsOffset(header) + ((entries(header) * freqBits(header) + 7) >>> 3);
  }

  static int metadataOffset(long header) {
    return descriptorsOffset(header) + (((entries(header) - 1) * descriptorBits(header) + 7) >>> 3);
  }

  static int tailsOffset(long header) {
    return metadataOffset(header) + metadataBytes(header);
  }

  /**
   * Returns the position, in bits from the start of the field, of a symbol of the block's tails.
   */
  static long tailPosition(long block, long header, int symbol) {
    return Alphabet.skip(header, (block + tailsOffset(header)) << 3, symbol);
  }

  /** A term's value in the column of frequencies. */
  static long freq(int docFreq, boolean hasExtraFreq) {
    return (docFreq - 1L) << 1 | (hasExtraFreq ? 1 : 0);
  }

  static int docFreq(long freq) {
    return (int) (freq >>> 1) + 1;
  }

  static int docFreq(RegionInput in, long block, long header, int entry) throws IOException {
    return docFreq(BitPacker.get(in, block + freqsOffset(header), freqBits(header), entry));
  }

  /** Whether the term's totalTermFreq is greater than its docFreq. */
  static boolean hasExtraFreq(long freq) {
    return (freq & 1) != 0;
  }

  /**
   * Compares a block's first key with a target, starting at byte {@code from} of both. The result
   * is as for {@link Words#compare}.
   */
  static int compareFirstKey(RegionInput in, long block, BytesRef target, int from)
      throws IOException {
    long header = header(in, block);
    return compareFirstKey(in, block, header, affixes(in, block, header), target, from);
  }

  /** The same, for a caller that has read the header and the affixes. */
  static int compareFirstKey(
      RegionInput in, long block, long header, int affixes, BytesRef target, int from)
      throws IOException {
    int blockPrefixLeft = Affixes.blockPrefix(affixes) - from;
    long key = block + firstKeyOffset(header);
    if (blockPrefixLeft <= 0) {
      return Words.compare(
          in, key - blockPrefixLeft, firstKeyBytes(header) + blockPrefixLeft, target, from);
    }
    int order =
        Words.compare(
            in, Affixes.blockPrefixStart(affixes, block) + from, blockPrefixLeft, target, from);
    return Words.compareSecondPart(
        order, blockPrefixLeft, in, key, firstKeyBytes(header), target, from);
  }
}

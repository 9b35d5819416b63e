// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.BitPacker;
import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;

/**
 * The layout of a block: up to 16 consecutive keys, of which only the first may be a marker.
 *
 * <p>A key shares its <em>prefix</em> with the key before it. Its <em>label</em> is the first byte
 * in which they differ, and its <em>tail</em> is the rest, up to the ending of the {@link Affixes}.
 * So a search passes most keys by their shapes alone, and what a promoted term needs comes first,
 * mostly within one cache line. Labels and tails are symbols of the block's {@link Alphabet}.
 *
 * <pre>
 * +---------+----------+---------+-----------+-------------+-------------+----------+----------+
 * | header  | base     | affixes | first key | frequencies | shapes      | metadata | tails    |
 * | 6 bytes | a byte,  | 4 bytes | less stem | F bits      | W+P+T bits  | M bytes  | W bits   |
 * |         | unless   | if A    | K bytes   | a key       | a later key |          | a symbol |
 * |         | W is 8   |         |           |             |             |          |          |
 * +---------+----------+---------+-----------+-------------+-------------+----------+----------+
 *
 * header   47  46  32 31   29 28  19    18    17  12 11  8 7   4 3        0
 *         +---+------+-------+------+--------+------+-----+-----+----------+
 *         | A | K    | 8 - W | M    | marker | F    | T   | P   | keys - 1 |
 *         +---+------+-------+------+--------+------+-----+-----+----------+
 *
 * shape   +--------------------+-------------------------------------+--------+
 *         | length of the tail | length of the prefix, less the stem | label  |
 *         | T bits             | P bits                              | W bits |
 *         +--------------------+-------------------------------------+--------+
 * </pre>
 *
 * A frequency is twice {@code docFreq - 1}, plus 1 if {@code totalTermFreq} is greater than {@code
 * docFreq}. A term's metadata is that excess as a vLong, if there is one, and then what the
 * postings writer encodes: absolute for the block's first term, relative for the rest. A marker has
 * the frequency 0 and no metadata.
 *
 * <p>Frequencies, shapes and tails are packed from the lowest bit up, and each column is padded to
 * a whole byte. The next block starts where the last tail ends.
 */
final class Block {
  static final int MAX_METADATA_BYTES = (1 << 10) - 1;

  private static final int FIXED_HEADER_BYTES = 6;
  private static final long HAS_AFFIXES = 1L << 47;

  private Block() {}

  /** The fields of a header that tell how the columns are packed. */
  static long widths(int prefixBits, int tailBits, int freqBits, int symbolBits, int base) {
    return prefixBits << 4
        | tailBits << 8
        | freqBits << 12
        | (long) (Byte.SIZE - symbolBits) << 29
        | (long) base << 48;
  }

  /** The other fields. A header is the two together. */
  static long contents(
      int entries, boolean marker, int metadataBytes, int firstKeyBytes, boolean hasAffixes) {
    return (entries - 1)
        | (marker ? 1 << 18 : 0)
        | (long) metadataBytes << 19
        | (long) firstKeyBytes << 32
        | (hasAffixes ? HAS_AFFIXES : 0);
  }

  /** Reads a header. Its top byte, which is not stored, is then where the first key starts. */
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

  /** The bits of a shape below its tail's length: the label, and above it the prefix. */
  private static int branchBits(long header) {
    return symbolBits(header) + ((int) header >>> 4 & 15);
  }

  static int shapeBits(long header) {
    return branchBits(header) + ((int) header >>> 8 & 15);
  }

  /** A key's value in the column of shapes. Its prefix is counted from the end of the stem. */
  static long shape(long header, int label, int prefix, int tailLength) {
    return (label - base(header))
        | (long) prefix << symbolBits(header)
        | (long) tailLength << branchBits(header);
  }

  /** The length of a key's whole prefix, above the eight bits of its label. */
  static int branch(long header, int affixes, long shape) {
    int symbols = 1 << symbolBits(header);
    int prefix = (int) shape & ((1 << branchBits(header)) - symbols);
    return prefix * Alphabet.widener(header)
        + ((int) shape & (symbols - 1))
        + (Affixes.stem(affixes) << Byte.SIZE | base(header));
  }

  static int tailLength(long header, long shape) {
    return (int) (shape >>> branchBits(header));
  }

  static int freqBits(long header) {
    return (int) header >>> 12 & 63;
  }

  /** The entry of the block's first term: 1 if it starts with a marker, else 0. */
  static int firstTerm(long header) {
    return (int) header >>> 18 & 1;
  }

  private static int metadataBytes(long header) {
    return (int) header >>> 19 & MAX_METADATA_BYTES;
  }

  static int firstKeyOffset(long header) {
    return (int) (header >>> 56);
  }

  /** What is stored of the first key, which is all but the stem. */
  static int firstKeyBytes(long header) {
    return (int) (header >>> 32) & 0x7FFF;
  }

  static int freqsOffset(long header) {
    return firstKeyOffset(header) + firstKeyBytes(header);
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

  /** The bit of the field at which a symbol of the block's tails starts. */
  static long tailPosition(long block, long header, int symbol) {
    return Alphabet.skip(header, (block + tailsOffset(header)) << 3, symbol);
  }

  /** A term's value in the column of frequencies. */
  static long freq(int docFreq, boolean hasExcess) {
    return (docFreq - 1L) << 1 | (hasExcess ? 1 : 0);
  }

  static int docFreq(long freq) {
    return (int) (freq >>> 1) + 1;
  }

  static int docFreq(RegionInput in, long block, long header, int entry) throws IOException {
    return docFreq(BitPacker.get(in, block + freqsOffset(header), freqBits(header), entry));
  }

  /** Whether the term's totalTermFreq is greater than its docFreq. */
  static boolean hasExcess(long freq) {
    return (freq & 1) != 0;
  }

  /** {@link Words#compare}s a block's first key with a target, from byte {@code from} of both. */
  static int compareFirstKey(RegionInput in, long block, BytesRef target, int from)
      throws IOException {
    long header = header(in, block);
    return compareFirstKey(in, block, header, affixes(in, block, header), target, from);
  }

  /** The same, for a caller that has read the header and the affixes. */
  static int compareFirstKey(
      RegionInput in, long block, long header, int affixes, BytesRef target, int from)
      throws IOException {
    int stemLeft = Affixes.stem(affixes) - from;
    long key = block + firstKeyOffset(header);
    if (stemLeft <= 0) {
      return Words.compare(in, key - stemLeft, firstKeyBytes(header) + stemLeft, target, from);
    }
    int order = Words.compare(in, Affixes.stemStart(affixes, block) + from, stemLeft, target, from);
    return Words.compareOn(order, stemLeft, in, key, firstKeyBytes(header), target, from);
  }
}

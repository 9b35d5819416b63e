// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.BitPacker;
import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.index.TermsEnum.SeekStatus;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the {@link Block}s of a field. It skips markers, so it is always on a term, before
 * the first or after the last.
 */
class BlockCursor {
  private static final int LABEL = 0xFF;

  final LearnedTerms field;
  final RegionInput blocks;

  /** The array has eight spare bytes, so that it can be filled a long at a time. */
  private final BytesRef term;

  /**
   * The offset of the current block. If the cursor is not on a term, the offset of the next block.
   */
  private long block;

  private long header;
  private int affixes;

  /** The current entry of the block, or -1 before the first term and after the last. */
  private int entry = -1;

  /** The index of the symbol at which the next entry's tail starts. */
  private int nextTail;

  /** The block's last entry if the remaining entries are in {@link #unpacked}, and otherwise -1. */
  private int lastUnpacked = -1;

  private @Nullable UnpackedEntries unpacked;
  private @Nullable MetadataReader metadata;

  BlockCursor(LearnedTerms field) throws IOException {
    this.field = field;
    this.blocks = field.blocks.input();
    this.term = new BytesRef(field.termCapacity);
  }

  final BytesRef term() {
    return term;
  }

  final boolean isOnTerm() {
    return entry >= 0;
  }

  final long block() {
    return block;
  }

  /** The current entry of the block, counting from 0. */
  final int entry() {
    return entry;
  }

  final boolean next() throws IOException {
    UnpackedEntries entries = unpacked;
    if (entry < lastUnpacked && entries != null) {
      readEntry(entries);
      return true;
    }
    return unpackAndNext();
  }

  private boolean unpackAndNext() throws IOException {
    if (entry >= 0 && entry < lastEntry()) {
      if (unpacked == null) {
        unpacked = new UnpackedEntries(blocks);
      }
      unpacked.load(block, header, affixes, entry, nextTail);
      lastUnpacked = lastEntry();
      readEntry(unpacked);
      return true;
    }
    return nextBlock();
  }

  /** Moves on from the last entry of a block, or from before the first term. */
  private boolean nextBlock() throws IOException {
    long start = entry < 0 ? block : blockEnd();
    for (; start < field.blocksLength; start = blockEnd()) {
      enter(start);
      readFirstKey();
      if (Block.firstTerm(header) == 0 || skipMarker()) {
        return true;
      }
    }
    moveToEnd();
    return false;
  }

  private long blockEnd() {
    return (Block.tailPosition(block, header, nextTail) + 7) >>> 3;
  }

  /** Moves from a marker to the next entry of its block, if it has one. */
  private boolean skipMarker() throws IOException {
    if (lastEntry() == 0) {
      return false;
    }
    long descriptor =
        BitPacker.get(
            blocks, block + Block.descriptorsOffset(header), Block.descriptorBits(header), 0);
    readInPlace(
        1,
        Block.prefixAndLabel(header, affixes, descriptor),
        0,
        Block.tailLength(header, descriptor));
    return true;
  }

  private void readFirstKey() throws IOException {
    int blockPrefix = Affixes.blockPrefix(affixes);
    int stored = Block.firstKeyBytes(header);
    term.length = blockPrefix + stored;
    byte[] bytes = reserve(term.length);
    if (blockPrefix > 0) {
      Words.copy(blocks, Affixes.blockPrefixStart(affixes, block), bytes, 0, blockPrefix);
    }
    Words.copy(blocks, block + Block.firstKeyOffset(header), bytes, blockPrefix, stored);
  }

  /** Moves to the first term of the field, which must not be before the target. */
  final SeekStatus moveToStart(BytesRef target) throws IOException {
    boolean found = Block.compareFirstKey(blocks, 0, target, 0) == 0;
    moveBefore(0);
    nextBlock();
    return found ? SeekStatus.FOUND : SeekStatus.NOT_FOUND;
  }

  final void moveToEnd() {
    moveBefore(field.blocksLength);
  }

  private void moveBefore(long start) {
    block = start;
    entry = -1;
    lastUnpacked = -1;
  }

  /** Moves to the first key of a block, but does not read it. */
  private void enter(long start) throws IOException {
    block = start;
    header = Block.header(blocks, start);
    affixes = Block.affixes(blocks, start, header);
    entry = 0;
    nextTail = 0;
    lastUnpacked = -1;
  }

  private int lastEntry() {
    return Block.entries(header) - 1;
  }

  private long blockSuffixStart() {
    return block + Block.freqsOffset(header) - Affixes.blockSuffix(affixes);
  }

  private void readEntry(UnpackedEntries entries) throws IOException {
    int next = entry + 1;
    int tail = nextTail;
    int tailLength = entries.tailEnd(next) - tail;
    int prefixAndLabel = entries.prefixAndLabel(next);
    byte[] bytes = startTerm(next, prefixAndLabel, tail, tailLength);
    entries.copyTail(tail, bytes, (prefixAndLabel >>> Byte.SIZE) + 1, tailLength);
    endTerm(bytes);
  }

  /**
   * Moves to a later entry without unpacking the block. The current term must already hold that
   * entry's prefix.
   */
  private void readInPlace(int next, int prefixAndLabel, int tail, int tailLength)
      throws IOException {
    byte[] bytes = startTerm(next, prefixAndLabel, tail, tailLength);
    long position = Block.tailPosition(block, header, tail);
    Alphabet.copy(blocks, header, position, bytes, (prefixAndLabel >>> Byte.SIZE) + 1, tailLength);
    endTerm(bytes);
  }

  private byte[] startTerm(int next, int prefixAndLabel, int tail, int tailLength) {
    entry = next;
    nextTail = tail + tailLength;
    int shared = prefixAndLabel >>> Byte.SIZE;
    term.length = shared + 1 + tailLength + Affixes.blockSuffix(affixes);
    byte[] bytes = reserve(term.length);
    bytes[shared] = (byte) prefixAndLabel;
    return bytes;
  }

  private void endTerm(byte[] bytes) throws IOException {
    int blockSuffix = Affixes.blockSuffix(affixes);
    if (blockSuffix > 0) {
      Words.copy(blocks, blockSuffixStart(), bytes, term.length - blockSuffix, blockSuffix);
    }
  }

  private byte[] reserve(int length) {
    if (term.bytes.length < length + Long.BYTES) {
      term.bytes = Arrays.copyOf(term.bytes, 2 * length + Long.BYTES);
    }
    return term.bytes;
  }

  /**
   * Copies the first {@code length} bytes of the target into the term. The target may share the
   * term's array, so it must not be read afterwards.
   */
  private void copyTarget(BytesRef target, int length) {
    byte[] source = target.bytes;
    int offset = target.offset;
    if (term.bytes.length < target.length + Long.BYTES) {
      term.bytes = new byte[target.length + 2 * Long.BYTES];
    }
    BitUtil.VH_LE_LONG.set(term.bytes, 0, Words.read(source, offset));
    if (length > Long.BYTES) {
      System.arraycopy(source, offset + Long.BYTES, term.bytes, Long.BYTES, length - Long.BYTES);
    }
    term.length = length;
  }

  /** Moves to a block whose first key is known to be the target. */
  final SeekStatus moveToFirstKey(long start, BytesRef target) throws IOException {
    enter(start);
    return acceptFirstKey(target);
  }

  private SeekStatus acceptFirstKey(BytesRef target) throws IOException {
    copyTarget(target, target.length);
    return Block.firstTerm(header) == 0 ? SeekStatus.FOUND : notFound(skipMarker() || nextBlock());
  }

  /**
   * Seeks to the ceiling of the target within one block. Returns null if the target is outside the
   * block's range of keys, after which the caller must seek from the root.
   */
  final @Nullable SeekStatus tryBlock(long start, BytesRef target) throws IOException {
    enter(start);
    int order = Block.compareFirstKey(blocks, start, header, affixes, target, 0);
    if (order == 0) {
      return acceptFirstKey(target);
    }
    return order < 0 ? scanEntries(target, ~order) : null;
  }

  /**
   * Seeks to the ceiling of the target, starting at a block.
   *
   * @param start the last block whose first key is before the target
   * @param matched a lower bound on the number of bytes that this key shares with the target
   */
  final SeekStatus scanBlock(long start, BytesRef target, int matched) throws IOException {
    enter(start);
    int order = Block.compareFirstKey(blocks, start, header, affixes, target, matched);
    return scanForward(target, matched + ~order);
  }

  /**
   * Scans forward to the ceiling of the target, which must sort before the next block's first key.
   *
   * @param matched the number of bytes that the target shares with the current entry, which must be
   *     before it
   */
  final SeekStatus scanForward(BytesRef target, int matched) throws IOException {
    SeekStatus status = scanEntries(target, matched);
    return status != null ? status : notFound(nextBlock());
  }

  /**
   * Scans the rest of the block. Returns null, and leaves the term unchanged, if the target is
   * after its last key.
   */
  private @Nullable SeekStatus scanEntries(BytesRef target, int matched) throws IOException {
    // Copy the fields to locals. Otherwise the JIT reloads and decodes them after every read from
    // the file.
    long widths = header;
    int common = affixes;
    long descriptors = block + Block.descriptorsOffset(widths);
    int tail = nextTail;
    int wanted = rank(target, matched);
    for (int next = entry + 1; next < Block.entries(widths); next++) {
      long descriptor = BitPacker.get(blocks, descriptors, Block.descriptorBits(widths), next - 1);
      int rank = Block.prefixAndLabel(widths, common, descriptor) ^ LABEL;
      int tailLength = Block.tailLength(widths, descriptor);
      if (rank <= wanted) {
        int order = rank < wanted ? 1 : compareTail(tail, tailLength, target, matched + 1);
        if (order == 0) {
          entry = next;
          nextTail = tail + tailLength;
          copyTarget(target, target.length);
          return SeekStatus.FOUND;
        }
        if (order > 0) {
          copyTarget(target, rank >>> Byte.SIZE);
          readInPlace(next, rank ^ LABEL, tail, tailLength);
          return SeekStatus.NOT_FOUND;
        }
        matched += 1 + ~order;
        wanted = rank(target, matched);
      }
      tail += tailLength;
    }
    nextTail = tail;
    return null;
  }

  /**
   * Compares a tail and the block suffix with the target. The result is as for {@link
   * Words#compare}.
   */
  private int compareTail(int tail, int length, BytesRef target, int from) throws IOException {
    long position = Block.tailPosition(block, header, tail);
    int order = Alphabet.compare(blocks, header, position, length, target, from);
    int blockSuffix = Affixes.blockSuffix(affixes);
    return blockSuffix == 0
        ? order
        : Words.compareSecondPart(
            order, length, blocks, blockSuffixStart(), blockSuffix, target, from);
  }

  /**
   * Packs where and how a key differs from the previous entry into one int: the length of the
   * shared prefix, and then the inverted first differing byte. A key that differs earlier, or by a
   * greater byte, sorts later and has a lower rank. So an entry with a higher rank than the
   * target's is before the target, and one comparison skips it.
   */
  static int rank(BytesRef key, int shared) {
    return shared << Byte.SIZE | (~key.bytes[key.offset + shared] & LABEL);
  }

  private static SeekStatus notFound(boolean hasNext) {
    return hasNext ? SeekStatus.NOT_FOUND : SeekStatus.END;
  }

  final int docFreq() throws IOException {
    return Block.docFreq(blocks, block, header, entry);
  }

  /** The statistics and postings metadata of the current term. Valid until the cursor moves. */
  final BlockTermState state() throws IOException {
    if (metadata == null) {
      metadata = new MetadataReader(field, blocks);
    }
    return metadata.decode(block, header, entry);
  }
}

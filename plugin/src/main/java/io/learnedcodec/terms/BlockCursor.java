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

/** A position in level 0, the {@link Block}s of a field. It never comes to rest on a marker. */
class BlockCursor {
  private static final int LABEL = 0xFF;

  final LearnedTerms field;
  final RegionInput blocks;

  /** Its array has a word to spare, so that it can be filled in whole words. */
  private final BytesRef term;

  /** The current block. Before the first term and after the last, the one that would be next. */
  private long block;

  private long header;
  private int affixes;

  /** The current entry of the block, or -1 before the first term and after the last. */
  private int entry = -1;

  /** The symbol of the block's tails at which the following entry's starts. */
  private int nextTail;

  /** The block's last entry if those after the current one are in {@link #unpacked}, else -1. */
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
      if (Block.firstTerm(header) == 0 || passMarker()) {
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
  private boolean passMarker() throws IOException {
    if (lastEntry() == 0) {
      return false;
    }
    long shape =
        BitPacker.get(blocks, block + Block.shapesOffset(header), Block.shapeBits(header), 0);
    readInPlace(1, Block.branch(header, affixes, shape), 0, Block.tailLength(header, shape));
    return true;
  }

  private void readFirstKey() throws IOException {
    int stem = Affixes.stem(affixes);
    int stored = Block.firstKeyBytes(header);
    term.length = stem + stored;
    byte[] bytes = reserve(term.length);
    if (stem > 0) {
      Words.copy(blocks, Affixes.stemStart(affixes, block), bytes, 0, stem);
    }
    Words.copy(blocks, block + Block.firstKeyOffset(header), bytes, stem, stored);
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

  private long endingStart() {
    return block + Block.freqsOffset(header) - Affixes.ending(affixes);
  }

  private void readEntry(UnpackedEntries entries) throws IOException {
    int next = entry + 1;
    int tail = nextTail;
    int tailLength = entries.tailEnd(next) - tail;
    int branch = entries.branch(next);
    byte[] bytes = startTerm(next, branch, tail, tailLength);
    entries.copyTail(tail, bytes, (branch >>> Byte.SIZE) + 1, tailLength);
    endTerm(bytes);
  }

  /** Moves to a later entry, whose prefix the term has. The block need not be unpacked. */
  private void readInPlace(int next, int branch, int tail, int tailLength) throws IOException {
    byte[] bytes = startTerm(next, branch, tail, tailLength);
    long position = Block.tailPosition(block, header, tail);
    Alphabet.copy(blocks, header, position, bytes, (branch >>> Byte.SIZE) + 1, tailLength);
    endTerm(bytes);
  }

  private byte[] startTerm(int next, int branch, int tail, int tailLength) {
    entry = next;
    nextTail = tail + tailLength;
    int shared = branch >>> Byte.SIZE;
    term.length = shared + 1 + tailLength + Affixes.ending(affixes);
    byte[] bytes = reserve(term.length);
    bytes[shared] = (byte) branch;
    return bytes;
  }

  private void endTerm(byte[] bytes) throws IOException {
    int ending = Affixes.ending(affixes);
    if (ending > 0) {
      Words.copy(blocks, endingStart(), bytes, term.length - ending, ending);
    }
  }

  private byte[] reserve(int length) {
    if (term.bytes.length < length + Long.BYTES) {
      term.bytes = Arrays.copyOf(term.bytes, 2 * length + Long.BYTES);
    }
    return term.bytes;
  }

  /** The target may be backed by the term's own array, so this is the last thing to read it. */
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
  final SeekStatus land(long start, BytesRef target) throws IOException {
    enter(start);
    return takeFirstKey(target);
  }

  private SeekStatus takeFirstKey(BytesRef target) throws IOException {
    copyTarget(target, target.length);
    return Block.firstTerm(header) == 0 ? SeekStatus.FOUND : notFound(passMarker() || nextBlock());
  }

  /**
   * Moves to the first term that is not before the target, if the target lies between the first and
   * last keys of a block. If not it returns null, and only a seek from the root may follow.
   */
  final @Nullable SeekStatus tryBlock(long start, BytesRef target) throws IOException {
    enter(start);
    int order = Block.compareFirstKey(blocks, start, header, affixes, target, 0);
    if (order == 0) {
      return takeFirstKey(target);
    }
    return order < 0 ? scanEntries(target, ~order) : null;
  }

  /**
   * Moves to the first term that is not before the target.
   *
   * @param start the last block whose first key is before the target
   * @param matched how many bytes, at least, that key shares with the target
   */
  final SeekStatus scanBlock(long start, BytesRef target, int matched) throws IOException {
    enter(start);
    int order = Block.compareFirstKey(blocks, start, header, affixes, target, matched);
    return scanOn(target, matched + ~order);
  }

  /**
   * Moves on to the first term that is not before the target, which must be before the next block.
   *
   * @param matched how many bytes the current entry, which is before the target, shares with it
   */
  final SeekStatus scanOn(BytesRef target, int matched) throws IOException {
    SeekStatus status = scanEntries(target, matched);
    return status != null ? status : notFound(nextBlock());
  }

  /** Null if the target is after the block's last key. The term is then untouched. */
  private @Nullable SeekStatus scanEntries(BytesRef target, int matched) throws IOException {
    // In locals, or each read of the file would have them loaded and taken apart again.
    long widths = header;
    int common = affixes;
    long shapes = block + Block.shapesOffset(widths);
    int tail = nextTail;
    int wanted = rank(target, matched);
    for (int next = entry + 1; next < Block.entries(widths); next++) {
      long shape = BitPacker.get(blocks, shapes, Block.shapeBits(widths), next - 1);
      int rank = Block.branch(widths, common, shape) ^ LABEL;
      int tailLength = Block.tailLength(widths, shape);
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

  /** {@link Words#compare}s a tail, and the ending after it. */
  private int compareTail(int tail, int length, BytesRef target, int from) throws IOException {
    long position = Block.tailPosition(block, header, tail);
    int order = Alphabet.compare(blocks, header, position, length, target, from);
    int ending = Affixes.ending(affixes);
    return ending == 0
        ? order
        : Words.compareOn(order, length, blocks, endingStart(), ending, target, from);
  }

  /**
   * Ranks keys that follow the same entry by where and how they depart from it: the sooner, and the
   * greater that byte, the lower the rank and the later the key. One comparison then rules out most
   * entries.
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

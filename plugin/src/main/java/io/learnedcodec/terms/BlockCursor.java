// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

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

  private long block;
  private long header;
  private long shapes;

  /** The current entry of the block, or -1 before the first term and after the last. */
  private int entry = -1;

  /** Where the tail of the following entry starts, or after the last entry the following block. */
  private long nextTail;

  private int shared;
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

  /** After {@link #next}: bytes shared with the term before, or -1 if that was in another block. */
  final int shared() {
    return shared;
  }

  final boolean next() throws IOException {
    if (entry >= 0 && entry < lastEntry()) {
      readEntry();
      return true;
    }
    return nextBlock();
  }

  /**
   * Moves to the next term of the block that might match, after a walk of the current one to its
   * end or to a dead end. A term is passed over unread if it shares a dead end, or if its label is
   * one.
   *
   * @return false if there is none. Only {@link #next}, or a seek beyond the block, may follow.
   */
  final boolean nextInBlock(AutomatonWalk walk) throws IOException {
    // The least rank so far is the last dead end. An entry that shares it just runs into it again.
    int least = walk.isAtDeadEnd() ? rank(term, walk.depth()) : Integer.MAX_VALUE;
    long tail = nextTail;
    for (int index = entry; index < lastEntry(); index++) {
      long shape = Block.unpack(blocks, shapes, Block.shapeBits(header), index);
      int tailLength = (int) (shape >>> Block.branchBits(header));
      least = Math.min(least, rank(shape));
      if (walk.peek(least >>> Byte.SIZE, ~least & LABEL) >= 0) {
        entry = index;
        nextTail = tail;
        readEntry(least >>> Byte.SIZE, (int) shape, tailLength);
        return true;
      }
      tail += tailLength;
    }
    if (least != Integer.MAX_VALUE) {
      walk.moveToDeadEnd(least >>> Byte.SIZE, ~least);
    }
    entry = lastEntry();
    nextTail = tail;
    return false;
  }

  private boolean nextBlock() throws IOException {
    while (nextTail < field.blocksLength) {
      enter(nextTail);
      term.length = Block.firstKeyLength(header);
      Words.copy(blocks, block + Block.HEADER_BYTES, reserve(term.length), 0, term.length);
      if (Block.firstTerm(header) <= lastEntry()) {
        if (Block.firstTerm(header) == 1) {
          readEntry();
        }
        shared = -1;
        return true;
      }
    }
    moveToEnd();
    return false;
  }

  /** Moves to the first term of the field, which must not be before the target. */
  final SeekStatus moveToStart(BytesRef target) throws IOException {
    boolean found = Block.compareFirstKey(blocks, 0, target, 0) == 0;
    nextTail = 0;
    nextBlock();
    return found ? SeekStatus.FOUND : SeekStatus.NOT_FOUND;
  }

  final void moveToEnd() {
    entry = -1;
    nextTail = field.blocksLength;
  }

  /** Moves to the first key of a block, but does not read it. */
  private void enter(long start) throws IOException {
    block = start;
    header = blocks.readLong(start);
    shapes = start + Block.shapesOffset(header);
    entry = 0;
    nextTail = start + Block.tailsOffset(header);
  }

  private int lastEntry() {
    return Block.entries(header) - 1;
  }

  private void readEntry() throws IOException {
    long shape = Block.unpack(blocks, shapes, Block.shapeBits(header), entry);
    readEntry(rank(shape) >>> Byte.SIZE, (int) shape, (int) (shape >>> Block.branchBits(header)));
  }

  private void readEntry(int prefix, int label, int tailLength) throws IOException {
    term.length = prefix + 1 + tailLength;
    byte[] bytes = reserve(term.length);
    bytes[prefix] = (byte) label;
    Words.copy(blocks, nextTail, bytes, prefix + 1, tailLength);
    shared = prefix;
    nextTail += tailLength;
    entry++;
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
    copyTarget(target, target.length);
    return Block.firstTerm(header) == 0 ? SeekStatus.FOUND : notFound(next());
  }

  /**
   * Moves to the first term that is not before the target.
   *
   * @param start the last block whose first key is before the target
   * @param matched how many bytes, at least, that key shares with the target
   */
  final SeekStatus scanBlock(long start, BytesRef target, int matched) throws IOException {
    enter(start);
    long key = start + Block.HEADER_BYTES + matched;
    int order = Words.compare(blocks, key, Block.firstKeyLength(header) - matched, target, matched);
    return scanOn(target, matched + ~order);
  }

  /**
   * Moves on to the first term that is not before the target, which must be before the next block.
   *
   * @param matched how many bytes the current entry, which is before the target, shares with it
   */
  final SeekStatus scanOn(BytesRef target, int matched) throws IOException {
    long tail = nextTail;
    int wanted = rank(target, matched);
    for (int index = entry; index < lastEntry(); index++) {
      long shape = Block.unpack(blocks, shapes, Block.shapeBits(header), index);
      int rank = rank(shape);
      int tailLength = (int) (shape >>> Block.branchBits(header));
      if (rank <= wanted) {
        int order =
            rank < wanted ? 1 : Words.compare(blocks, tail, tailLength, target, matched + 1);
        if (order >= 0) {
          entry = index;
          nextTail = tail;
          copyTarget(target, rank >>> Byte.SIZE);
          readEntry(rank >>> Byte.SIZE, (int) shape, tailLength);
          return order == 0 ? SeekStatus.FOUND : SeekStatus.NOT_FOUND;
        }
        matched += 1 + ~order;
        wanted = rank(target, matched);
      }
      tail += tailLength;
    }
    nextTail = tail;
    return notFound(nextBlock());
  }

  /**
   * Ranks keys that follow the same entry by where and how they depart from it: the sooner, and the
   * greater that byte, the lower the rank and the later the key. One comparison then rules out most
   * entries.
   */
  private static int rank(BytesRef key, int shared) {
    return shared << Byte.SIZE | (~key.bytes[key.offset + shared] & LABEL);
  }

  private int rank(long shape) {
    return ((int) shape & ~(-1 << Block.branchBits(header))) ^ LABEL;
  }

  private static SeekStatus notFound(boolean hasNext) {
    return hasNext ? SeekStatus.NOT_FOUND : SeekStatus.END;
  }

  final int docFreq() throws IOException {
    long freq =
        Block.unpack(blocks, block + Block.freqsOffset(header), Block.freqBits(header), entry);
    return Block.docFreq(freq);
  }

  /** The statistics and postings metadata of the current term. Valid until the cursor moves. */
  final BlockTermState state() throws IOException {
    if (metadata == null) {
      metadata = new MetadataReader(field, blocks);
    }
    return metadata.decode(block, header, entry);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.io.IOException;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.index.TermsEnum.SeekStatus;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A position in level 0, the {@link Block}s of a field. It never comes to rest on a marker. */
class BlockCursor {
  final LearnedTerms field;
  final RandomAccessInput blocks;

  /** Its array has a word to spare, so that suffixes can be copied in whole words. */
  private final BytesRef term = new BytesRef();

  private long block;
  private int header;

  /** The current entry of the block, or -1 before the first term and after the last. */
  private int entry = -1;

  /**
   * Where the suffix of the following entry starts, or after the last entry the following block.
   */
  private long nextSuffix;

  private int shared;
  private @Nullable MetadataReader metadata;

  BlockCursor(LearnedTerms field) throws IOException {
    this.field = field;
    this.blocks = field.blocks.input();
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
    if (entry >= 0 && entry + 1 < Block.entries(header)) {
      readEntry();
      return true;
    }
    return nextBlock();
  }

  /**
   * Moves to the next term of the block that might match, after a walk of the current one to its
   * end or to a dead end. A term is passed over unread if it shares a dead end, or if the first
   * byte of its suffix is one.
   *
   * @return false if there is none. Only {@link #next}, or a seek beyond the block, may follow.
   */
  final boolean nextInBlock(AutomatonWalk walk) throws IOException {
    int prefixBits = Block.prefixBits(header);
    int entries = Block.entries(header);
    int alive = walk.depth();
    int deadLabel = -1;
    long position = nextSuffix;
    for (int index = entry + 1; index < entries; index++) {
      int shape = shape(index);
      int prefix = shape & ~(-1 << prefixBits);
      int suffix = shape >>> prefixBits;
      int label = blocks.readByte(position) & 0xFF;
      // All ones if the entry shares the last dead end. A branch on this would be unpredictable.
      int doomed = (alive - prefix) >> 31;
      alive = Math.min(alive, prefix);
      if ((walk.peek(alive, label) | doomed) >= 0) {
        entry = index - 1;
        nextSuffix = position;
        readEntry(prefix, suffix);
        return true;
      }
      deadLabel = (deadLabel & doomed) | (label & ~doomed);
      position += suffix;
    }
    if (deadLabel >= 0) {
      walk.moveToDeadEnd(alive, deadLabel);
    }
    entry = entries - 1;
    nextSuffix = position;
    return false;
  }

  private boolean nextBlock() throws IOException {
    while (nextSuffix < field.layout.blocksLength()) {
      enter(nextSuffix);
      int firstTerm = Block.firstTerm(header);
      if (firstTerm == 1) {
        readEntry();
      }
      if (firstTerm < Block.entries(header)) {
        readEntry();
        shared = -1;
        return true;
      }
    }
    moveToEnd();
    return false;
  }

  final void moveToEnd() {
    entry = -1;
    nextSuffix = field.layout.blocksLength();
  }

  private void enter(long start) throws IOException {
    block = start;
    header = blocks.readInt(start);
    entry = -1;
    nextSuffix = start + Block.suffixesOffset(header);
  }

  private int shape(int index) throws IOException {
    int bits = Block.prefixBits(header) + Block.suffixBits(header);
    return (int) Block.unpack(blocks, block + Block.HEADER_BYTES, bits, index);
  }

  private void readEntry() throws IOException {
    int shape = shape(entry + 1);
    int prefixBits = Block.prefixBits(header);
    readEntry(shape & ~(-1 << prefixBits), shape >>> prefixBits);
  }

  private void readEntry(int prefix, int suffix) throws IOException {
    byte[] bytes = reserve(prefix + suffix);
    int copied = 0;
    do {
      BitUtil.VH_LE_LONG.set(bytes, prefix + copied, blocks.readLong(nextSuffix + copied));
      copied += Long.BYTES;
    } while (copied < suffix);
    term.length = prefix + suffix;
    shared = prefix;
    nextSuffix += suffix;
    entry++;
  }

  private byte[] reserve(int length) {
    if (term.bytes.length < length + Long.BYTES) {
      term.bytes = ArrayUtil.grow(term.bytes, length + 2 * Long.BYTES);
    }
    return term.bytes;
  }

  /** The target may be backed by the term's own array, so this is the last thing to read it. */
  private void copyTarget(BytesRef target, int length) {
    byte[] source = target.bytes;
    int offset = target.offset;
    if (term.bytes.length < length + Long.BYTES) {
      term.bytes = new byte[length + 2 * Long.BYTES];
    }
    int copied = 0;
    do {
      BitUtil.VH_LE_LONG.set(term.bytes, copied, Words.read(source, offset + copied));
      copied += Long.BYTES;
    } while (copied < length);
    term.length = length;
  }

  /** Moves to a block whose first key is known to be the target. */
  final SeekStatus land(long start, BytesRef target) throws IOException {
    enter(start);
    entry = 0;
    nextSuffix += target.length;
    copyTarget(target, target.length);
    return Block.firstTerm(header) == 0 ? SeekStatus.FOUND : notFound(next());
  }

  /** Moves to the first term from a block on that is not before the target. */
  final SeekStatus scanBlock(long start, BytesRef target) throws IOException {
    enter(start);
    return scanOn(target, 0);
  }

  /**
   * Moves on to the first term that is not before the target, which must be before the next block.
   *
   * @param matched how many bytes the current entry, which is before the target, shares with it
   */
  final SeekStatus scanOn(BytesRef target, int matched) throws IOException {
    int prefixBits = Block.prefixBits(header);
    int entries = Block.entries(header);
    long position = nextSuffix;
    int wanted = rank(target, matched);
    for (int index = entry + 1; index < entries; index++) {
      int shape = shape(index);
      int prefix = shape & ~(-1 << prefixBits);
      int suffix = shape >>> prefixBits;
      if (rank(prefix, blocks.readByte(position) & 0xFF) >= wanted) {
        int order = prefix < matched ? 1 : Words.compare(blocks, position, suffix, target, matched);
        if (order >= 0) {
          entry = index - 1;
          nextSuffix = position;
          copyTarget(target, prefix);
          readEntry(prefix, suffix);
          return order == 0 ? SeekStatus.FOUND : SeekStatus.NOT_FOUND;
        }
        matched += ~order;
        wanted = rank(target, matched);
      }
      position += suffix;
    }
    nextSuffix = position;
    return notFound(nextBlock());
  }

  /**
   * Orders keys that follow the same entry by where and how they depart from it: the earlier and
   * the greater that byte, the later the key. One comparison then rules out most entries.
   */
  private static int rank(int shared, int nextByte) {
    return nextByte - (shared << 9);
  }

  private static int rank(BytesRef key, int shared) {
    return rank(shared, shared < key.length ? key.bytes[key.offset + shared] & 0xFF : -1);
  }

  private static SeekStatus notFound(boolean hasNext) {
    return hasNext ? SeekStatus.NOT_FOUND : SeekStatus.END;
  }

  final int docFreq() throws IOException {
    long freq =
        Block.unpack(blocks, block + Block.freqsOffset(header), Block.freqBits(header), entry);
    return (int) (freq >>> 1) + 1;
  }

  /** The statistics and postings metadata of the current term. Valid until the cursor moves. */
  final BlockTermState state() throws IOException {
    if (metadata == null) {
      metadata = new MetadataReader(field, blocks);
    }
    return metadata.decode(block, header, entry);
  }
}

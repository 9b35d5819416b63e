// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import static io.learnedcodec.terms.AutomatonWalk.NOWHERE;

import io.learnedcodec.store.BitPacker;
import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * Finds the terms of a {@link Block} that an automaton accepts, and reads little of the others.
 *
 * <p>When a key leads the automaton into a dead end, so do all that share its bytes up to there.
 * Those are passed over in place, by their shapes alone, as is a key whose label is a dead end.
 * Where key after key meets none, the rest of the block is unpacked.
 */
final class BlockSieve {
  private static final int LABEL = 0xFF;

  /** After so many keys in a row without a dead end, the next ones probably have none either. */
  private static final int LONG_RUN = 3;

  private final RegionInput blocks;
  private final AutomatonWalk walk;
  private final UnpackedEntries unpacked;

  /** What every match ends with, if anything. It is cheaper to test than the automaton. */
  private final @Nullable BytesRef suffix;

  private long block;
  private long header;
  private int affixes;
  private int entry;
  private int last;
  private long shapes;

  /** The bit of the field at which the block's tails start. */
  private long tails;

  /** The symbol of those at which the following entry's starts. */
  private int nextTail;

  private boolean isUnpacked;
  private int keysRead;

  /** The byte of the current key that leads nowhere. */
  private int deadEnd = NOWHERE;

  private int keysSinceDeadEnd;

  /**
   * Keys that share so many bytes are in a loop of the automaton, where a dead end is unlikely, and
   * are walked only if they have the suffix. First keys are all walked, so none goes unseen for
   * long.
   */
  private int loop = NOWHERE;

  BlockSieve(RegionInput blocks, AutomatonWalk walk, @Nullable BytesRef suffix) {
    this.blocks = blocks;
    this.walk = walk;
    this.unpacked = new UnpackedEntries(blocks);
    this.suffix = suffix;
  }

  long block() {
    return block;
  }

  long header() {
    return header;
  }

  int entry() {
    return entry;
  }

  /** After {@link #nextMatch} has failed: where the next block starts. */
  long blockEnd() {
    return (Alphabet.skip(header, tails, nextTail) + 7) >>> 3;
  }

  boolean isAtDeadEnd() {
    return deadEnd != NOWHERE;
  }

  /** How many keys of the block, after its first, could not be passed over. */
  int keysRead() {
    return keysRead;
  }

  /** Moves to the first key of a block, and returns whether it is a match. */
  boolean enter(long start) throws IOException {
    block = start;
    header = Block.header(blocks, start);
    affixes = Block.affixes(blocks, start, header);
    entry = 0;
    last = Block.entries(header) - 1;
    shapes = start + Block.shapesOffset(header);
    tails = Block.tailPosition(start, header, 0);
    nextTail = 0;
    isUnpacked = false;
    keysRead = 0;
    keep(readFirstKey());
    return settle(walk.walk()) && Block.firstTerm(header) == 0;
  }

  /** Returns how many bytes it shares with the key that it replaces. */
  private int readFirstKey() throws IOException {
    int stem = Affixes.stem(affixes);
    int stored = Block.firstKeyBytes(header);
    byte[] key = walk.resize(stem + stored);
    int shared = 0;
    if (stem > 0) {
      // The stem's last word runs over bytes that have yet to be compared.
      long following = (long) BitUtil.VH_LE_LONG.get(key, stem);
      shared = Words.overwrite(blocks, Affixes.stemStart(affixes, block), key, 0, stem);
      BitUtil.VH_LE_LONG.set(key, stem, following);
    }
    int more = Words.overwrite(blocks, block + Block.firstKeyOffset(header), key, stem, stored);
    return shared < stem ? shared : stem + more;
  }

  /** Moves to the next match in the block. If there is none, it ends on the last key. */
  boolean nextMatch() throws IOException {
    while (entry < last) {
      if (keysSinceDeadEnd < LONG_RUN ? passDeadEnds() : takeUnpacked()) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next key whose label is no dead end, and returns whether it is a match. */
  private boolean passDeadEnds() throws IOException {
    // The least rank so far is the last dead end. An entry that shares it just runs into it again.
    int least = isAtDeadEnd() ? BlockCursor.rank(walk.key(), deadEnd) : Integer.MAX_VALUE;
    // In locals, or each read of the file would have them loaded and taken apart again.
    long widths = header;
    int common = affixes;
    int tail = nextTail;
    for (int at = entry; at != last; ) {
      long shape = BitPacker.get(blocks, shapes, Block.shapeBits(widths), at);
      // The mask hides the count from HotSpot, which would unroll the loop into three short ones.
      at = (at + 1) & (LanePlan.FANOUT - 1);
      int tailLength = Block.tailLength(widths, shape);
      least = Math.min(least, Block.branch(widths, common, shape) ^ LABEL);
      int state = walk.peek(least >>> Byte.SIZE, ~least & LABEL);
      if (state >= 0) {
        entry = at;
        nextTail = tail + tailLength;
        return settle(walkInPlace(least ^ LABEL, state, tail, tailLength));
      }
      tail += tailLength;
    }
    entry = last;
    nextTail = tail;
    walk.moveToDeadEnd(least >>> Byte.SIZE, ~least);
    return settle(least >>> Byte.SIZE);
  }

  /** Reads and walks a key whose label has led to a state. */
  private int walkInPlace(int branch, int state, int tail, int tailLength) throws IOException {
    int shared = branch >>> Byte.SIZE;
    byte[] key = startKey(branch, tailLength);
    long position = Alphabet.skip(header, tails, tail);
    if (tailLength <= Long.BYTES && Affixes.ending(affixes) == 0) {
      return walk.walkPacked(shared, state, header, Alphabet.readPacked(blocks, position));
    }
    Alphabet.copy(blocks, header, position, key, shared + 1, tailLength);
    endKey(key);
    walk.keep(shared);
    return walk.walk();
  }

  /** Moves to the next key, and returns whether it is a match. */
  private boolean takeUnpacked() throws IOException {
    if (!isUnpacked) {
      unpacked.load(block, header, affixes, entry, nextTail);
      isUnpacked = true;
    }
    int branch = unpacked.branch(++entry);
    int shared = branch >>> Byte.SIZE;
    int tail = nextTail;
    nextTail = unpacked.tailEnd(entry);
    byte[] key = startKey(branch, nextTail - tail);
    unpacked.copyTail(tail, key, shared + 1, nextTail - tail);
    endKey(key);
    keep(shared);
    return (loop == NOWHERE || hasSuffix(walk.key())) && settle(walk.walk());
  }

  private byte[] startKey(int branch, int tailLength) {
    keysRead++;
    int shared = branch >>> Byte.SIZE;
    byte[] key = walk.resize(shared + 1 + tailLength + Affixes.ending(affixes));
    key[shared] = (byte) branch;
    return key;
  }

  private void endKey(byte[] key) throws IOException {
    int ending = Affixes.ending(affixes);
    if (ending > 0) {
      long start = block + Block.freqsOffset(header) - ending;
      Words.copy(blocks, start, key, walk.key().length - ending, ending);
    }
  }

  private void keep(int shared) {
    walk.keep(shared);
    if (shared < loop) {
      loop = NOWHERE;
    }
  }

  /** Takes up the end of a walk, and returns whether the key is a match. */
  private boolean settle(int end) {
    deadEnd = end;
    if (end != NOWHERE) {
      loop = NOWHERE;
      keysSinceDeadEnd = 0;
      return false;
    }
    if (suffix != null && loop == NOWHERE) {
      loop = walk.loopDepth();
    }
    // Passing dead ends takes the state after every byte, which neither of these would leave.
    boolean mustUnpack = loop != NOWHERE || walk.isInSink();
    keysSinceDeadEnd = mustUnpack ? LONG_RUN : Math.min(LONG_RUN, keysSinceDeadEnd + 1);
    return walk.accepts();
  }

  private boolean hasSuffix(BytesRef key) {
    // The last byte settles nearly every case.
    return suffix == null
        || (key.length >= suffix.length
            && key.bytes[key.length - 1] == suffix.bytes[suffix.offset + suffix.length - 1]
            && StringHelper.endsWith(key, suffix));
  }
}

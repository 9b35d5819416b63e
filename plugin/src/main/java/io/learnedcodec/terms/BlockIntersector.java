// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import static io.learnedcodec.terms.AutomatonRunner.NONE;

import io.learnedcodec.store.BitPacker;
import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * Finds the terms of a {@link Block} that an automaton accepts, while reading as little as possible
 * of the others.
 *
 * <p>It has two modes. While the automaton rejects keys, it reads only descriptors: a key that
 * shares a rejected prefix, or whose label is rejected, is skipped without reading its tail. After
 * several keys in a row that were not rejected, it unpacks the rest of the block in bulk and runs
 * each key.
 */
final class BlockIntersector {
  private static final int LABEL = 0xFF;

  /** After this many keys in a row without a rejection, the rest of the block is unpacked. */
  private static final int LONG_RUN = 3;

  private final RegionInput blocks;
  private final AutomatonRunner runner;
  private final UnpackedEntries unpacked;

  /**
   * The suffix that all matches have, or null. Testing it is cheaper than running the automaton.
   */
  private final @Nullable BytesRef suffix;

  private long block;
  private long header;
  private int affixes;
  private int entry;
  private int last;
  private long descriptors;

  /** The position of the block's tails, in bits from the start of the field. */
  private long tails;

  /** The index of the symbol at which the next entry's tail starts. */
  private int nextTail;

  private boolean isUnpacked;
  private int keysRead;

  /** The index of the byte at which the current key was rejected, or {@code NONE}. */
  private int rejectedAt = NONE;

  private int keysSinceRejection;

  /**
   * The prefix length at which the automaton enters a loop, or {@code NONE}. A key that shares this
   * prefix is unlikely to be rejected, so it is run only if it has the suffix. The first key of
   * each block is always run, so a rejection is still noticed within one block.
   */
  private int loop = NONE;

  BlockIntersector(RegionInput blocks, AutomatonRunner runner, @Nullable BytesRef suffix) {
    this.blocks = blocks;
    this.runner = runner;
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

  /**
   * Returns the offset of the next block. This is valid after {@link #nextMatch} has returned
   * false.
   */
  long blockEnd() {
    return (Alphabet.skip(header, tails, nextTail) + 7) >>> 3;
  }

  boolean isRejected() {
    return rejectedAt != NONE;
  }

  /** Returns the number of keys after the block's first that could not be skipped. */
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
    descriptors = start + Block.descriptorsOffset(header);
    tails = Block.tailPosition(start, header, 0);
    nextTail = 0;
    isUnpacked = false;
    keysRead = 0;
    keep(readFirstKey());
    return finishRun(runner.run()) && Block.firstTerm(header) == 0;
  }

  /**
   * Reads the block's first key, and returns the length of the prefix that it shares with the
   * previous key.
   */
  private int readFirstKey() throws IOException {
    int blockPrefix = Affixes.blockPrefix(affixes);
    int stored = Block.firstKeyBytes(header);
    byte[] key = runner.resize(blockPrefix + stored);
    int shared = 0;
    if (blockPrefix > 0) {
      // Copying the block prefix a long at a time overwrites bytes that are yet to be compared,
      // so save and restore them.
      long following = (long) BitUtil.VH_LE_LONG.get(key, blockPrefix);
      shared =
          Words.overwrite(blocks, Affixes.blockPrefixStart(affixes, block), key, 0, blockPrefix);
      BitUtil.VH_LE_LONG.set(key, blockPrefix, following);
    }
    int more =
        Words.overwrite(blocks, block + Block.firstKeyOffset(header), key, blockPrefix, stored);
    return shared < blockPrefix ? shared : blockPrefix + more;
  }

  /** Moves to the next match in the block. If there is none, it ends on the last key. */
  boolean nextMatch() throws IOException {
    while (entry < last) {
      if (keysSinceRejection < LONG_RUN ? skipRejected() : nextUnpacked()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Moves to the next key whose prefix and label are not rejected, and returns whether it is a
   * match.
   */
  private boolean skipRejected() throws IOException {
    // Skips the entries that share the prefix which the automaton rejected. The lowest rank so
    // far identifies that prefix. An entry that shares it has a higher rank, so the same prefix
    // is tested and rejected again.
    int least = isRejected() ? BlockCursor.rank(runner.key(), rejectedAt) : Integer.MAX_VALUE;
    // Copy the fields to locals. Otherwise the JIT reloads and decodes them after every read from
    // the file.
    long widths = header;
    int common = affixes;
    int tail = nextTail;
    for (int at = entry; at != last; ) {
      long descriptor = BitPacker.get(blocks, descriptors, Block.descriptorBits(widths), at);
      // The mask keeps HotSpot from unrolling this short loop, as in AutomatonRunner.run.
      at = (at + 1) & (LanePlan.FANOUT - 1);
      int tailLength = Block.tailLength(widths, descriptor);
      least = Math.min(least, Block.prefixAndLabel(widths, common, descriptor) ^ LABEL);
      int state = runner.peek(least >>> Byte.SIZE, ~least & LABEL);
      if (state >= 0) {
        entry = at;
        nextTail = tail + tailLength;
        return finishRun(runInPlace(least ^ LABEL, state, tail, tailLength));
      }
      tail += tailLength;
    }
    entry = last;
    nextTail = tail;
    runner.rejectAt(least >>> Byte.SIZE, ~least);
    return finishRun(least >>> Byte.SIZE);
  }

  /** Reads and runs the rest of a key whose label has led to {@code state}. */
  private int runInPlace(int prefixAndLabel, int state, int tail, int tailLength)
      throws IOException {
    int shared = prefixAndLabel >>> Byte.SIZE;
    byte[] key = startKey(prefixAndLabel, tailLength);
    long position = Alphabet.skip(header, tails, tail);
    if (tailLength <= Long.BYTES && Affixes.blockSuffix(affixes) == 0) {
      return runner.runPacked(shared, state, header, Alphabet.readPacked(blocks, position));
    }
    Alphabet.copy(blocks, header, position, key, shared + 1, tailLength);
    endKey(key);
    runner.keep(shared);
    return runner.run();
  }

  /** Moves to the next key, and returns whether it is a match. */
  private boolean nextUnpacked() throws IOException {
    if (!isUnpacked) {
      unpacked.load(block, header, affixes, entry, nextTail);
      isUnpacked = true;
    }
    int prefixAndLabel = unpacked.prefixAndLabel(++entry);
    int shared = prefixAndLabel >>> Byte.SIZE;
    int tail = nextTail;
    nextTail = unpacked.tailEnd(entry);
    byte[] key = startKey(prefixAndLabel, nextTail - tail);
    unpacked.copyTail(tail, key, shared + 1, nextTail - tail);
    endKey(key);
    keep(shared);
    return (loop == NONE || hasSuffix(runner.key())) && finishRun(runner.run());
  }

  private byte[] startKey(int prefixAndLabel, int tailLength) {
    keysRead++;
    int shared = prefixAndLabel >>> Byte.SIZE;
    byte[] key = runner.resize(shared + 1 + tailLength + Affixes.blockSuffix(affixes));
    key[shared] = (byte) prefixAndLabel;
    return key;
  }

  private void endKey(byte[] key) throws IOException {
    int blockSuffix = Affixes.blockSuffix(affixes);
    if (blockSuffix > 0) {
      long start = block + Block.freqsOffset(header) - blockSuffix;
      Words.copy(blocks, start, key, runner.key().length - blockSuffix, blockSuffix);
    }
  }

  private void keep(int shared) {
    runner.keep(shared);
    if (shared < loop) {
      loop = NONE;
    }
  }

  /**
   * Records the result of a run, chooses the mode for the next key, and returns whether this key is
   * a match.
   */
  private boolean finishRun(int end) {
    rejectedAt = end;
    if (end != NONE) {
      loop = NONE;
      keysSinceRejection = 0;
      return false;
    }
    if (suffix != null && loop == NONE) {
      loop = runner.loopDepth();
    }
    // skipRejected() needs the state after every byte of the previous key. Those are incomplete
    // if keys are skipped in a loop or the run stops in the sink.
    boolean mustUnpack = loop != NONE || runner.isInSink();
    keysSinceRejection = mustUnpack ? LONG_RUN : Math.min(LONG_RUN, keysSinceRejection + 1);
    return runner.accepts();
  }

  private boolean hasSuffix(BytesRef key) {
    // Testing the last byte first decides nearly every case.
    return suffix == null
        || (key.length >= suffix.length
            && key.bytes[key.length - 1] == suffix.bytes[suffix.offset + suffix.length - 1]
            && StringHelper.endsWith(key, suffix));
  }
}

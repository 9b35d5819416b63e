// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;

/**
 * A hash table from the terms that are often asked for to their blocks. An exact lookup needs no
 * order, so for those terms one read here takes the place of the lanes.
 *
 * <p>A slot is a block's offset under the low bits of the term's {@link MissFilter#hash}. A term is
 * in its home slot, in the one after it, or left out. So the table only gives hints: a hit is
 * checked against the block, and after a miss the lanes are searched.
 *
 * <p>For k terms there are 3k/2 + 1 slots, and an empty one is 0.
 *
 * @param start where the table is in the field's index
 * @param blockBits the low bits of a slot, which hold the block
 */
record Shortcuts(long start, int slots, int slotBytes, int blockBits) {
  static final long NONE = -1;

  /** With these, about three in a thousand other terms are given a wrong hint. */
  private static final int MIN_HASH_BITS = 9;

  private static final int FORMAT_1_BLOCK_BITS = 40;

  /** Returns a table of format 1, in which a slot is a long whatever the size of the field. */
  static Shortcuts ofFormat1(long start, int slots) {
    return new Shortcuts(start, slots, Long.BYTES, FORMAT_1_BLOCK_BITS);
  }

  /** A table whose slots are just wide enough for a field of so many bytes of blocks. */
  static Shortcuts of(long start, int slots, long blocksLength) {
    int blockBits = Long.SIZE - Long.numberOfLeadingZeros(blocksLength);
    return new Shortcuts(start, slots, (blockBits + MIN_HASH_BITS + 7) >>> 3, blockBits);
  }

  /** The last slot is padded to a word, since it is read as one. */
  long length() {
    return slots == 0 ? 0 : (slots - 1L) * slotBytes + Long.BYTES;
  }

  /** The last slot is nobody's home. */
  int home(long hash) {
    return MissFilter.word(hash, slots - 1);
  }

  private long homeStart(long hash) {
    return start + (long) home(hash) * slotBytes;
  }

  long slot(long hash, long block) {
    return (hash << blockBits | block) & mask();
  }

  private long mask() {
    return -1L >>> Math.max(1, Long.SIZE - slotBytes * Byte.SIZE);
  }

  /** The block that a term of this hash is probably in, or {@link #NONE}. */
  long find(RegionInput index, long hash) throws IOException {
    long home = homeStart(hash);
    long first = index.readLong(home) ^ hash << blockBits;
    long second = index.readLong(home + slotBytes) ^ hash << blockBits;
    // Only a slot of this hash is now small. The mask leaves no sign, so it is the lesser one.
    long block = Math.min(first & mask(), second & mask());
    return block >>> blockBits == 0 ? block : NONE;
  }

  /** Whether a term was given a slot. {@link #find} now and then answers for one that was not. */
  boolean holds(RegionInput index, long hash, long block) throws IOException {
    long home = homeStart(hash);
    return (index.readLong(home) & mask()) == slot(hash, block)
        || (index.readLong(home + slotBytes) & mask()) == slot(hash, block);
  }
}

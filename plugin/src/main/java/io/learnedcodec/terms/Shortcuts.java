// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;

/**
 * A hash table from frequently queried terms to their blocks. An exact lookup needs no ordering, so
 * for these terms one probe replaces the descent through the lanes.
 *
 * <p>A slot holds the block's offset in its low bits, and a fingerprint from the term's {@link
 * MissFilter#hash} above them. A term is stored in its home slot or the next one, and is left out
 * if both are taken. The table therefore only gives hints: a hit is verified against the block, and
 * a miss falls back to the lanes.
 *
 * <p>For k terms there are 3k/2 + 1 slots. An empty slot is 0.
 *
 * @param start the offset of the table in the field's index
 * @param blockBits the number of low bits of a slot that hold the block's offset
 */
record Shortcuts(long start, int slots, int slotBytes, int blockBits) {
  static final long NONE = -1;

  /** The minimum width of the fingerprint. It gives about 0.3% of other terms a false hint. */
  private static final int MIN_HASH_BITS = 9;

  private static final int FORMAT_1_BLOCK_BITS = 40;

  /** Returns a table of format 1, in which a slot is a long whatever the size of the field. */
  static Shortcuts ofFormat1(long start, int slots) {
    return new Shortcuts(start, slots, Long.BYTES, FORMAT_1_BLOCK_BITS);
  }

  /**
   * Returns a table whose slots are just wide enough for a field with {@code blocksLength} bytes of
   * blocks.
   */
  static Shortcuts of(long start, int slots, long blocksLength) {
    int blockBits = Long.SIZE - Long.numberOfLeadingZeros(blocksLength);
    return new Shortcuts(start, slots, (blockBits + MIN_HASH_BITS + 7) >>> 3, blockBits);
  }

  /** The last slot is padded to a word, since it is read as one. */
  long length() {
    return slots == 0 ? 0 : (slots - 1L) * slotBytes + Long.BYTES;
  }

  /** Returns the home slot of a hash. It is never the last slot, so there is always a next one. */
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
    // The XOR has cleared the high bits of a slot whose fingerprint matches. Masked values are
    // not negative, so that slot is the smaller one.
    long block = Math.min(first & mask(), second & mask());
    return block >>> blockBits == 0 ? block : NONE;
  }

  /**
   * Returns true if the term has a slot. Unlike {@link #find}, this also compares the block, which
   * rules out false hints.
   */
  boolean holds(RegionInput index, long hash, long block) throws IOException {
    long home = homeStart(hash);
    return (index.readLong(home) & mask()) == slot(hash, block)
        || (index.readLong(home + slotBytes) & mask()) == slot(hash, block);
  }
}

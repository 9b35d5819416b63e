// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;

/**
 * A hash table from the terms that a prediction promoted to the blocks that they start. An exact
 * lookup needs no order, so for those terms one read here takes the place of the lanes.
 *
 * <p>A slot is a block's offset under the low bits of its first term's {@link MissFilter#hash}. A
 * term is in its home slot, in the one after it, or left out. So the table only gives hints: a hit
 * is checked against the block, and after a miss the lanes are searched.
 */
final class Shortcuts {
  static final long NONE = -1;

  private static final int BLOCK_BITS = 40;

  private Shortcuts() {}

  /** The last slot is nobody's home. */
  static int home(long hash, int slots) {
    return MissFilter.word(hash, slots - 1);
  }

  static boolean fits(long block) {
    return block >>> BLOCK_BITS == 0;
  }

  static long slot(long hash, long block) {
    return hash << BLOCK_BITS | block;
  }

  /** The block that a term of this hash probably starts, or {@link #NONE}. */
  static long find(RegionInput index, long start, int slots, long hash) throws IOException {
    long home = start + (long) home(hash, slots) * Long.BYTES;
    long first = index.readLong(home) ^ slot(hash, 0);
    long second = index.readLong(home + Long.BYTES) ^ slot(hash, 0);
    // Only a slot of this hash is now small. Without its sign, it is the lesser one.
    long block = Math.min(first & Long.MAX_VALUE, second & Long.MAX_VALUE);
    return fits(block) ? block : NONE;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Decides which blocks of a field take their block prefix from an earlier block, and which store
 * their first key in full and so become the anchor of the following blocks. See {@link Affixes}.
 */
final class Anchors {
  /** A shorter prefix is not worth the four bytes of the affixes and the extra read. */
  private static final int MIN_BLOCK_PREFIX = 8;

  private final BytesRefBuilder anchor = new BytesRefBuilder();
  private final BytesRefBuilder previous = new BytesRefBuilder();
  private long anchorStart;

  /**
   * The bytes that a more recent anchor would have saved. A new anchor is written once they exceed
   * its cost.
   */
  private int missedBytes;

  /** Returns the length of the next block's prefix, or 0 if the block should be an anchor. */
  int blockPrefix(long block, BytesRef firstKey, BytesRef lastKey) {
    int blockPrefix = shared(anchor, lastKey);
    missedBytes += shared(previous, lastKey) - blockPrefix;
    previous.copyBytes(firstKey);
    boolean inReach = block - anchorStart <= Affixes.MAX_DISTANCE;
    return inReach && blockPrefix >= MIN_BLOCK_PREFIX && missedBytes <= blockPrefix
        ? blockPrefix
        : 0;
  }

  private static int shared(BytesRefBuilder earlier, BytesRef key) {
    return Math.min(Affixes.MAX_LENGTH, Words.sharedPrefix(earlier.get(), key));
  }

  /** Returns the distance in bytes from the anchor's key to a block. */
  int distance(long block) {
    return (int) (block - anchorStart);
  }

  /** Makes a first key that was written in full the new anchor. */
  void set(BytesRef key, long start) {
    anchor.copyBytes(key);
    anchorStart = start;
    missedBytes = 0;
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

/**
 * The prefix and the suffix that all keys of a {@link Block} share, packed into an int. Either may
 * be empty.
 *
 * <p>The <em>block prefix</em> is not stored in the block. It is read from the first key of an
 * earlier block that stores that key in full, the <em>anchor</em>. The <em>block suffix</em> is
 * stored once, as the end of the block's own first key. A block can therefore be decoded with at
 * most one extra read and without the lanes, which matters because a shortcut skips them.
 *
 * <pre>
 *  31                                 16 15                   8 7                  0
 * +-------------------------------------+----------------------+--------------------+
 * | bytes from the anchor's key to here | suffix length        | prefix length      |
 * +-------------------------------------+----------------------+--------------------+
 * </pre>
 */
final class Affixes {
  static final int NONE = 0;

  /** The maximum length of a block prefix or suffix. */
  static final int MAX_LENGTH = 0xFF;

  static final int MAX_DISTANCE = 0xFFFF;

  private Affixes() {}

  /**
   * Packs the two lengths, and the distance in bytes from the anchor's key to the start of the
   * block.
   */
  static int of(int blockPrefix, int distance, int blockSuffix) {
    return blockPrefix | blockSuffix << 8 | distance << 16;
  }

  static int blockPrefix(int affixes) {
    return affixes & MAX_LENGTH;
  }

  static long blockPrefixStart(int affixes, long block) {
    return block - (affixes >>> 16);
  }

  static int blockSuffix(int affixes) {
    return affixes >>> 8 & MAX_LENGTH;
  }
}

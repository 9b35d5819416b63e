// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

/**
 * What all the keys of a {@link Block} have in common, and so do not store, packed into an int.
 *
 * <p>They start with its <em>stem</em>, which is read from the first key of an earlier block that
 * has none: its <em>anchor</em>. They end with its <em>ending</em>, which is read from the end of
 * its own first key. Either may be empty. So any block is read with no help from the lanes, which a
 * shortcut skips, and at the cost of one more read at most.
 *
 * <pre>
 *  31                                 16 15                   8 7                  0
 * +-------------------------------------+----------------------+--------------------+
 * | bytes from the anchor's key to here | length of the ending | length of the stem |
 * +-------------------------------------+----------------------+--------------------+
 * </pre>
 */
final class Affixes {
  static final int NONE = 0;

  /** The most bytes of a stem or an ending. */
  static final int MAX_LENGTH = 0xFF;

  static final int MAX_DISTANCE = 0xFFFF;

  private Affixes() {}

  /** The distance is from the anchor's key to the start of the block. */
  static int of(int stem, int distance, int ending) {
    return stem | ending << 8 | distance << 16;
  }

  static int stem(int affixes) {
    return affixes & MAX_LENGTH;
  }

  static long stemStart(int affixes, long block) {
    return block - (affixes >>> 16);
  }

  static int ending(int affixes) {
    return affixes >>> 8 & MAX_LENGTH;
  }
}

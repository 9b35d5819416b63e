// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

/**
 * All that it takes to read the terms of format 1.
 *
 * <p>Its blocks never have {@link Affixes} or a narrow {@link Alphabet}, and its nodes never have
 * short offsets. The bits of a header or a link that announce those were always zero, so today's
 * code reads both. Only the shortcuts differ: a slot is a long, whatever the size of the field.
 */
final class Format1 {
  static final int VERSION = 1;

  private static final int BLOCK_BITS = 40;

  private Format1() {}

  static Shortcuts shortcuts(long start, int slots) {
    return new Shortcuts(start, slots, Long.BYTES, BLOCK_BITS);
  }
}

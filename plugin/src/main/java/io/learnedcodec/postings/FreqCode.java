// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

/**
 * Encodes a term frequency in four bits, rounding up. Hot lists use frequencies only for upper
 * bounds on scores, and scores saturate as the frequency grows, so high frequencies can be coarse.
 */
final class FreqCode {
  static final int BITS = 4;
  static final int MASK = (1 << BITS) - 1;

  private static final int[] BOUNDS = {
    1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 24, 32, 64, 128, Integer.MAX_VALUE
  };

  private FreqCode() {}

  static int of(int freq) {
    int code = 0;
    while (BOUNDS[code] < freq) {
      code++;
    }
    return code;
  }

  static int bound(int code) {
    return BOUNDS[code & MASK];
  }
}

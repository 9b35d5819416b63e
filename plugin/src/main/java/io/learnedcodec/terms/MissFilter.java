// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;

/**
 * A blocked Bloom filter whose blocks are single longs, so that one read rejects about 97% of
 * absent terms. It follows the lanes in the index file, and does not contain markers.
 *
 * <pre>
 * hash   63                      32 31    24 23   18 17   12 11    6 5     0
 *       +--------------------------+--------+-------+-------+-------+-------+
 *       | selects the word         | unused | a bit | a bit | a bit | a bit |
 *       +--------------------------+--------+-------+-------+-------+-------+
 * </pre>
 */
final class MissFilter {
  static final int BITS_PER_TERM = 8;

  /** This width has a little over half the false positive rate. */
  static final int WIDE_BITS_PER_TERM = 10;

  /** Odd, with well-mixed bits: 2^64 over the golden ratio. */
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private MissFilter() {}

  /** How many words the filter of a field takes. */
  static int words(long termCount, int bitsPerTerm) {
    return (int) Math.min(Integer.MAX_VALUE, termCount * bitsPerTerm / Long.SIZE + 1);
  }

  /** False only if the term was never added. */
  static boolean mayContain(RegionInput index, long start, int words, long hash)
      throws IOException {
    return (bits(hash) & ~index.readLong(start + ((long) word(hash, words) << 3))) == 0;
  }

  /** Hashes a term. This function is part of the file format and must never change. */
  static long hash(BytesRef term) {
    byte[] bytes = term.bytes;
    int at = term.offset;
    int end = at + term.length;
    long hash = term.length * MULTIPLIER;
    for (; end - at >= Long.BYTES; at += Long.BYTES) {
      hash = mix(hash ^ Words.read(bytes, at));
    }
    long tail = Words.read(bytes, at) & ~(-1L << ((end - at) << 3));
    return mix(mix(hash ^ tail));
  }

  private static long mix(long value) {
    long product = value * MULTIPLIER;
    return product ^ product >>> 32;
  }

  /** Returns the index of the filter word, which the high half of the hash selects. */
  static int word(long hash, int words) {
    return (int) (((hash >>> 32) * words) >>> 32);
  }

  /**
   * Returns the four bits in that word, which the low half of the hash selects. No mask is needed,
   * because a shift uses only six bits of its distance.
   */
  static long bits(long hash) {
    int low = (int) hash;
    return 1L << low | 1L << (low >>> 6) | 1L << (low >>> 12) | 1L << (low >>> 18);
  }
}

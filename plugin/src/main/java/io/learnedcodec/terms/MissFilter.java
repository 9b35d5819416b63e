// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;

/**
 * A Bloom filter that keeps all the bits of a term in one word, so that a single read turns away
 * about 97 in 100 absent terms. It follows the lanes in the index file. Markers are not in it.
 *
 * <pre>
 * hash   63                      32 31    24 23   18 17   12 11    6 5     0
 *       +--------------------------+--------+-------+-------+-------+-------+
 *       | which word, by its share | unused | a bit | a bit | a bit | a bit |
 *       +--------------------------+--------+-------+-------+-------+-------+
 * </pre>
 */
final class MissFilter {
  static final int BITS_PER_TERM = 8;

  /** These let a little over half as many absent terms through. */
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

  /** Part of the file format: segments already written depend on every bit of it. */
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

  /** The high half of the hash picks the word. */
  static int word(long hash, int words) {
    return (int) (((hash >>> 32) * words) >>> 32);
  }

  /** The low half picks four bits in it. A shift uses only six bits of its distance. */
  static long bits(long hash) {
    int low = (int) hash;
    return 1L << low | 1L << (low >>> 6) | 1L << (low >>> 12) | 1L << (low >>> 18);
  }
}

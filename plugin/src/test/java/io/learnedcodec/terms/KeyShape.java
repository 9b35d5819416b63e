// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TreeSet;
import java.util.UUID;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/** Kinds of terms, each hard on a different part of the format. */
enum KeyShape {
  WORDS,
  UNICODE,
  /** Only the smallest and largest bytes, which padding could be mistaken for. */
  EXTREME_BYTES,
  UUIDS,
  PADDED_NUMBERS,
  /** Long stretches in common after the point where keys first differ, so that heads tie. */
  URLS,
  /**
   * Common prefixes and suffixes of up to a few hundred bytes, around bytes of an alphabet of any
   * width.
   */
  AFFIXED,
  /** A few terms up to the longest allowed, among short ones, differing at their very end. */
  HUGE;

  private static final byte[] EXTREMES = {0, 0, 1, (byte) 0x7F, (byte) 0x80, (byte) 0xFF};

  /** Exactly so many distinct keys, in order. */
  List<BytesRef> generate(Random random, int count) {
    TreeSet<BytesRef> keys = new TreeSet<>();
    while (keys.size() < count) {
      keys.add(next(random, count));
    }
    return List.copyOf(keys);
  }

  private BytesRef next(Random random, int count) {
    return switch (this) {
      case WORDS -> new BytesRef(TestUtil.randomSimpleStringRange(random, 'a', 'h', 12));
      case UNICODE -> new BytesRef(TestUtil.randomRealisticUnicodeString(random, 8));
      case EXTREME_BYTES -> {
        byte[] bytes = new byte[random.nextInt(18)];
        for (int i = 0; i < bytes.length; i++) {
          bytes[i] = EXTREMES[random.nextInt(i < 6 ? 3 : EXTREMES.length)];
        }
        yield new BytesRef(bytes);
      }
      case UUIDS -> new BytesRef(new UUID(random.nextLong(), random.nextLong()).toString());
      case PADDED_NUMBERS ->
          new BytesRef(String.format(Locale.ROOT, "%020d", random.nextInt(2 * count)));
      case URLS ->
          new BytesRef(
              "https://"
                  + random.nextInt(3)
                  + ".example.org/catalogue/"
                  + random.nextInt(1 + count / 40)
                  + "/products/items/"
                  + random.nextInt(200));
      case AFFIXED -> affixed(random, count);
      case HUGE -> random.nextInt(count) < 60 ? huge(random) : WORDS.next(random, count);
    };
  }

  private static BytesRef affixed(Random random, int count) {
    // The keys of one family have the same affixes and alphabet.
    Random family = new Random(random.nextInt(1 + count / 100) * 0x9E3779B97F4A7C15L + count);
    BytesRefBuilder key = new BytesRefBuilder();
    int symbols = 2 << family.nextInt(8);
    int base = family.nextBoolean() ? 256 - symbols : family.nextInt(257 - symbols);
    appendAffix(key, family);
    for (int length = random.nextInt(20); length > 0; length--) {
      key.append((byte) (base + random.nextInt(symbols)));
    }
    appendAffix(key, family);
    return key.toBytesRef();
  }

  private static void appendAffix(BytesRefBuilder key, Random family) {
    byte[] bytes = new byte[family.nextInt(family.nextInt(4) == 0 ? 400 : 20)];
    family.nextBytes(bytes);
    key.append(bytes, 0, bytes.length);
  }

  private static BytesRef huge(Random random) {
    int shorter = random.nextBoolean() ? 0 : random.nextInt(IndexWriter.MAX_TERM_LENGTH);
    byte[] bytes = new byte[IndexWriter.MAX_TERM_LENGTH - shorter];
    Arrays.fill(bytes, (byte) 'd');
    bytes[bytes.length - 1] = (byte) random.nextInt(256);
    return new BytesRef(bytes);
  }
}

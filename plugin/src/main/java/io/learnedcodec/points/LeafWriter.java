// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.store.BitPacker;
import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.MathUtil;

/**
 * Writes the values of a leaf. Each distinct value is stored once, as a run. Each word is a column
 * of bit-packed differences from its minimum, divided by their greatest common divisor as in
 * Lucene's numeric doc values. Dates that are rounded to the minute therefore cost no more than
 * minutes. Most minimums are not stored, because the node's cell already holds them. If only a few
 * values repeat, they are stored again, which takes less space than storing where each run starts.
 *
 * <pre>
 * leaf    +-------+-------------+-----+-------------+---------------------------------+
 *         | runs  | column of   | ... | column of   | starts of runs 1, 2, ...        |
 *         | short | first word  |     | last word   | packed, if some run is longer   |
 *         +-------+-------------+-----+-------------+---------------------------------+
 *
 * column  +------------------------+------------+-------------------+--------------------+
 *         | header                 | base       | gcd               | an entry for a run |
 *         | byte: HAS_GCD, and     | the word's | a length byte and | packed, of the     |
 *         | a width of 0-57 or 64  | bytes      | as many bytes     | header's width     |
 *         +------------------------+------------+-------------------+--------------------+
 *
 * word of run i = base + gcd * (slope * i + entry[i]), unsigned and modulo 2^64
 * </pre>
 *
 * Runs are sorted by value. A start is an index within the leaf, in as many bits as the last index
 * needs. The base is omitted for the first word of an index dimension. An absent gcd is 1, and the
 * {@link #slope} is 0 if {@link #HAS_REPEATS} is set.
 */
final class LeafWriter {
  /** The most runs in a leaf. */
  static final int MAX_RUNS = NodeFormat.MAX_VISIBLE_LEAF;

  /** Set in a column's header byte if a gcd is stored. The other bits are the column's width. */
  static final int HAS_GCD = 0x80;

  /**
   * Set in a leaf's run count if repeated values are stored once for each point, so that every run
   * has length 1.
   */
  static final int HAS_REPEATS = 0x4000;

  private final PointShape shape;
  private final long[] scratch = new long[MAX_RUNS];
  private final BytesRefBuilder encoded = new BytesRefBuilder();
  private final BitPacker packer = new BitPacker(encoded);
  private final byte[] packed;

  LeafWriter(PointShape shape) {
    this.shape = shape;
    this.packed = new byte[shape.packedBytes()];
  }

  /** Returns an upper bound that holds even if every point is a leaf of its own. */
  static int maxBytesPerPoint(PointShape shape) {
    return Short.BYTES + Integer.BYTES + 2 * shape.words() + 3 * shape.packedBytes();
  }

  /** Estimates the size of a leaf, given a known common divisor for each word. */
  static int estimateBytes(PointShape shape, Cell leaf, long[] gcds) {
    boolean repeats = repeatsValues(shape, leaf);
    int entries = repeats ? leaf.size : leaf.runs();
    int bytes = Short.BYTES + (repeats ? 0 : runStartBytes(leaf));
    for (int word = 0; word < gcds.length; word++) {
      long span = leaf.max[word] - leaf.min[word];
      bytes += 1 + (shape.isBoundedByBox(word) ? 0 : shape.wordBytes(word));
      if (gcds[word] > 1) {
        bytes += 1 + BitPacker.bytesFor(gcds[word]);
        span /= gcds[word];
      }
      bytes +=
          BitPacker.byteCount(entries, BitPacker.width(span - (repeats ? 0 : rise(shape, leaf))));
    }
    return bytes;
  }

  /**
   * Returns the minimum increase from one run to the next, in multiples of the gcd. It is
   * subtracted before packing. Single-word values ascend strictly, so consecutive numbers take no
   * bits at all.
   */
  static int slope(PointShape shape) {
    return shape.words() == 1 ? 1 : 0;
  }

  private static int rise(PointShape shape, Cell leaf) {
    return slope(shape) * (leaf.runs() - 1);
  }

  private static boolean repeatsValues(PointShape shape, Cell leaf) {
    if (leaf.runs() == leaf.size || leaf.size >= 2 * leaf.runs() || leaf.size > MAX_RUNS) {
      return false;
    }
    int repeated = 0;
    int once = runStartBytes(leaf) * Byte.SIZE;
    for (int word = 0; word < shape.words(); word++) {
      long span = leaf.max[word] - leaf.min[word];
      repeated += leaf.size * BitPacker.width(span);
      once += leaf.runs() * BitPacker.width(span - rise(shape, leaf));
    }
    return repeated < once;
  }

  private static int runStartBytes(Cell leaf) {
    return leaf.runs() == leaf.size
        ? 0
        : BitPacker.byteCount(leaf.runs() - 1, BitPacker.width(leaf.size - 1));
  }

  /** The greatest common divisor of the distances from {@code min}, or 1 if there is none. */
  static long commonDivisor(long[] values, int from, int to, long min, long max) {
    if (max - min <= 0) {
      return 1; // All are equal, or they are too far apart for signed arithmetic.
    }
    long gcd = max - min;
    for (int i = from; i < to && gcd > 1; i++) {
      long remainder = (values[i] - min) % gcd;
      if (remainder != 0) {
        gcd = MathUtil.gcd(gcd, remainder);
      }
    }
    return gcd;
  }

  void write(DataOutput out, Runs runs, Cell leaf) throws IOException {
    boolean repeats = repeatsValues(shape, leaf);
    packer.add(repeats ? leaf.size | HAS_REPEATS : leaf.runs(), Short.SIZE);
    for (int word = 0; word < shape.words(); word++) {
      packColumn(word, runs, leaf, repeats);
    }
    if (leaf.runs() < leaf.size && !repeats) {
      int width = BitPacker.width(leaf.size - 1);
      int start = 0;
      for (int i = 0; i < leaf.runs() - 1; i++) {
        start += runs.length(leaf.from + i);
        packer.add(start, width);
      }
    }
    packer.flushTo(out);
  }

  private void packColumn(int word, Runs runs, Cell leaf, boolean repeats) {
    long[] values = runs.column(word);
    int entries = repeats ? leaf.size : leaf.runs();
    long slope = repeats ? 0 : slope(shape);
    long rise = slope * (entries - 1);
    long min = leaf.min[word];
    long span = leaf.max[word] - min;
    long gcd = commonDivisor(values, leaf.from, leaf.to, min, leaf.max[word]);
    int plainWidth = BitPacker.width(span - rise);
    int dividedWidth = BitPacker.width(span / gcd - rise);
    boolean hasGcd =
        entries * (plainWidth - dividedWidth) > (1 + BitPacker.bytesFor(gcd)) * Byte.SIZE;
    int width = hasGcd ? dividedWidth : plainWidth;

    packer.add(hasGcd ? width | HAS_GCD : width, Byte.SIZE);
    if (!shape.isBoundedByBox(word)) {
      shape.setWord(packed, word, min);
      encoded.append(packed, shape.wordOffset(word), shape.wordBytes(word));
    }
    if (hasGcd) {
      packer.add(BitPacker.bytesFor(gcd), Byte.SIZE);
      packer.add(gcd, BitPacker.bytesFor(gcd) * Byte.SIZE);
    }
    for (int run = leaf.from, i = 0; run < leaf.to; run++) {
      long distance = values[run] - min;
      long entry = (hasGcd ? distance / gcd : distance) - slope * i;
      for (int copies = repeats ? runs.length(run) : 1; copies > 0; copies--) {
        scratch[i++] = entry;
      }
    }
    packer.addColumn(scratch, entries, width);
  }
}

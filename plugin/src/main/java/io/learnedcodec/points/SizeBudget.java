// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.util.Arrays;

/**
 * The bytes that a tree may take. The yardstick is an estimate of what Lucene's own format would
 * take for the same points, as blocks of 512 with whole bytes for each value and doc id. Packing
 * bits leaves room below it, and that room and a margin are spent on more cuts.
 */
final class SizeBudget {
  private static final double MARGIN = 1.2;

  /** What a block of the yardstick takes for its count, flags and index entry. */
  private static final int BLOCK_OVERHEAD = 8;

  private final PointShape shape;

  /** Starts with enough for a tiny field to have a few cuts. */
  private double bytes = 256;

  SizeBudget(PointShape shape) {
    this.shape = shape;
  }

  /** Earns the allowance for the points of {@code cell}, less what their doc ids will take. */
  void earn(Runs runs, Cell cell) {
    DocStats docs = new DocStats();
    int firstRun = cell.from;
    for (int run = cell.from; run < cell.to; run++) {
      if (docs.count() == 0) {
        firstRun = run;
      }
      for (int i = runs.start(run), end = i + runs.length(run); i < end; i++) {
        docs.add(runs.doc(i));
        if (docs.count() == DocBlock.SIZE) {
          earnBlock(runs, firstRun, run + 1, docs);
          docs = new DocStats();
          firstRun = run;
        }
      }
    }
    if (docs.count() > 0) {
      earnBlock(runs, firstRun, cell.to, docs);
    }
  }

  void spend(int spent) {
    bytes -= spent;
  }

  boolean allows(int wanted) {
    return bytes >= wanted;
  }

  private void earnBlock(Runs runs, int from, int to, DocStats docs) {
    double part = (double) docs.count() / DocBlock.SIZE;
    double packed = docs.count() * BitPacking.width(docs.span()) / (double) Byte.SIZE;
    double ours;
    double yardstick;
    if (docs.encoding() == DocBlock.PACKED) {
      int greatest = docs.min() + docs.span();
      ours = packed;
      yardstick = docs.count() * (docs.span() < 0xFFFF ? 2 : greatest <= 0xFFFFFF ? 3 : 4);
    } else {
      yardstick = docs.encoding() == DocBlock.BIT_SET ? docs.span() / 8.0 + Long.BYTES : 2;
      // Further cuts on other dimensions will shuffle the ids.
      ours = shape.numIndexDims() > 1 && to - from > 1 ? packed : yardstick;
    }
    yardstick += valueBytes(runs, from, to, docs.count(), part);
    bytes += MARGIN * yardstick - ours - part * DocBlock.ENTRY_BYTES;
  }

  /** After the common prefixes, either runs of values or runs of one leading byte are stored. */
  private double valueBytes(Runs runs, int from, int to, int size, double part) {
    long[] min = new long[shape.words()];
    long[] max = new long[min.length];
    runs.bounds(from, to, min, max);
    int suffixBytes = 0;
    int leadingBytes = Integer.MAX_VALUE;
    for (int dim = 0; dim < shape.numDims(); dim++) {
      int word = shape.axisWord(dim, min, max);
      int differing = BitPacking.byteCount(1, BitPacking.width(min[word] ^ max[word]));
      if (differing > 0) {
        boolean hasLowWord = shape.wordsPerDim() == 2 && !shape.isLowWord(word);
        suffixBytes += differing + (hasLowWord ? shape.wordBytes(word + 1) : 0);
        leadingBytes =
            Math.min(leadingBytes, distinctBytes(runs.column(word), from, to, differing));
      }
    }
    int boxBytes =
        shape.numIndexDims() > 1 ? suffixBytes * shape.numIndexDims() / shape.numDims() : 0;
    double header = part * (BLOCK_OVERHEAD + shape.packedBytes() - suffixBytes + 2 * boxBytes);
    if (suffixBytes == 0) {
      return header;
    }
    return header
        + Math.min((to - from) * (suffixBytes + 1), size * (suffixBytes - 1) + 2 * leadingBytes);
  }

  /** How many values the {@code place}th byte from the right takes. */
  private static int distinctBytes(long[] values, int from, int to, int place) {
    long[] seen = new long[4];
    for (int i = from; i < to; i++) {
      int value = (int) (values[i] >>> ((place - 1) * Byte.SIZE)) & 0xFF;
      seen[value >>> 6] |= 1L << value;
    }
    return Arrays.stream(seen).mapToInt(Long::bitCount).sum();
  }
}

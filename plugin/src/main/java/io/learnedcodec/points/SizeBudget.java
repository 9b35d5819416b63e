// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.compat.LuceneApi;
import io.learnedcodec.store.BitPacker;
import java.util.Arrays;

/**
 * Limits the size of a tree, relative to an estimate of what Lucene's BKD format would take for the
 * same points. That format uses leaves of 512 points, whole bytes for values, and a few fixed
 * widths for doc ids. Bit packing takes less, and the difference plus a margin is spent on further
 * splits.
 */
final class SizeBudget {
  private static final double MARGIN = 1.2;

  /**
   * The limit for a tree and its range sets together. The tree gives up part of its own margin to
   * make room for them.
   */
  private static final double MARGIN_WITH_SETS = 1.36;

  /** The bytes that a BKD leaf takes for its count, flags and index entry. */
  private static final int BLOCK_OVERHEAD = 8;

  private final PointShape shape;
  private final QueryMass queryMass;

  /** The bytes that are left. The initial value allows a tiny field a few splits. */
  private double bytes = 256;

  private double totalBkdBytes;

  SizeBudget(PointShape shape, QueryMass queryMass) {
    this.shape = shape;
    this.queryMass = queryMass;
  }

  /**
   * Returns the space that a rewrite is sure to have for range sets, in a field of this size whose
   * ids are packed.
   */
  static long minRangeSetBytes(long treeBytes) {
    return (long) ((MARGIN_WITH_SETS - 1) * treeBytes / MARGIN);
  }

  /** Returns the size limit for all points so far, including their range sets. */
  long limitWithSets() {
    return (long) (MARGIN_WITH_SETS * totalBkdBytes);
  }

  /**
   * Adds the allowance for the points of {@code cell} to the budget, less the space that their doc
   * ids will take.
   */
  void credit(Runs runs, Cell cell) {
    DocStats docs = new DocStats();
    int firstRun = cell.from;
    for (int run = cell.from; run < cell.to; run++) {
      if (docs.count() == 0) {
        firstRun = run;
      }
      for (int i = runs.start(run), end = i + runs.length(run); i < end; i++) {
        docs.add(runs.doc(i));
        if (docs.count() == DocBlock.SIZE) {
          creditBlock(runs, firstRun, run + 1, docs);
          docs = new DocStats();
          firstRun = run;
        }
      }
    }
    if (docs.count() > 0) {
      creditBlock(runs, firstRun, cell.to, docs);
    }
  }

  void spend(int spent) {
    bytes -= spent;
  }

  boolean allows(int wanted) {
    return bytes >= wanted;
  }

  private void creditBlock(Runs runs, int from, int to, DocStats docs) {
    long[] min = new long[shape.words()];
    long[] max = new long[min.length];
    runs.bounds(from, to, min, max);
    // BKD omits each dimension's common prefix, and sorts a leaf on the dimension whose next byte
    // has the fewest distinct values.
    int suffixBytes = 0;
    int sortedDim = 0;
    int fewest = Integer.MAX_VALUE;
    for (int dim = 0; dim < shape.numDims(); dim++) {
      int word = shape.axisWord(dim, min, max);
      int differing = BitPacker.bytesFor(min[word] ^ max[word]);
      if (differing > 0) {
        suffixBytes += differing + shape.bytesAfter(word);
        int distinct = distinctBytes(runs.column(word), from, to, differing);
        sortedDim = distinct < fewest ? dim : sortedDim;
        fewest = Math.min(fewest, distinct);
      }
    }
    int size = docs.count();
    double part = (double) size / DocBlock.SIZE;
    int dims = shape.numIndexDims();
    int boxBytes = dims == 1 ? 0 : 2 * suffixBytes * dims / shape.numDims();
    double bkdBytes = part * (BLOCK_OVERHEAD + shape.packedBytes() - suffixBytes + boxBytes);
    if (suffixBytes > 0) {
      // BKD run-length encodes either whole values or that byte, whichever is smaller.
      bkdBytes += Math.min((to - from) * (suffixBytes + 1), size * (suffixBytes - 1) + 2 * fewest);
    }

    boolean inOrder = docs.encoding() != DocBlock.PACKED;
    double inOrderBytes = docs.encoding() == DocBlock.BIT_SET ? docs.span() / 8.0 + Long.BYTES : 2;
    double idBytes = docs.span() < 0xFFFF ? 2 : LuceneApi.bkdIdBytes(docs.min() + docs.span());
    bkdBytes += inOrder && (dims == 1 || sortedDim == 0) ? inOrderBytes : size * idBytes;
    // With several dimensions, further splits will reorder our doc ids.
    boolean staysInOrder = inOrder && (dims == 1 || suffixBytes == 0);
    double ours = staysInOrder ? inOrderBytes : size * BitPacker.width(docs.span()) / 8.0;
    // Assume that a range set spans about as many documents as this block of ids does.
    double forSets = queryMass.intervals().setBytes(docs.span()) * size / queryMass.points();
    double allowance = Math.max(bkdBytes, MARGIN_WITH_SETS * bkdBytes - forSets);
    totalBkdBytes += bkdBytes;
    bytes += Math.min(MARGIN * bkdBytes, allowance) - ours - part * DocBlock.ENTRY_BYTES;
  }

  /** Returns the number of distinct values of the {@code place}th byte from the right. */
  private static int distinctBytes(long[] values, int from, int to, int place) {
    long[] seen = new long[4];
    for (int i = from; i < to; i++) {
      int value = (int) (values[i] >>> ((place - 1) * Byte.SIZE)) & 0xFF;
      seen[value >>> 6] |= 1L << value;
    }
    return Arrays.stream(seen).mapToInt(Long::bitCount).sum();
  }
}

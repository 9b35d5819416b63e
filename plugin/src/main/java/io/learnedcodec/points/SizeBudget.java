// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.compat.LuceneApi;
import io.learnedcodec.store.BitPacker;
import java.util.Arrays;

/**
 * The bytes that a tree may take. The yardstick is an estimate of what Lucene's own format would
 * take for the same points, as blocks of 512 with whole bytes for each value and a few fixed widths
 * for doc ids. Packing bits leaves room below it, and that room and a margin are spent on more
 * cuts.
 */
final class SizeBudget {
  private static final double MARGIN = 1.2;

  /** The margin of a tree and its bit sets together. For them the tree gives up some of its own. */
  private static final double MARGIN_WITH_SETS = 1.36;

  /** What a block of the yardstick takes for its count, flags and index entry. */
  private static final int BLOCK_OVERHEAD = 8;

  private final PointShape shape;
  private final Demand demand;

  /** Starts with enough for a tiny field to have a few cuts. */
  private double bytes = 256;

  private double yardsticks;

  SizeBudget(PointShape shape, Demand demand) {
    this.shape = shape;
    this.demand = demand;
  }

  /** The bytes that a rewrite will find for sets, in a field of packed ids that has this size. */
  static long sureRoom(long treeBytes) {
    return (long) ((MARGIN_WITH_SETS - 1) * treeBytes / MARGIN);
  }

  /** The most bytes for all the points so far, their bit sets included. */
  long limitWithSets() {
    return (long) (MARGIN_WITH_SETS * yardsticks);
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
    long[] min = new long[shape.words()];
    long[] max = new long[min.length];
    runs.bounds(from, to, min, max);
    // The yardstick drops each dimension's common prefix, and sorts the block on the dimension
    // whose next byte takes the fewest values.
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
    double yardstick = part * (BLOCK_OVERHEAD + shape.packedBytes() - suffixBytes + boxBytes);
    if (suffixBytes > 0) {
      // It then stores runs of whole values, or runs of that byte.
      yardstick += Math.min((to - from) * (suffixBytes + 1), size * (suffixBytes - 1) + 2 * fewest);
    }

    boolean inOrder = docs.encoding() != DocBlock.PACKED;
    double inOrderBytes = docs.encoding() == DocBlock.BIT_SET ? docs.span() / 8.0 + Long.BYTES : 2;
    double idBytes = docs.span() < 0xFFFF ? 2 : LuceneApi.bkdIdBytes(docs.min() + docs.span());
    yardstick += inOrder && (dims == 1 || sortedDim == 0) ? inOrderBytes : size * idBytes;
    // Cuts on another dimension will shuffle our ids.
    boolean staysInOrder = inOrder && (dims == 1 || suffixBytes == 0);
    double ours = staysInOrder ? inOrderBytes : size * BitPacker.width(docs.span()) / 8.0;
    // A set spans about as many documents as a block of its ids does.
    double forSets = demand.zones().setBytes(docs.span()) * size / demand.points();
    double allowance = Math.max(yardstick, MARGIN_WITH_SETS * yardstick - forSets);
    yardsticks += yardstick;
    bytes += Math.min(MARGIN * yardstick, allowance) - ours - part * DocBlock.ENTRY_BYTES;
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

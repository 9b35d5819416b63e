// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

/**
 * Groups points into runs: the distinct values, each with its doc ids in ascending order. Runs are
 * sorted initially and partitioning is stable, so the runs of every cell stay sorted and a value is
 * never divided between two cells.
 */
final class Runs {
  private final int words;
  private final boolean oneAxis;

  /**
   * One column for each word, followed by one that packs each run's start in {@link #docs} and its
   * length.
   */
  private final long[][] columns;

  private final int[] docs;
  private final int count;
  private final long[] spare;

  Runs(PointShape shape, PointBuffer points) {
    this.words = shape.words();
    this.oneAxis = shape.numIndexDims() == 1;
    long[][] source = points.columns();
    int[] order = KeySorter.order(points.size(), source);
    this.columns = new long[words + 1][order.length];
    this.docs = new int[order.length];
    for (int word = 0; word < words; word++) {
      for (int i = 0; i < order.length; i++) {
        columns[word][i] = source[word][order[i]];
      }
    }
    for (int i = 0; i < order.length; i++) {
      docs[i] = (int) source[words][order[i]];
    }
    this.count = collapse();
    this.spare = new long[oneAxis ? 0 : count];
  }

  private int collapse() {
    int run = 0;
    columns[words][0] = 1;
    for (int i = 1; i < docs.length; i++) {
      boolean same = true;
      for (int word = 0; word < words; word++) {
        same &= columns[word][i] == columns[word][run];
      }
      if (!same) {
        run++;
        for (int word = 0; word < words; word++) {
          columns[word][run] = columns[word][i];
        }
        columns[words][run] = (long) i << Integer.SIZE;
      }
      columns[words][run]++;
    }
    return run + 1;
  }

  int count() {
    return count;
  }

  long[] column(int word) {
    return columns[word];
  }

  /** The index for {@link #doc} of the first point of {@code run}. */
  int start(int run) {
    return (int) (columns[words][run] >>> Integer.SIZE);
  }

  int length(int run) {
    return (int) columns[words][run];
  }

  int doc(int index) {
    return docs[index];
  }

  /** The number of points in runs {@code [from, to)}. */
  int size(int from, int to) {
    if (oneAxis) {
      return start(to - 1) + length(to - 1) - start(from);
    }
    int size = 0;
    for (int run = from; run < to; run++) {
      size += length(run);
    }
    return size;
  }

  /** Finds each word's least and greatest value in runs {@code [from, to)}. */
  void bounds(int from, int to, long[] min, long[] max) {
    min[0] = columns[0][from];
    max[0] = columns[0][to - 1];
    for (int word = 1; word < words; word++) {
      long[] values = columns[word];
      long least = values[from];
      long greatest = least;
      for (int run = from + 1; run < to; run++) {
        least = Math.min(least, values[run]);
        greatest = Math.max(greatest, values[run]);
      }
      min[word] = least;
      max[word] = greatest;
    }
  }

  /** Returns the index words of {@code count} evenly spaced points of {@code cell}. */
  long[][] sample(Cell cell, int indexWords, int count) {
    long[][] sample = new long[indexWords][count];
    int run = cell.from;
    int passed = length(run);
    for (int i = 0; i < count; i++) {
      int point = (int) ((2L * i + 1) * cell.size / (2L * count));
      if (cell.size == cell.runs()) {
        run = cell.from + point;
      } else if (oneAxis) {
        run = runOf(start(cell.from) + point, run, cell.to - 1);
      } else {
        while (passed <= point) {
          passed += length(++run);
        }
      }
      for (int word = 0; word < indexWords; word++) {
        sample[word][i] = columns[word][run];
      }
    }
    return sample;
  }

  /**
   * Returns the run in {@code [first, last]} that holds a point. This is valid only if runs have
   * never been reordered, as with one dimension.
   */
  private int runOf(int index, int first, int last) {
    while (first < last) {
      int probe = (first + last + 1) >>> 1;
      if (start(probe) <= index) {
        first = probe;
      } else {
        last = probe - 1;
      }
    }
    return first;
  }

  /**
   * Returns the run index that best halves the points of {@code cell} without reordering its runs.
   */
  int middle(Cell cell) {
    int run = cell.from;
    int before = 0;
    if (oneAxis) {
      run = runOf(start(cell.from) + cell.size / 2, cell.from, cell.to - 1);
      before = start(run) - start(cell.from);
    } else {
      for (; before + length(run) <= cell.size / 2; run++) {
        before += length(run);
      }
    }
    // The middle point lies in this run, which goes to whichever side is lighter without it.
    return 2L * before + length(run) < cell.size || run == cell.from ? run + 1 : run;
  }

  /**
   * Moves the runs of {@code cell} whose {@code word} is at most {@code value} before the others,
   * and returns where the others start. The word must be its dimension's axis in that cell.
   */
  int partition(Cell cell, int word, long value) {
    long[] keys = columns[word];
    if (oneAxis || word == 0) {
      int low = cell.from;
      for (int high = cell.to; low < high; ) {
        int probe = (low + high) >>> 1;
        if (keys[probe] <= value) {
          low = probe + 1;
        } else {
          high = probe;
        }
      }
      return low;
    }
    for (long[] column : columns) {
      if (column != keys) {
        partition(column, keys, value, cell.from, cell.to);
      }
    }
    return partition(keys, keys, value, cell.from, cell.to);
  }

  /**
   * Writes each entry to both sides and advances only one of them, because a branch here would be
   * unpredictable.
   */
  private int partition(long[] column, long[] keys, long value, int from, int to) {
    int left = from;
    for (int i = from; i < to; i++) {
      int goesLeft = keys[i] <= value ? 1 : 0;
      long entry = column[i];
      spare[i - left] = entry;
      column[left] = entry;
      left += goesLeft;
    }
    System.arraycopy(spare, 0, column, left, to - left);
    return left;
  }
}

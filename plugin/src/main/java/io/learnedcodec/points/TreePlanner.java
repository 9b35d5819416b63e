// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.points.MassSplit.Split;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Plans the tree for points that are on the heap, in two phases.
 *
 * <ol>
 *   <li>Split every cell until it is small enough to be a leaf.
 *   <li>While the {@link SizeBudget} lasts, greedily split the leaf for which that saves the most
 *       expected scanning.
 * </ol>
 *
 * <p>Frequently queried points and ranges thus get leaves of their own, which need no scan, while
 * leaves that are never queried stay large. A cell is split by {@link SplitChooser} if enough mass
 * crosses it, and otherwise at its median.
 */
final class TreePlanner {
  /**
   * Once a cell is this many levels deeper than in a balanced tree, splits ignore the profile. That
   * keeps the depth in O(log n).
   */
  static final int MAX_EXTRA_DEPTH = 16;

  /**
   * The most runs in a large leaf. It is low because {@link LargeLeafCursor} scans them at each
   * step.
   */
  private static final int MAX_RUNS_IN_LARGE_LEAF = 64;

  /**
   * A cell is split at its median unless its boxes have more than this share of its uniform mass.
   */
  private static final double MIN_BOX_MASS_SHARE = 0.1;

  /**
   * This many repeats of a value cost as much as one comparison. Most visitors handle a run at
   * once, but those that count visit each point.
   */
  private static final int REPEATS_PER_VALUE = 8;

  private static final int SAMPLE_SIZE = 16;

  /** A cell that has no children yet, and the expected cost that splitting it would save. */
  private record Leaf(Cell cell, SplitHistory history, CrossingBoxes boxes, double saving)
      implements Comparable<Leaf> {
    @Override
    public int compareTo(Leaf other) {
      return Double.compare(other.saving, saving);
    }
  }

  private final PointShape shape;
  private final QueryMass queryMass;
  private final SplitChooser chooser;
  private final SizeBudget budget;
  private final int bytesPerSplit;
  private final Runs runs;
  private final MedianSplit median = new MedianSplit();
  private final long[] gcds;

  TreePlanner(
      PointShape shape, QueryMass queryMass, SizeBudget budget, int bytesPerSplit, Runs runs) {
    this.shape = shape;
    this.queryMass = queryMass;
    this.chooser = new SplitChooser(shape, queryMass);
    this.budget = budget;
    this.bytesPerSplit = bytesPerSplit;
    this.runs = runs;
    this.gcds = new long[shape.words()];
  }

  /** Reorders the runs, and returns the root of the tree over them. */
  Cell plan(SplitHistory history) {
    Cell root = new Cell(shape, runs, 0, runs.count());
    for (int word = 0; word < gcds.length; word++) {
      gcds[word] =
          LeafWriter.commonDivisor(runs.column(word), 0, root.to, root.min[word], root.max[word]);
    }
    List<Leaf> leaves = new ArrayList<>();
    splitToLeafSize(leaf(root, history, CrossingBoxes.of(queryMass, root.min, root.max)), leaves);

    // With one dimension, the order of the points is final and the same as in BKD, so the
    // estimate can cover the whole cell. Otherwise it is made leaf by leaf.
    if (shape.numIndexDims() == 1) {
      budget.credit(runs, root);
    } else {
      leaves.forEach(leaf -> budget.credit(runs, leaf.cell));
    }
    budget.spend(bytesPerSplit * leaves.size());
    leaves.forEach(leaf -> budget.spend(bytes(leaf)));

    leaves.removeIf(leaf -> leaf.saving <= 0);
    PriorityQueue<Leaf> queue = new PriorityQueue<>(leaves);
    while (!queue.isEmpty() && budget.allows(bytesPerSplit)) {
      Leaf parent = queue.remove();
      budget.spend(bytesPerSplit - bytes(parent));
      for (Leaf child : split(parent)) {
        budget.spend(bytes(child));
        if (child.saving > 0) {
          queue.add(child);
        }
      }
    }
    return root;
  }

  private void splitToLeafSize(Leaf leaf, List<Leaf> leaves) {
    Cell cell = leaf.cell;
    boolean small = cell.size <= LeafWriter.MAX_RUNS || cell.runs() <= MAX_RUNS_IN_LARGE_LEAF;
    if (small && !spansRegions(cell)) {
      leaves.add(leaf);
    } else {
      for (Leaf child : split(leaf)) {
        splitToLeafSize(child, leaves);
      }
    }
  }

  private boolean spansRegions(Cell cell) {
    return queryMass.intervals().region(cell.min[0]) != queryMass.intervals().region(cell.max[0]);
  }

  private int bytes(Leaf leaf) {
    return LeafWriter.estimateBytes(shape, leaf.cell, gcds);
  }

  private Leaf leaf(Cell cell, SplitHistory history, CrossingBoxes boxes) {
    double saving = 0;
    if (cell.runs() > 1) {
      int work = cell.runs() + (cell.size - cell.runs()) / REPEATS_PER_VALUE;
      saving = queryMass.uniformMass(cell.size) * StepCost.savedByHalving(work);
      if (mayGoDeeper(cell, history)) {
        // Splitting at a box's faces can save it the whole scan, but that takes about two splits,
        // so count half.
        saving += boxes.totalMass() * StepCost.scan(work) / 2;
      }
    }
    return new Leaf(cell, history, boxes, saving);
  }

  private boolean mayGoDeeper(Cell cell, SplitHistory history) {
    return history.extraDepth(cell.size, queryMass.points()) < MAX_EXTRA_DEPTH;
  }

  private List<Leaf> split(Leaf parent) {
    Cell cell = parent.cell;
    int word = chooser.preferredWord(cell.min, cell.max, parent.history);
    int middle;
    if (word >= 0
        && parent.boxes.totalMass() > MIN_BOX_MASS_SHARE * queryMass.uniformMass(cell.size)
        && mayGoDeeper(cell, parent.history)) {
      long[][] sample = runs.sample(cell, shape.indexWords(), Math.min(SAMPLE_SIZE, cell.runs()));
      Split split = chooser.choose(cell.min, cell.max, word, parent.boxes, sample, cell.size);
      word = split.axis();
      middle = runs.partition(cell, word, split.value());
    } else if (word < 0 || shape.numIndexDims() == 1) {
      middle = runs.middle(cell);
    } else {
      middle = runs.partition(cell, word, median.find(runs, cell, word));
    }
    if (spansRegions(cell)) {
      long value =
          queryMass.intervals().alignSplit(runs.column(0)[middle - 1], cell.min[0], cell.max[0]);
      middle = runs.partition(cell, 0, value);
    }
    Cell left = new Cell(shape, runs, cell.from, middle);
    Cell right = new Cell(shape, runs, middle, cell.to);
    cell.left = left;
    cell.right = right;
    SplitHistory history = parent.history.after(Math.max(0, word) / shape.wordsPerDim());
    CrossingBoxes.Sides sides = parent.boxes.divide(queryMass, left, right);
    return List.of(leaf(left, history, sides.left()), leaf(right, history, sides.right()));
  }
}

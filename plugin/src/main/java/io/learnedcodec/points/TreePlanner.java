// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.points.MassSplit.Cut;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Decides the tree over points that are in heap. It first cuts until every cell is small enough to
 * be a leaf. Then, while the {@link SizeBudget} lasts, it cuts whichever leaf wastes the most
 * expected time on scanning. So hot points and ranges end up as leaves of their own, which need no
 * scan, and leaves that nothing asks for stay large.
 */
final class TreePlanner {
  /** Past this many levels below where a balanced tree would be, cuts ignore the profile. */
  static final int MAX_DETOUR = 16;

  /**
   * A leaf of many points may have this many runs, as {@link RunCursor} scans them at each step.
   */
  private static final int MAX_RUNS_IN_LARGE_LEAF = 64;

  /** Boxes with less than this part of a cell's even mass are not worth an uneven cut. */
  private static final double MIN_SWAY = 0.1;

  /** Most visitors pass over a run at once. Those that count take its points one by one. */
  private static final int REPEATS_PER_VALUE = 8;

  private static final int SAMPLE_SIZE = 16;

  /** A cell that has no children yet, and the expected cost that cutting it would save. */
  private record Leaf(Cell cell, Lineage lineage, Crossing boxes, double waste)
      implements Comparable<Leaf> {
    @Override
    public int compareTo(Leaf other) {
      return Double.compare(other.waste, waste);
    }
  }

  private final PointShape shape;
  private final Demand demand;
  private final CutChooser chooser;
  private final SizeBudget budget;
  private final int bytesPerCut;
  private final Runs runs;
  private final MedianSplit median = new MedianSplit();
  private final long[] strides;

  TreePlanner(PointShape shape, Demand demand, SizeBudget budget, int bytesPerCut, Runs runs) {
    this.shape = shape;
    this.demand = demand;
    this.chooser = new CutChooser(shape, demand);
    this.budget = budget;
    this.bytesPerCut = bytesPerCut;
    this.runs = runs;
    this.strides = new long[shape.words()];
  }

  /** Reorders the runs, and returns the root of the tree over them. */
  Cell plan(Lineage lineage) {
    Cell root = new Cell(shape, runs, 0, runs.count());
    for (int word = 0; word < strides.length; word++) {
      strides[word] =
          LeafWriter.commonStride(runs.column(word), 0, root.to, root.min[word], root.max[word]);
    }
    List<Leaf> leaves = new ArrayList<>();
    cutToLeafSize(leaf(root, lineage, Crossing.of(demand, root.min, root.max)), leaves);

    // Only with one dimension is the order of the points final, and so the same as the yardstick's.
    if (shape.numIndexDims() == 1) {
      budget.earn(runs, root);
    } else {
      leaves.forEach(leaf -> budget.earn(runs, leaf.cell));
    }
    budget.spend(bytesPerCut * leaves.size());
    leaves.forEach(leaf -> budget.spend(bytes(leaf)));

    leaves.removeIf(leaf -> leaf.waste <= 0);
    PriorityQueue<Leaf> queue = new PriorityQueue<>(leaves);
    while (!queue.isEmpty() && budget.allows(bytesPerCut)) {
      Leaf parent = queue.remove();
      budget.spend(bytesPerCut - bytes(parent));
      for (Leaf child : cut(parent)) {
        budget.spend(bytes(child));
        if (child.waste > 0) {
          queue.add(child);
        }
      }
    }
    return root;
  }

  private void cutToLeafSize(Leaf leaf, List<Leaf> leaves) {
    Cell cell = leaf.cell;
    boolean small = cell.size <= LeafWriter.MAX_RUNS || cell.runs() <= MAX_RUNS_IN_LARGE_LEAF;
    if (small && !spansRegions(cell)) {
      leaves.add(leaf);
    } else {
      for (Leaf child : cut(leaf)) {
        cutToLeafSize(child, leaves);
      }
    }
  }

  private boolean spansRegions(Cell cell) {
    return demand.zones().region(cell.min[0]) != demand.zones().region(cell.max[0]);
  }

  private int bytes(Leaf leaf) {
    return LeafWriter.estimateBytes(shape, leaf.cell, strides);
  }

  private Leaf leaf(Cell cell, Lineage lineage, Crossing boxes) {
    double waste = 0;
    if (cell.runs() > 1) {
      int work = cell.runs() + (cell.size - cell.runs()) / REPEATS_PER_VALUE;
      waste = demand.evenMass(cell.size) * StepCost.savedByHalving(work);
      if (mayDetour(cell, lineage)) {
        // Cuts at a box's faces can spare it the whole scan, but that takes two or so.
        waste += boxes.totalMass() * StepCost.scan(work) / 2;
      }
    }
    return new Leaf(cell, lineage, boxes, waste);
  }

  private boolean mayDetour(Cell cell, Lineage lineage) {
    return lineage.detour(cell.size, demand.points()) < MAX_DETOUR;
  }

  private List<Leaf> cut(Leaf parent) {
    Cell cell = parent.cell;
    int word = chooser.preferredWord(cell.min, cell.max, parent.lineage);
    int middle;
    if (word >= 0
        && parent.boxes.totalMass() > MIN_SWAY * demand.evenMass(cell.size)
        && mayDetour(cell, parent.lineage)) {
      long[][] sample = runs.sample(cell, shape.indexWords(), Math.min(SAMPLE_SIZE, cell.runs()));
      Cut cut = chooser.choose(cell.min, cell.max, word, parent.boxes, sample, cell.size);
      word = cut.axis();
      middle = runs.partition(cell, word, cut.value());
    } else if (word < 0 || shape.numIndexDims() == 1) {
      middle = runs.middle(cell);
    } else {
      middle = runs.partition(cell, word, median.find(runs, cell, word));
    }
    if (spansRegions(cell)) {
      long value = demand.zones().steer(runs.column(0)[middle - 1], cell.min[0], cell.max[0]);
      middle = runs.partition(cell, 0, value);
    }
    Cell left = new Cell(shape, runs, cell.from, middle);
    Cell right = new Cell(shape, runs, middle, cell.to);
    cell.left = left;
    cell.right = right;
    Lineage lineage = parent.lineage.after(Math.max(0, word) / shape.wordsPerDim());
    Crossing.Sides sides = parent.boxes.divide(demand, left, right);
    return List.of(leaf(left, lineage, sides.left()), leaf(right, lineage, sides.right()));
  }
}

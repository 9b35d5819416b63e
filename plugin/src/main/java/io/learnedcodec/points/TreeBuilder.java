// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.points.MassSplit.Split;
import io.learnedcodec.points.TreeWriter.Subtree;
import io.learnedcodec.points.sets.RangeSetPlan;
import io.learnedcodec.store.BitPacker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds one field's tree from any number of points, with at most one buffer of them on the heap.
 * Unsorted points are partitioned on disk until each part fits in the buffer. Sorted points need no
 * partitioning: each full buffer becomes a subtree, and the subtrees are joined into a tree that is
 * balanced by mass.
 */
final class TreeBuilder {
  /**
   * Each split on disk rewrites all its points, so the profile may add fewer levels there than on
   * the heap.
   */
  private static final int MAX_SPILLED_EXTRA_DEPTH = TreePlanner.MAX_EXTRA_DEPTH / 3;

  /** A subtree that waits to be joined with its neighbours. */
  private record Part(Subtree tree, double mass) {}

  private final PointShape shape;
  private final QueryMass queryMass;
  private final TreeWriter writer;
  private final PointBuffer buffer;
  private final SizeBudget budget;
  private final SplitChooser chooser;

  TreeBuilder(PointShape shape, QueryMass queryMass, TreeWriter writer, PointBuffer buffer) {
    this.shape = shape;
    this.queryMass = queryMass;
    this.writer = writer;
    this.buffer = buffer;
    this.budget = new SizeBudget(shape, queryMass);
    this.chooser = new SplitChooser(shape, queryMass);
  }

  /** How many points can be sorted and planned in {@code heapBytes}. */
  static int bufferCapacity(PointShape shape, long heapBytes) {
    // Each word is stored twice, in the buffer and in its run. The 64 bytes are for doc ids, the
    // sorter and the cells.
    return (int) Math.max(2, heapBytes / (2L * Long.BYTES * shape.words() + 64));
  }

  /** Ends the field whose tree has this root. */
  FieldMeta finish(Subtree root) throws IOException {
    return writer.finish(root, budget.limitWithSets());
  }

  /** The tree over what the buffer holds now. */
  Subtree fromBuffer() throws IOException {
    return writeBuffer(SplitHistory.ROOT).tree;
  }

  private Part writeBuffer(SplitHistory history) throws IOException {
    Runs runs = new Runs(shape, buffer);
    buffer.clear();
    Cell root =
        new TreePlanner(shape, queryMass, budget, writer.bytesPerSplit(), runs).plan(history);
    double mass =
        queryMass.uniformMass(root.size)
            + CrossingBoxes.of(queryMass, root.min, root.max).totalMass();
    return new Part(writer.write(runs, root), mass);
  }

  /** The tree over the points of {@code file}, which it consumes. */
  Subtree fromFile(SpillFile file, IOSupplier<SpillFile> files, SplitHistory history)
      throws IOException {
    Split split = file.size() <= buffer.capacity() ? null : split(file, history);
    if (split == null) {
      // The points fit in the buffer, or they are all the same row and therefore sorted.
      return Objects.requireNonNull(fromBatches(file::drainTo, history, RangeSetPlan.NONE));
    }
    try (SpillFile left = files.get();
        SpillFile right = files.get()) {
      long value =
          split.axis() == 0
              ? queryMass.intervals().alignSplit(split.value(), file.min()[0], file.max()[0])
              : split.value();
      file.drainTo(row -> (row[split.axis()] <= value ? left : right).accept(row));
      left.finish();
      right.finish();
      SplitHistory below =
          history.after(split.axis() < shape.indexWords() ? split.axis() / shape.wordsPerDim() : 0);
      return writer.join(fromFile(left, files, below), fromFile(right, files, below));
    }
  }

  private @Nullable Split split(SpillFile file, SplitHistory history) {
    long[] min = file.min();
    long[] max = file.max();
    int word = chooser.preferredWord(min, max, history);
    if (word >= 0
        && history.extraDepth(file.size(), queryMass.points()) < MAX_SPILLED_EXTRA_DEPTH) {
      CrossingBoxes boxes = CrossingBoxes.of(queryMass, min, max);
      return chooser.choose(min, max, word, boxes, file.sample(), file.size());
    }
    // If all index dimensions are equal, split on the data dimensions and then on the doc id,
    // which keeps ties in order.
    for (int column = shape.indexWords(); word < 0 && column < min.length; column++) {
      word = min[column] < max[column] ? column : -1;
    }
    return word < 0
        ? null
        : chooser.along(word, min, max, CrossingBoxes.NONE, file.sample(), file.size());
  }

  /** The tree over the points that {@code source} gives in order, or null if it gives none. */
  @Nullable Subtree fromSorted(IOConsumer<PointSink> source) throws IOException {
    long parts = queryMass.points() / buffer.capacity() + 2L * queryMass.intervals().count();
    return fromBatches(source, new SplitHistory(BitPacker.width(parts), 0), queryMass.intervals());
  }

  /**
   * Builds a tree from sorted points. The subtrees within each region of {@code intervals} are
   * joined first, so that each region is one node.
   */
  private @Nullable Subtree fromBatches(
      IOConsumer<PointSink> source, SplitHistory history, RangeSetPlan intervals)
      throws IOException {
    List<Part> regions = new ArrayList<>();
    List<Part> parts = new ArrayList<>();
    int[] region = {0};
    source.accept(
        row -> {
          int previous = region[0];
          region[0] = intervals.region(row[0]);
          boolean regionEnds = region[0] != previous && buffer.size() > 0;
          if (regionEnds || buffer.isFull()) {
            parts.add(writeBuffer(history));
          }
          if (regionEnds) {
            regions.add(join(parts));
            parts.clear();
          }
          buffer.accept(row);
        });
    if (buffer.size() == 0) {
      return null;
    }
    parts.add(writeBuffer(history));
    regions.add(join(parts));
    return join(regions).tree;
  }

  private Part join(List<Part> parts) throws IOException {
    long[][] places = {LongStream.range(0, parts.size()).toArray()};
    Split split = MassSplit.of(places, parts.stream().mapToDouble(Part::mass).toArray());
    if (split == null) {
      return parts.get(0);
    }
    int middle = (int) split.value() + 1;
    Part left = join(parts.subList(0, middle));
    Part right = join(parts.subList(middle, parts.size()));
    return new Part(writer.join(left.tree, right.tree), left.mass + right.mass);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.points.MassSplit.Cut;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds one field's tree from any number of points, holding no more than one buffer of them in
 * heap. Points in no order are cut on disk until each part fits. Sorted points need no cutting:
 * each bufferful is a subtree, and the subtrees are joined by their mass.
 */
final class TreeBuilder {
  /** Each level on disk rewrites its points, so the profile gets fewer of them. */
  private static final int MAX_SPILLED_DETOUR = TreePlanner.MAX_DETOUR / 3;

  private final PointShape shape;
  private final Demand demand;
  private final TreeWriter writer;
  private final PointBuffer buffer;
  private final SizeBudget budget;
  private final CutChooser chooser;

  TreeBuilder(PointShape shape, Demand demand, TreeWriter writer, PointBuffer buffer) {
    this.shape = shape;
    this.demand = demand;
    this.writer = writer;
    this.buffer = buffer;
    this.budget = new SizeBudget(shape);
    this.chooser = new CutChooser(shape, demand);
  }

  /** How many points can be sorted and planned in {@code heapBytes}. */
  static int bufferCapacity(PointShape shape, long heapBytes) {
    // A word is held in the buffer and in its run. The rest is doc ids, the sorter and the cells.
    return (int) Math.max(2, heapBytes / (2L * Long.BYTES * shape.words() + 64));
  }

  /** The tree over what the buffer holds now. */
  Subtree fromBuffer() throws IOException {
    return writeBuffer(Lineage.ROOT, new ArrayList<>());
  }

  private Subtree writeBuffer(Lineage lineage, List<Double> masses) throws IOException {
    Runs runs = new Runs(shape, buffer);
    buffer.clear();
    Cell root = new TreePlanner(shape, demand, budget, writer.bytesPerCut(), runs).plan(lineage);
    masses.add(demand.evenMass(root.size) + Crossing.of(demand, root.min, root.max).totalMass());
    return writer.write(runs, root);
  }

  /** The tree over the points of {@code file}, which it consumes. */
  Subtree fromFile(SpillFile file, IOSupplier<SpillFile> files, Lineage lineage)
      throws IOException {
    Cut cut = file.size() <= buffer.capacity() ? null : cut(file, lineage);
    if (cut == null) {
      // They fit in the buffer, or are copies of one row and so in order.
      return Objects.requireNonNull(fromBatches(file::drainTo, lineage));
    }
    try (SpillFile left = files.get();
        SpillFile right = files.get()) {
      file.drainTo(row -> (row[cut.axis()] <= cut.value() ? left : right).accept(row));
      left.finish();
      right.finish();
      Lineage below =
          lineage.after(cut.axis() < shape.indexWords() ? cut.axis() / shape.wordsPerDim() : 0);
      return writer.join(fromFile(left, files, below), fromFile(right, files, below));
    }
  }

  private @Nullable Cut cut(SpillFile file, Lineage lineage) {
    long[] min = file.min();
    long[] max = file.max();
    int word = chooser.preferredWord(min, max, lineage);
    if (word >= 0 && lineage.detour(file.size(), demand.points()) < MAX_SPILLED_DETOUR) {
      Crossing boxes = Crossing.of(demand, min, max);
      return chooser.choose(min, max, word, boxes, file.sample(), file.size());
    }
    // Where the box is a point, data dimensions and then doc ids keep the order of ties.
    for (int column = shape.indexWords(); word < 0 && column < min.length; column++) {
      word = min[column] < max[column] ? column : -1;
    }
    return word < 0
        ? null
        : chooser.along(word, min, max, Crossing.NONE, file.sample(), file.size());
  }

  /** The tree over the points that {@code source} gives in order, or null if it gives none. */
  @Nullable Subtree fromSorted(IOConsumer<PointSink> source) throws IOException {
    int levelsAbove = BitPacking.width(demand.points() / buffer.capacity());
    return fromBatches(source, new Lineage(levelsAbove, 0));
  }

  private @Nullable Subtree fromBatches(IOConsumer<PointSink> source, Lineage lineage)
      throws IOException {
    List<Subtree> parts = new ArrayList<>();
    List<Double> masses = new ArrayList<>();
    source.accept(
        row -> {
          if (buffer.isFull()) {
            parts.add(writeBuffer(lineage, masses));
          }
          buffer.accept(row);
        });
    if (buffer.size() == 0) {
      return null;
    }
    parts.add(writeBuffer(lineage, masses));
    return join(parts, masses);
  }

  private Subtree join(List<Subtree> parts, List<Double> masses) throws IOException {
    int count = parts.size();
    long[][] places = {LongStream.range(0, count).toArray()};
    Cut cut = MassSplit.of(places, masses.stream().mapToDouble(Double::doubleValue).toArray());
    if (cut == null) {
      return parts.get(0);
    }
    int middle = (int) cut.value() + 1;
    return writer.join(
        join(parts.subList(0, middle), masses.subList(0, middle)),
        join(parts.subList(middle, count), masses.subList(middle, count)));
  }
}

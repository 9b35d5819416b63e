// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.points.MassSplit.Cut;
import io.learnedcodec.points.TreeWriter.Subtree;
import io.learnedcodec.points.sets.Zones;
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
 * Builds one field's tree from any number of points, holding no more than one buffer of them in
 * heap. Points in no order are cut on disk until each part fits. Sorted points need no cutting:
 * each bufferful is a subtree, and the subtrees are joined by their mass.
 */
final class TreeBuilder {
  /** Each level on disk rewrites its points, so the profile gets fewer of them. */
  private static final int MAX_SPILLED_DETOUR = TreePlanner.MAX_DETOUR / 3;

  /** A subtree that waits to be joined with its neighbours. */
  private record Part(Subtree tree, double mass) {}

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
    this.budget = new SizeBudget(shape, demand);
    this.chooser = new CutChooser(shape, demand);
  }

  /** How many points can be sorted and planned in {@code heapBytes}. */
  static int bufferCapacity(PointShape shape, long heapBytes) {
    // A word is held in the buffer and in its run. The rest is doc ids, the sorter and the cells.
    return (int) Math.max(2, heapBytes / (2L * Long.BYTES * shape.words() + 64));
  }

  /** Ends the field whose tree has this root. */
  FieldMeta finish(Subtree root) throws IOException {
    return writer.finish(root, budget.limitWithSets());
  }

  /** The tree over what the buffer holds now. */
  Subtree fromBuffer() throws IOException {
    return writeBuffer(Lineage.ROOT).tree;
  }

  private Part writeBuffer(Lineage lineage) throws IOException {
    Runs runs = new Runs(shape, buffer);
    buffer.clear();
    Cell root = new TreePlanner(shape, demand, budget, writer.bytesPerCut(), runs).plan(lineage);
    double mass = demand.evenMass(root.size) + Crossing.of(demand, root.min, root.max).totalMass();
    return new Part(writer.write(runs, root), mass);
  }

  /** The tree over the points of {@code file}, which it consumes. */
  Subtree fromFile(SpillFile file, IOSupplier<SpillFile> files, Lineage lineage)
      throws IOException {
    Cut cut = file.size() <= buffer.capacity() ? null : cut(file, lineage);
    if (cut == null) {
      // They fit in the buffer, or are copies of one row and so in order.
      return Objects.requireNonNull(fromBatches(file::drainTo, lineage, Zones.NONE));
    }
    try (SpillFile left = files.get();
        SpillFile right = files.get()) {
      long value =
          cut.axis() == 0
              ? demand.zones().steer(cut.value(), file.min()[0], file.max()[0])
              : cut.value();
      file.drainTo(row -> (row[cut.axis()] <= value ? left : right).accept(row));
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
    long parts = demand.points() / buffer.capacity() + 2L * demand.zones().count();
    return fromBatches(source, new Lineage(BitPacker.width(parts), 0), demand.zones());
  }

  /** The bufferfuls of each region of {@code zones} are joined first, to make it one node. */
  private @Nullable Subtree fromBatches(IOConsumer<PointSink> source, Lineage lineage, Zones zones)
      throws IOException {
    List<Part> regions = new ArrayList<>();
    List<Part> parts = new ArrayList<>();
    int[] region = {0};
    source.accept(
        row -> {
          int previous = region[0];
          region[0] = zones.region(row[0]);
          boolean regionEnds = region[0] != previous && buffer.size() > 0;
          if (regionEnds || buffer.isFull()) {
            parts.add(writeBuffer(lineage));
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
    parts.add(writeBuffer(lineage));
    regions.add(join(parts));
    return join(regions).tree;
  }

  private Part join(List<Part> parts) throws IOException {
    long[][] places = {LongStream.range(0, parts.size()).toArray()};
    Cut cut = MassSplit.of(places, parts.stream().mapToDouble(Part::mass).toArray());
    if (cut == null) {
      return parts.get(0);
    }
    int middle = (int) cut.value() + 1;
    Part left = join(parts.subList(0, middle));
    Part right = join(parts.subList(middle, parts.size()));
    return new Part(writer.join(left.tree, right.tree), left.mass + right.mass);
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.points.TreeWriter.Subtree;
import io.learnedcodec.points.sets.RangeSetPlan;
import io.learnedcodec.points.sets.RangeSetWriter;
import io.learnedcodec.profile.PointTraffic;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.store.ScratchFiles;
import io.learnedcodec.store.SegmentFile;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.PointsReader;
import org.apache.lucene.codecs.PointsWriter;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Writes the points files of one segment, a field at a time. */
final class LearnedPointsWriter extends PointsWriter {
  private final SegmentWriteState state;
  private final QueryProfile profile;
  private final long heapBytes;
  private final ScratchFiles scratch;
  private final List<IndexOutput> outputs = new ArrayList<>();
  private final IndexOutput meta;
  private final IndexOutput tree;
  private final IndexOutput data;

  LearnedPointsWriter(SegmentWriteState state, QueryProfile profile, long heapBytes)
      throws IOException {
    this.state = state;
    this.profile = profile;
    this.heapBytes = heapBytes;
    this.scratch = new ScratchFiles(state, "points");
    try {
      this.meta = create(PointsFile.META);
      this.tree = create(PointsFile.TREE);
      this.data = create(PointsFile.DATA);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(outputs);
      throw t;
    }
  }

  private IndexOutput create(SegmentFile file) throws IOException {
    IndexOutput out = file.create(state);
    outputs.add(out);
    return out;
  }

  @Override
  public void writeField(FieldInfo field, PointsReader reader) throws IOException {
    PointShape shape = PointShape.of(field);
    PointValues values = reader.getValues(field.name);
    WideRangeFinder finder =
        new WideRangeFinder(shape).addInput(values, state.segmentInfo.maxDoc());
    PointBuffer buffer = newBuffer(shape);
    try (SpillingSink sink = new SpillingSink(shape, buffer)) {
      sink.acceptAll(shape, values.getPointTree());
      SpillFile spilled = sink.spilled;
      if (spilled != null) {
        spilled.finish();
        write(
            field,
            spilled.size(),
            finder,
            buffer,
            builder ->
                builder.fromFile(spilled, () -> new SpillFile(scratch, shape), SplitHistory.ROOT));
      } else if (buffer.size() > 0) {
        write(field, buffer.size(), finder, buffer, TreeBuilder::fromBuffer);
      }
    }
  }

  @Override
  protected void mergeOneField(MergeState merge, FieldInfo field) throws IOException {
    PointShape shape = PointShape.of(field);
    SortedMerge sorted = new SortedMerge(shape);
    WideRangeFinder finder = new WideRangeFinder(shape);
    for (int i = 0; i < merge.pointsReaders.length; i++) {
      FieldInfo source = merge.fieldInfos[i].fieldInfo(field.name);
      boolean hasField =
          merge.pointsReaders[i] != null && source != null && source.getPointDimensionCount() > 0;
      PointValues values = hasField ? merge.pointsReaders[i].getValues(field.name) : null;
      if (values != null) {
        if (!SortedMerge.isSorted(values)) {
          super.mergeOneField(merge, field);
          return;
        }
        sorted.add(values, merge.docMaps[i]);
      }
      finder.addField(values, merge.maxDocs[i]);
    }
    if (sorted.maxPoints() > 0) {
      write(
          field,
          sorted.maxPoints(),
          finder,
          newBuffer(shape),
          builder -> builder.fromSorted(sorted::drainTo));
    }
  }

  /** Builds a tree from one of the sources that a {@link TreeBuilder} accepts. */
  private interface Build {
    @Nullable Subtree run(TreeBuilder builder) throws IOException;
  }

  private void write(
      FieldInfo field, long maxPoints, WideRangeFinder finder, PointBuffer buffer, Build build)
      throws IOException {
    PointShape shape = PointShape.of(field);
    int maxDoc = state.segmentInfo.maxDoc();
    PointTraffic traffic = profile.points(field.name);
    RangeSetPlan intervals = finder.intervals(traffic, maxDoc);
    try (RangeSetWriter sets =
        intervals.count() == 0 ? null : new RangeSetWriter(intervals, maxDoc, scratch)) {
      TreeWriter writer = new TreeWriter(shape, maxPoints, maxDoc, tree, data, sets);
      QueryMass queryMass = new QueryMass(shape, traffic, maxPoints, intervals);
      TreeBuilder builder = new TreeBuilder(shape, queryMass, writer, buffer);
      Subtree root = build.run(builder);
      if (root != null) {
        meta.writeInt(field.number);
        builder.finish(root).write(meta);
      }
    }
  }

  private PointBuffer newBuffer(PointShape shape) {
    return new PointBuffer(shape, TreeBuilder.bufferCapacity(shape, heapBytes));
  }

  @Override
  public void finish() throws IOException {
    CodecUtil.writeFooter(tree);
    CodecUtil.writeFooter(data);
    meta.writeInt(-1);
    meta.writeLong(tree.getFilePointer());
    meta.writeLong(data.getFilePointer());
    CodecUtil.writeFooter(meta);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(outputs);
  }

  /** Collects points in the buffer, and moves them all to a file if it overflows. */
  private final class SpillingSink implements PointSink, Closeable {
    private final PointShape shape;
    private final PointBuffer buffer;
    private @Nullable SpillFile spilled;

    SpillingSink(PointShape shape, PointBuffer buffer) {
      this.shape = shape;
      this.buffer = buffer;
    }

    @Override
    public void accept(long[] row) throws IOException {
      if (spilled != null) {
        spilled.accept(row);
      } else if (!buffer.isFull()) {
        buffer.accept(row);
      } else {
        spilled = new SpillFile(scratch, shape);
        long[] earlier = new long[row.length];
        for (int i = 0; i < buffer.size(); i++) {
          buffer.get(i, earlier);
          spilled.accept(earlier);
        }
        buffer.clear();
        spilled.accept(row);
      }
    }

    @Override
    public void close() throws IOException {
      IOUtils.close(spilled);
    }
  }
}

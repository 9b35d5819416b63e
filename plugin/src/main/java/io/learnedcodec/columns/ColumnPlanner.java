// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import io.learnedcodec.profile.FieldUse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SegmentReader;

/** Lists the columns that the newest reader could have, and chooses among them. */
final class ColumnPlanner {
  private final FieldWeights weights;
  private final ColumnFolder folder;
  private final ColumnLimits limits;
  private final Consumer<Exception> onFailure;

  ColumnPlanner(
      FieldWeights weights,
      ColumnFolder folder,
      ColumnLimits limits,
      Consumer<Exception> onFailure) {
    this.weights = weights;
    this.folder = folder;
    this.limits = limits;
    this.onFailure = onFailure;
  }

  /**
   * Makes a plan, and drops the columns of these segments that are not in it.
   *
   * @throws CancellationException if one of the readers has been closed
   */
  ColumnPlan plan(
      Map<Segment, SegmentView> segments,
      ColumnSettings settings,
      Map<FieldUse, Map<String, Double>> learned)
      throws IOException {
    int maxColumns = limits.maxColumnsOfAStore();
    int maxFields = Math.min(FieldWeights.MAX_RANKED, maxColumns);
    List<FieldColumns<?>> fields =
        settings.ignoreTraffic()
            ? weights.rankEqually(fieldNames(segments), maxFields)
            : weights.rank(learned, maxFields);
    List<Column<?>> candidates = new ArrayList<>();
    for (SegmentView view : segments.values()) {
      LeafReader reader = readerOf(view);
      List<FieldColumns<?>> wanted = reader.maxDoc() < settings.minDocs() ? List.of() : fields;
      candidates.addAll(ColumnBuilder.whileOpen(reader, () -> candidates(view, reader, wanted)));
    }
    long budget = (long) (indexBytes(segments) * settings.diskPercent() / 100);
    ColumnPlan plan = ColumnPlan.choose(candidates, budget, maxColumns);
    plan.leftOut().forEach(folder::drop);
    return plan;
  }

  static long indexBytes(Map<Segment, SegmentView> segments) {
    return segments.keySet().stream().mapToLong(segment -> segment.bytes).sum();
  }

  static LeafReader readerOf(SegmentView view) {
    LeafReader reader = view.reader;
    if (reader == null) {
      throw new CancellationException();
    }
    return reader;
  }

  private static Set<String> fieldNames(Map<Segment, SegmentView> segments) {
    Set<String> names = new TreeSet<>();
    for (SegmentView view : segments.values()) {
      readerOf(view).getFieldInfos().forEach(field -> names.add(field.name));
    }
    return names;
  }

  private List<Column<?>> candidates(
      SegmentView view, LeafReader reader, List<FieldColumns<?>> fields) throws IOException {
    Segment segment = view.segment;
    if (segment.bytes == 0 && FilterLeafReader.unwrap(reader) instanceof SegmentReader bare) {
      segment.bytes = bare.getSegmentInfo().sizeInBytes();
    }
    Set<FieldColumns<?>> wanted = Set.copyOf(fields);
    for (Column<?> column : segment.columns()) {
      if (!wanted.contains(column.field) || !column.fits(reader, view)) {
        segment.remove(column);
        folder.drop(column);
      }
    }
    List<Column<?>> candidates = new ArrayList<>();
    for (FieldColumns<?> field : fields) {
      Column<?> column = segment.column(field);
      FieldInfo info = reader.getFieldInfos().fieldInfo(field.field);
      if (column == null && info != null) {
        column = estimate(new Column<>(field, view, info), reader);
        segment.add(column);
      }
      if (column != null && column.isPossible) {
        candidates.add(column);
      }
    }
    return candidates;
  }

  private Column<?> estimate(Column<?> column, LeafReader reader) {
    ColumnKind.Estimate estimate = null;
    try {
      estimate = column.field.kind.estimate(reader, column.field.field);
    } catch (IOException | RuntimeException e) {
      onFailure.accept(e);
    }
    if (estimate != null && estimate.savedNanos() > 0) {
      column.bytes = estimate.bytes() + ColumnFile.overhead(column.id);
      column.savedNanos = estimate.savedNanos();
    } else {
      column.isPossible = false;
    }
    return column;
  }
}

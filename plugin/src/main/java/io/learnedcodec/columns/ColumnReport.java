// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a store has built for the newest reader, and what it has not.
 *
 * @param fields one entry for each kind and field, the most used first
 * @lucene.internal
 */
public record ColumnReport(long budgetBytes, List<Field> fields) {
  static final ColumnReport EMPTY = new ColumnReport(0, List.of());

  /**
   * The columns of one kind and field.
   *
   * @param requests how often they were asked for, where older requests count less
   * @param segments the number of segments that have the column
   * @param leftOutSegments the number of segments that would gain from the column but lack it
   * @param leftOutBytes an estimate of what those columns would take
   */
  public record Field(
      String field,
      String kind,
      double requests,
      int segments,
      long bytes,
      int leftOutSegments,
      long leftOutBytes) {}

  static ColumnReport of(ColumnPlan plan) {
    Map<FieldColumns<?>, List<Column<?>>> byField = new LinkedHashMap<>();
    Stream.concat(plan.chosen().stream(), plan.leftOut().stream())
        .filter(column -> column.isPossible)
        .forEach(
            column -> byField.computeIfAbsent(column.field, key -> new ArrayList<>()).add(column));
    List<Field> fields = new ArrayList<>();
    byField.forEach((field, columns) -> fields.add(summarize(field, columns)));
    fields.sort(Comparator.comparingDouble(Field::requests).reversed());
    return new ColumnReport(plan.budgetBytes(), List.copyOf(fields));
  }

  private static Field summarize(FieldColumns<?> field, List<Column<?>> columns) {
    List<Column<?>> built = columns.stream().filter(Column::isBuilt).toList();
    return new Field(
        field.field,
        field.kind.name(),
        field.weight,
        built.size(),
        bytesOf(built),
        columns.size() - built.size(),
        bytesOf(columns) - bytesOf(built));
  }

  private static long bytesOf(List<Column<?>> columns) {
    return columns.stream().mapToLong(column -> column.bytes).sum();
  }

  List<LeftOutFile.Entry> leftOut() {
    return fields.stream()
        .filter(field -> field.leftOutSegments > 0)
        .map(
            field ->
                new LeftOutFile.Entry(
                    field.field, field.kind, field.leftOutSegments, field.leftOutBytes))
        .toList();
  }

  public int count() {
    return fields.stream().mapToInt(Field::segments).sum();
  }

  public long bytes() {
    return fields.stream().mapToLong(Field::bytes).sum();
  }

  public long leftOutBytes() {
    return fields.stream().mapToLong(Field::leftOutBytes).sum();
  }
}

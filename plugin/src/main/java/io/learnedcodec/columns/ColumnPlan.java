// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The choice of columns under a budget. This is a knapsack problem, and it is solved greedily:
 * columns are taken in order of the time that they save for each byte, and one that does not fit is
 * skipped.
 *
 * @param chosen the columns to have, the most valuable first
 * @param leftOut the columns that would save time but do not fit
 */
record ColumnPlan(List<Column<?>> chosen, List<Column<?>> leftOut, long budgetBytes) {
  /** A built column counts this many times, so that two of similar worth do not take turns. */
  static final double BUILT_BONUS = 2;

  static ColumnPlan choose(List<Column<?>> candidates, long budgetBytes, int maxColumns) {
    List<Column<?>> ranked = new ArrayList<>(candidates);
    ranked.sort(Comparator.comparingDouble(ColumnPlan::worth).reversed());
    List<Column<?>> chosen = new ArrayList<>();
    List<Column<?>> leftOut = new ArrayList<>();
    long room = budgetBytes;
    for (Column<?> column : ranked) {
      if (column.bytes <= Math.min(room, ColumnFile.MAX_BYTES) && chosen.size() < maxColumns) {
        chosen.add(column);
        room -= column.bytes;
      } else {
        leftOut.add(column);
      }
    }
    return new ColumnPlan(chosen, leftOut, budgetBytes);
  }

  private static double worth(Column<?> column) {
    double savedNanos = column.field.weight * column.savedNanos;
    return (column.isBuilt() ? BUILT_BONUS : 1) * savedNanos / column.bytes;
  }

  /** The part of the budget that no built column takes. */
  long freeBytes() {
    return budgetBytes - chosen.stream().filter(Column::isBuilt).mapToLong(c -> c.bytes).sum();
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A segment's columns, and the readers that are open on it. It holds nothing of the segment. */
final class Segment {
  final String id;
  final Set<SegmentView> openViews = ConcurrentHashMap.newKeySet();

  /** The size of the segment's files, or 0 if that is not known yet. */
  long bytes;

  private final Map<FieldColumns<?>, Column<?>> columns = new ConcurrentHashMap<>();

  Segment(String id) {
    this.id = id;
  }

  @SuppressWarnings("unchecked")
  <T> @Nullable Column<T> column(FieldColumns<T> field) {
    return (Column<T>) columns.get(field);
  }

  void add(Column<?> column) {
    columns.put(column.field, column);
  }

  void remove(Column<?> column) {
    columns.remove(column.field, column);
  }

  /** The columns that are built, and those that were only considered. */
  Collection<Column<?>> columns() {
    return columns.values();
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import java.util.concurrent.atomic.LongAdder;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one kind and one field, in all segments.
 *
 * @param <T> the opened column
 * @lucene.internal
 */
public final class FieldColumns<T> {
  final ColumnKind<T> kind;
  final String field;

  /** The requests that have not been added to {@link #recentUses} yet. */
  final LongAdder newUses = new LongAdder();

  /** The requests since the store was opened, where older ones count less. */
  double recentUses;

  /** The requests that the store plans by, which include those that a profile has seen. */
  double weight;

  /** Whether the field was among those that the latest plan considered. */
  boolean isRanked;

  private final OpenSegments segments;

  FieldColumns(ColumnKind<T> kind, String field, OpenSegments segments) {
    this.kind = kind;
    this.field = field;
    this.segments = segments;
  }

  /**
   * Returns a segment's column, or null if it has none now. This never waits.
   *
   * <p>The column may be used for as long as the caller keeps this reader open, and no longer. Once
   * the reader is closed, the file may be emptied to give its space back.
   */
  public @Nullable T get(LeafReader reader) {
    SegmentView view = segments.viewOf(reader);
    Column<T> column = view == null ? null : view.segment.column(this);
    return view != null && column != null && column.fits(reader, view) ? column.value : null;
  }
}

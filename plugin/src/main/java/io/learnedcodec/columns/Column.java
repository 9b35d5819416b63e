// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import java.util.Objects;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/**
 * What a store knows about one column of one segment, whether or not it is built. Only the thread
 * that maintains the store changes it, except that any thread may withdraw the {@link #value}.
 */
final class Column<T> {
  private static final long NEVER_UPDATED = -1;

  final FieldColumns<T> field;
  final Segment segment;
  final ColumnId id;

  /** The file's size: estimated at first, and exact once it has been built. */
  long bytes;

  double savedNanos;

  /** False if the kind has declined the field, or has failed on it. */
  boolean isPossible = true;

  /** The file, while it is mapped. */
  volatile @Nullable MappedFile file;

  /** What requests get. A column that has a file but no value is about to be dropped. */
  volatile @Nullable T value;

  private final DocValuesType type;
  private final long generation;
  private final @Nullable String commitId;

  /**
   * A generation alone does not identify updated doc values. After a crash or a rollback, and on
   * another replica, the same number is given to other values. So the commit's id is added.
   */
  Column(FieldColumns<T> field, SegmentView view, FieldInfo info) {
    this.field = field;
    this.segment = view.segment;
    this.type = info.getDocValuesType();
    this.generation = info.getDocValuesGen();
    this.commitId = view.commitId;
    String revision = type + (generation == NEVER_UPDATED ? "" : "/" + generation + "/" + commitId);
    this.id =
        new ColumnId(field.kind.name(), field.kind.version(), segment.id, field.field, revision);
    this.isPossible = generation == NEVER_UPDATED || commitId != null;
  }

  /** Returns true if the reader has the values that this column was made from. */
  boolean fits(LeafReader reader, SegmentView view) {
    FieldInfo info = reader.getFieldInfos().fieldInfo(field.field);
    return info != null
        && info.getDocValuesType() == type
        && info.getDocValuesGen() == generation
        && (generation == NEVER_UPDATED || Objects.equals(commitId, view.commitId));
  }

  boolean isBuilt() {
    return file != null;
  }
}

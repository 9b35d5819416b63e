// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import io.learnedcodec.profile.FieldUse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Set;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.store.IndexOutput;
import org.jspecify.annotations.Nullable;

/**
 * One layout in which a field of a segment can be copied to a file. A kind has no state, and what
 * it writes depends on the field's content alone. It ignores deletions, which change over time.
 *
 * @param <T> the opened column. Threads share it, and it must hold little on the heap
 * @lucene.internal
 */
public interface ColumnKind<T> {
  /**
   * What a column would cost and gain.
   *
   * @param bytes the size of its data
   * @param savedNanos the time that it would save one typical request
   */
  record Estimate(long bytes, double savedNanos) {}

  /** A short name of letters and digits. It appears in file names and reports. */
  String name();

  /** Files of any other version are built again, so raise it with every change of the layout. */
  int version();

  /** The uses of a field for which a profile has this column built before any request asks. */
  Set<FieldUse> uses();

  /**
   * Estimates a column without reading the field's values.
   *
   * @return null if the field has no column of this kind
   */
  @Nullable Estimate estimate(LeafReader segment, String field) throws IOException;

  /**
   * Writes the column. The output starts at position 0, and fails if the build is cancelled.
   *
   * @return false if the field turns out to have no column of this kind. It is not tried again
   */
  boolean write(LeafReader segment, String field, IndexOutput out) throws IOException;

  /**
   * Opens what {@link #write} wrote.
   *
   * @param data a mapped, read-only, little-endian buffer that starts on a page, and whose checksum
   *     has been verified. Read it with absolute gets, since threads share its position
   */
  T open(ByteBuffer data) throws IOException;
}

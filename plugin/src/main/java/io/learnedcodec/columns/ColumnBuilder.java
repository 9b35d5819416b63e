// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Writes and opens single columns. */
final class ColumnBuilder {
  private final ColumnFolder folder;
  private final ColumnLimits limits;

  ColumnBuilder(ColumnFolder folder, ColumnLimits limits) {
    this.folder = folder;
    this.limits = limits;
  }

  /**
   * Runs some work while a reader is held open.
   *
   * @throws CancellationException if the reader is closed
   */
  static <R extends @Nullable Object> R whileOpen(LeafReader reader, IOSupplier<R> work)
      throws IOException {
    // A wrapper has a reference count of its own, which does not keep the segment open.
    LeafReader segment = FilterLeafReader.unwrap(reader);
    if (!segment.tryIncRef()) {
      throw new CancellationException();
    }
    try {
      return work.get();
    } finally {
      segment.decRef();
    }
  }

  /** Opens the file that an earlier process has left, if there is one. Deletes a damaged one. */
  void reopen(Column<?> column) {
    Path path = folder.fileOf(column.id);
    if (Files.exists(path) && limits.mayMap()) {
      try {
        open(column);
      } catch (IOException | RuntimeException damaged) {
        IOUtils.deleteFilesIgnoringExceptions(path);
      }
    }
  }

  /**
   * Writes and opens a column. If it outgrows {@code maxBytes}, its estimate is raised instead.
   *
   * @param reserveBytes the space to leave free on the disk
   * @return false if the kind has declined the field
   * @throws CancellationException if the reader is closed or {@code isWanted} turns false
   */
  boolean build(
      Column<?> column,
      LeafReader reader,
      long maxBytes,
      long reserveBytes,
      BooleanSupplier isWanted)
      throws IOException {
    folder.create();
    if (!limits.mayMap()) {
      throw new IOException("Too many files are mapped until the next garbage collection");
    } else if (folder.usableBytes() - column.bytes < reserveBytes) {
      throw new IOException("The disk is nearly full, and merges need the space that is left");
    }
    FieldColumns<?> field = column.field;
    Path path = folder.fileOf(column.id);
    boolean isWritten =
        ColumnFile.write(
            path,
            column.id,
            out -> whileOpen(reader, () -> field.kind.write(reader, field.field, out)),
            size -> {
              if (size > Math.min(maxBytes, ColumnFile.MAX_BYTES)) {
                column.bytes = Math.max(size, 2 * column.bytes);
                throw new CancellationException();
              } else if (!isWanted.getAsBoolean()) {
                throw new CancellationException();
              }
            });
    if (isWritten) {
      try {
        open(column);
      } finally {
        if (!column.isBuilt()) {
          IOUtils.deleteFilesIgnoringExceptions(path);
        }
      }
    }
    return isWritten;
  }

  private <T> void open(Column<T> column) throws IOException {
    MappedFile file = MappedFile.of(folder.fileOf(column.id));
    column.value = column.field.kind.open(ColumnFile.map(file.path(), column.id, limits));
    column.file = file;
    column.bytes = file.bytes();
  }
}

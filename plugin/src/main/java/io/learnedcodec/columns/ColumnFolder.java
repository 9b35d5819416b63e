// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The folder that holds a store's files.
 *
 * <p>Java 17 has no safe way to unmap a file, so that is left to the garbage collector, and no
 * request can ever read an address that is not mapped. But a deleted file keeps its disk space
 * while it is mapped, and with a large heap that can be days. So a dropped column's file is deleted
 * at once, and also truncated as soon as every reader that could have been given it is closed.
 *
 * @lucene.internal
 */
public final class ColumnFolder {
  /** The folder's name in a core's data folder. */
  public static final String NAME = "learned-columns";

  /** Each takes a file descriptor. Any more are left to the garbage collector. */
  private static final int MAX_DELETED = 64;

  private record Deleted(FileChannel channel, List<SegmentView> readers) {}

  private final Path path;
  private final Deque<Deleted> deleted = new ArrayDeque<>();
  private @Nullable List<LeftOutFile.Entry> leftOut;

  ColumnFolder(Path path) {
    this.path = path;
  }

  /** Lists the columns' files in a folder, finished or not. A missing folder has none. */
  public static List<Path> list(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.getFileName().toString().contains(ColumnId.EXTENSION))
          .sorted()
          .toList();
    }
  }

  Path path() {
    return path;
  }

  Path fileOf(ColumnId id) {
    return path.resolve(id.fileName());
  }

  /** Creates the folder, but not its parent: if that is gone, so is the index. */
  void create() throws IOException {
    if (!Files.isDirectory(path)) {
      Files.createDirectory(path);
    }
  }

  long usableBytes() throws IOException {
    return Files.getFileStore(path).getUsableSpace();
  }

  /** Takes a column away from requests, and deletes its file. */
  void drop(Column<?> column) {
    MappedFile file = column.file;
    column.value = null;
    column.file = null;
    if (file == null) {
      return;
    }
    // A reader that opens from now on cannot be given the column.
    List<SegmentView> readers = List.copyOf(column.segment.openViews);
    FileChannel channel = null;
    try {
      channel = FileChannel.open(file.path(), StandardOpenOption.WRITE);
      Files.delete(file.path());
      deleted.add(new Deleted(channel, readers));
    } catch (IOException missingOrReadOnly) {
      // A file that is still there may be mapped again, so it must not be truncated.
      IOUtils.closeWhileHandlingException(channel);
      IOUtils.deleteFilesIgnoringExceptions(file.path());
    }
    freeSpace();
  }

  /** Truncates the deleted files that no request can be reading. */
  void freeSpace() {
    deleted.removeIf(ColumnFolder::truncateIfUnused);
    while (deleted.size() > MAX_DELETED) {
      IOUtils.closeWhileHandlingException(deleted.removeFirst().channel());
    }
  }

  private static boolean truncateIfUnused(Deleted file) {
    if (file.readers().stream().anyMatch(SegmentView::isOpen)) {
      return false;
    }
    try (FileChannel channel = file.channel()) {
      channel.truncate(0);
    } catch (IOException refused) {
      // Windows truncates no mapped file. The space comes back when the mapping is collected.
    }
    return true;
  }

  /** Deletes the files that are not among these. */
  void keepOnly(Set<Path> wanted) throws IOException {
    IOUtils.deleteFilesIgnoringExceptions(
        list(path).stream().filter(file -> !wanted.contains(file)).toList());
  }

  /** Brings the {@link LeftOutFile} up to date, and removes the folder if it is then empty. */
  void noteLeftOut(List<LeftOutFile.Entry> entries) throws IOException {
    if (!entries.isEmpty()) {
      create();
    }
    if (!entries.equals(leftOut)) {
      LeftOutFile.write(path, entries);
      leftOut = entries;
    }
    // An operator may have made the folder a link to another disk.
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      IOUtils.deleteFilesIgnoringExceptions(path);
    }
  }

  void close() {
    freeSpace();
    IOUtils.closeWhileHandlingException(deleted.stream().map(Deleted::channel).toList());
    deleted.clear();
  }
}

// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.lucene.util.IOUtils;

/**
 * Replaces a file so that a crash at any moment leaves the old content or the new.
 *
 * @lucene.internal
 */
public final class AtomicFile {
  private AtomicFile() {}

  /**
   * Writes and syncs the content, then renames it into place. One writer a path at a time: the
   * scratch file has a fixed name, so that the next write removes what a crash left.
   */
  public static void write(Path path, byte[] content) throws IOException {
    Path target = path.toAbsolutePath();
    Path scratch = scratchOf(target);
    try {
      Files.write(scratch, content);
      IOUtils.fsync(scratch, false);
      Files.move(scratch, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      IOUtils.deleteFilesIgnoringExceptions(scratch);
      throw e;
    }
    IOUtils.fsync(target.getParent(), true);
  }

  /** Removes what a crash during a write of this path has left, if it can. */
  public static void removeScratch(Path path) {
    IOUtils.deleteFilesIgnoringExceptions(scratchOf(path));
  }

  private static Path scratchOf(Path path) {
    return path.resolveSibling(path.getFileName() + ".tmp");
  }
}

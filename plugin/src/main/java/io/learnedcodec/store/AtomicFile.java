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
   * Writes the content to a temporary file, syncs it, and renames it into place. Only one thread
   * may write a path at a time, because the temporary file has a fixed name. That lets the next
   * write replace a file left by a crash.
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

  /** Deletes the temporary file that a crash during a write may have left. Errors are ignored. */
  public static void removeScratch(Path path) {
    IOUtils.deleteFilesIgnoringExceptions(scratchOf(path));
  }

  private static Path scratchOf(Path path) {
    return path.resolveSibling(path.getFileName() + ".tmp");
  }
}

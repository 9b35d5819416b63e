// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.function.IOPredicate;
import org.apache.lucene.index.IndexWriter;

/** Copies a folder of the user's core. */
final class Folders {
  private Folders() {}

  /**
   * Follows links and makes plain, writable files, so that nothing written to the copy can reach
   * the original. It skips files that cannot be read, since Solr needs only those that its
   * configuration names.
   */
  static void copy(Path source, Path target, IOPredicate<Path> includesFolder) throws IOException {
    Files.createDirectories(target);
    Files.walkFileTree(
        source,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes unused)
              throws IOException {
            return includesFolder.test(folder)
                ? FileVisitResult.CONTINUE
                : FileVisitResult.SKIP_SUBTREE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            if (attributes.isRegularFile()
                && Files.isReadable(file)
                && !file.endsWith(IndexWriter.WRITE_LOCK_NAME)) {
              Path copy = target.resolve(source.relativize(file));
              PathUtils.createParentDirectories(copy);
              // Files.copy(Path, Path) would keep a read-only file read-only.
              try (OutputStream out = Files.newOutputStream(copy)) {
                Files.copy(file, out);
              }
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException unused) {
            return FileVisitResult.CONTINUE;
          }
        });
  }
}
